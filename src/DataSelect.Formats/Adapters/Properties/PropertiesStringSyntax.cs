namespace DataSelect.Formats;

/// <summary>The units of a value in a properties file.</summary>
internal sealed class PropertiesStringSyntax : StringSyntax
{
    private const string Letters = "tnrf";

    public override string QuoteOf(string written) => "";

    public override StringUnit? Read(ReadOnlySpan<char> text)
    {
        if (text[0] != '\\')
        {
            return StringUnit.Character(text);
        }

        int lineEnd = LineEndLength(text[1..]);
        if (lineEnd > 0)
        {
            return StringUnit.Joint(text.Length - text[(1 + lineEnd)..].TrimStart(" \t\f").Length);
        }

        if (text.Length == 1 || text[1] == 'u' || Letters.Contains(text[1], StringComparison.Ordinal))
        {
            return ReadEscape(text, Letters, "\t\n\r\f");
        }

        // Any other character stands for itself after a backslash.
        int length = 1 + StringUnit.Character(text[1..]).Length;
        return new StringUnit(length, text[1..length].ToString());
    }
}
