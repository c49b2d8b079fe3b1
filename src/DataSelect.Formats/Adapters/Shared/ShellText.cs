using System.Text;

namespace DataSelect.Formats;

/// <summary>Quotes text so that a POSIX shell takes it as one literal word.</summary>
internal static class ShellText
{
    public static string SingleQuote(string text)
    {
        // Nothing can be escaped between single quotes, so a quote closes them, stands escaped, and opens them again.
        string escaped = text.Replace("'", @"'\''", StringComparison.Ordinal);
        return $"'{escaped}'";
    }

    public static string DoubleQuote(string text)
    {
        StringBuilder quoted = new("\"");
        foreach (char character in text)
        {
            if (character is '"' or '\\' or '$' or '`')
            {
                quoted.Append('\\');
            }

            quoted.Append(character);
        }

        return quoted.Append('"').ToString();
    }
}
