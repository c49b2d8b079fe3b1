namespace DataSelect.Formats;

/// <summary>Quotes text so that a POSIX shell takes it as one literal word.</summary>
internal static class ShellText
{
    public static string SingleQuote(string text) => $"'{text.Replace("'", @"'\''", StringComparison.Ordinal)}'";

    public static string DoubleQuote(string text) => $"\"{string.Concat(text.Select(c => c is '"' or '\\' or '$' or '`' ? $"\\{c}" : c.ToString()))}\"";
}
