namespace DataSelect.Formats;

/// <summary>The units of a value of git's that stands in quotes as a whole, or has none.</summary>
internal sealed class GitStringSyntax : StringSyntax
{
    public override string QuoteOf(string written) => base.QuoteOf(written) ?? "";

    public override StringUnit? Read(ReadOnlySpan<char> text)
    {
        if (text[0] == '"')
        {
            return null;
        }

        if (text[0] != '\\')
        {
            return StringUnit.Character(text);
        }

        int lineEnd = LineEndLength(text[1..]);
        return lineEnd > 0 ? StringUnit.Joint(1 + lineEnd) : ReadEscape(text, "ntb\"\\", "\n\t\b\"\\");
    }
}
