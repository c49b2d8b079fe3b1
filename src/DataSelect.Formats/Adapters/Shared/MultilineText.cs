namespace DataSelect.Formats;

/// <summary>Text of several lines. Its line ends are LF in a value, whatever they are in the file.</summary>
internal static class MultilineText
{
    public static bool HasLineBreak(string text) => text.AsSpan().ContainsAny('\n', '\r');

    /// <summary>A part of the source, with LF for the file's line ends.</summary>
    public static string Read(SourceText source, int start, int end) =>
        source.Slice(start, end).Replace(source.NewLine, "\n", StringComparison.Ordinal);

    /// <summary>The text with <paramref name="newLine"/> for each LF.</summary>
    public static string Spell(string text, string newLine) => text.Replace("\n", newLine, StringComparison.Ordinal);
}
