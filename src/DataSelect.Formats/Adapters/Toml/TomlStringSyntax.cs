namespace DataSelect.Formats;

/// <summary>The units of a basic string, of one line or of several.</summary>
internal sealed class TomlStringSyntax : StringSyntax
{
    private const string MultiLineQuotes = "\"\"\"";

    public override string? QuoteOf(string written) =>
        written.StartsWith(MultiLineQuotes, StringComparison.Ordinal) ? MultiLineQuotes : base.QuoteOf(written);

    // A reader drops a line end right after the quotes.
    public override int BodyStart(string written, string quote) =>
        quote.Length + LineEndLength(written.AsSpan(quote.Length));

    public override StringUnit? Read(ReadOnlySpan<char> text)
    {
        if (text.StartsWith(MultiLineQuotes))
        {
            return null;
        }

        if (LineEndLength(text) > 0)
        {
            return new StringUnit(LineEndLength(text), "\n");
        }

        if (text[0] != '\\')
        {
            return StringUnit.Character(text);
        }

        int afterWhitespace = text.Length - text[1..].TrimStart(" \t\r\n").Length;
        if (afterWhitespace > 1)
        {
            return StringUnit.Joint(afterWhitespace);
        }

        return ReadEscape(text, "befnrt\"\\", "\b\e\f\n\r\t\"\\");
    }
}
