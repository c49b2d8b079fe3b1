namespace DataSelect.Formats;

/// <summary>The units of an attribute's value, or of text without markup.</summary>
internal sealed class XmlStringSyntax(XmlLayout layout, bool isAttribute) : StringSyntax
{
    public override string? QuoteOf(string written)
    {
        if (!isAttribute)
        {
            return "";
        }

        return written is ['\'', .., '\''] ? "'" : base.QuoteOf(written);
    }

    public override StringUnit? Read(ReadOnlySpan<char> text)
    {
        if (text[0] == '<' || (!isAttribute && text.StartsWith(XmlText.CDataClose)))
        {
            return null;
        }

        if (text[0] == '&')
        {
            string reference = text[..(text.IndexOf(';') + 1)].ToString();
            return reference.Length == 0 ? null : new StringUnit(reference.Length, layout.Entities.Expand(reference));
        }

        // An attribute's line ends and tabs are read as spaces.
        if (LineEndLength(text) > 0)
        {
            return new StringUnit(LineEndLength(text), isAttribute ? " " : "\n");
        }

        return isAttribute && text[0] == '\t' ? new StringUnit(1, " ") : StringUnit.Character(text);
    }
}
