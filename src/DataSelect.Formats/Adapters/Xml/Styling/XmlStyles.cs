namespace DataSelect.Formats;

/// <summary>The styles of XML: the quotes of an attribute, and CDATA as the literal form of text.</summary>
internal sealed class XmlStyles() : TextStyles("XML")
{
    protected override ValueStyle StyleOf(ScalarNode scalar)
    {
        SourceText source = scalar.Span.Source!;
        int start = scalar.Span.Start;
        if (XmlText.FormOf(scalar) == XmlForm.Attribute)
        {
            return StyleOfQuote(source[start]);
        }

        int text = source.SkipWhitespace(start);
        return text < scalar.Span.End && source.Has(text, XmlText.CDataOpen) ? ValueStyle.Literal : ValueStyle.Plain;
    }

    protected override void Set(ScalarNode scalar, ValueStyle style, EditContext context)
    {
        bool isAttribute = XmlText.FormOf(scalar) == XmlForm.Attribute;
        if (style != ValueStyle.Plain && isAttribute == (style == ValueStyle.Literal))
        {
            throw context.CannotStyle(scalar, style, "in XML, only attributes have quotes, and only text has CDATA");
        }

        SourceSpan span = scalar.Span;
        string text = isAttribute ? Requote(scalar, QuoteOf(style), context) : SpellText(scalar, style, context);
        context.Replace(span.Start, span.End, text);
    }

    // The references stay as they are written.
    private static string Requote(ScalarNode attribute, char quote, EditContext context)
    {
        string inside = context.Source.Slice(attribute.Span.Start + 1, attribute.Span.End - 1);
        string reference = quote == '"' ? "&quot;" : "&apos;";
        return quote + inside.Replace(quote.ToString(), reference, StringComparison.Ordinal) + quote;
    }

    private static string SpellText(ScalarNode scalar, ValueStyle style, EditContext context)
    {
        SourceText source = context.Source;
        SourceSpan span = scalar.Span;
        if (XmlText.IsSelfClosing(scalar) || HoldsMarkup(source, span) || XmlLayout.ReferencesIn(scalar) is not null)
        {
            throw context.CannotStyle(scalar, style, "it has no end tag, or holds comments, elements or entities");
        }

        string newLine = source.NewLineAt(span.End);
        if (style == ValueStyle.Plain)
        {
            return new XmlEscaper(context.Writing, context.Root).Text(scalar, scalar, newLine);
        }

        if (scalar.Text.Contains('\r', StringComparison.Ordinal))
        {
            throw context.CannotStyle(scalar, style, "it holds a CR, for which CDATA has no escape");
        }

        // The closing mark is split over two sections.
        string safe = scalar.Text.Replace(XmlText.CDataClose, $"]]]]>{XmlText.CDataOpen}>", StringComparison.Ordinal);
        return XmlText.CDataOpen + MultilineText.Spell(safe, newLine) + XmlText.CDataClose;
    }

    private static bool HoldsMarkup(SourceText source, SourceSpan span) =>
        XmlText.NextTag(source, span.Start) < span.End
        || XmlText.MarkupIn(source, span.Start, span.End).Any(start => !source.Has(start, XmlText.CDataOpen));
}
