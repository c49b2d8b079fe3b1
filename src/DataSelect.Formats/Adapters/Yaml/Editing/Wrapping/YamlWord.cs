namespace DataSelect.Formats;

/// <summary>A run of text in a scalar as it is written, with the whitespace before it.</summary>
/// <param name="Gap">That whitespace.</param>
/// <param name="Text">The word. Only the last, which holds the final whitespace, may be empty.</param>
internal readonly record struct YamlWord(string Gap, string Text)
{
    private const string Whitespace = " \t\r\n";

    public int LineEnds => YamlTextLines.Split(Gap).Length - 1;

    public bool StartsLine => Gap.AsSpan().ContainsAny('\r', '\n');

    /// <summary>The whitespace before the word on its own line.</summary>
    public string Indent => Gap[(Gap.AsSpan().LastIndexOfAny('\r', '\n') + 1)..];

    public static YamlWord[] Split(ReadOnlySpan<char> text)
    {
        List<YamlWord> words = [];
        while (!text.IsEmpty)
        {
            ReadOnlySpan<char> rest = text.TrimStart(Whitespace);
            int length = rest.IndexOfAny(Whitespace);
            if (length < 0)
            {
                length = rest.Length;
            }

            words.Add(new YamlWord(text[..^rest.Length].ToString(), rest[..length].ToString()));
            text = rest[length..];
        }

        return [.. words];
    }
}
