namespace DataSelect.Formats;

/// <summary>Tells whether the written values of a line format all stand in quotes.</summary>
internal static class ValueQuotes
{
    /// <summary>The last value, if several have text and all of those stand in the same quotes; else null.</summary>
    public static Node? ModelAmong(IEnumerable<Node> values)
    {
        Node? model = null;
        int count = 0;
        foreach (Node value in values.Where(value => value.Span.End > value.Span.Start))
        {
            if (QuoteOf(value) is not char quote || (model is not null && QuoteOf(model) != quote))
            {
                return null;
            }

            model = value;
            count++;
        }

        // One value in quotes shows no habit, as it may need them.
        return count > 1 ? model : null;
    }

    /// <summary>The quote that encloses a written value, or null if none does or it is part of the text.</summary>
    public static char? QuoteOf(Node value)
    {
        SourceSpan span = value.Span;
        char first = span.Source![span.Start];
        bool isEnclosed = QuotedText.IsQuote(first) && span.End > span.Start + 1 && span.Source[span.End - 1] == first;
        return isEnclosed && !value.PlainText.StartsWith(first) ? first : null;
    }
}
