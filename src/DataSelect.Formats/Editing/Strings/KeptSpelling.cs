using Edit = DataSelect.Formats.TextAlignment.Difference;

namespace DataSelect.Formats;

/// <summary>Lets the unchanged parts of an edited string keep their escapes and their line breaks.</summary>
internal static class KeptSpelling
{
    // With less than this part of its characters in common, a text is another, and the old spelling means nothing.
    private const int LeastKeptPart = 4;

    /// <summary>Spells a string that replaces a written one; null if the fresh spelling is to be used.</summary>
    /// <param name="old">The written value, if there is one.</param>
    /// <param name="value">The new value.</param>
    /// <param name="fresh">How the format spells that by itself. The parts that differ are taken from this.</param>
    /// <param name="syntax">Cuts both spellings into units.</param>
    public static string? Of(Node? old, Node value, string fresh, StringSyntax syntax)
    {
        if (old is not { Kind: NodeKind.String, Span: { Source: { } source } span } || value.Kind != NodeKind.String)
        {
            return null;
        }

        return Of(source.Slice(span.Start, span.End), old.PlainText, fresh, value.PlainText, syntax);
    }

    public static string? Of(string written, string oldText, string fresh, string newText, StringSyntax syntax)
    {
        if (syntax.QuoteOf(written) is not { } quote || syntax.QuoteOf(fresh) != quote)
        {
            return null;
        }

        if (IsVerbatim(written, quote, oldText) && IsVerbatim(fresh, quote, newText))
        {
            return null;
        }

        if (Cut(written, oldText) is not { } before || Cut(fresh, newText) is not { } after)
        {
            return null;
        }

        if (!before.IsSpelledUnlike(after) || FindEdits(before.Meaning, after.Meaning) is not { } edits)
        {
            return null;
        }

        // Pieces that were apart may mean something else together, as "]]" and ">" do in XML.
        string mixed = before.Opening + new SpellingMixer(before, after).Mix(edits) + quote;
        return mixed == fresh || Cut(mixed, newText) is null ? null : mixed;

        WrittenString? Cut(string spelled, string text)
        {
            WrittenString? cut = WrittenString.Cut(spelled, quote, syntax);
            return cut is not null && syntax.AddsUp(cut.Meaning, text) ? cut : null;
        }
    }

    private static bool IsVerbatim(string spelled, string quote, string text) =>
        spelled.AsSpan(quote.Length..^quote.Length).SequenceEqual(text);

    /// <summary>The differences, or null if the new text is no edit of the old one.</summary>
    private static List<Edit>? FindEdits(string old, string @new)
    {
        List<Edit> edits = TextAlignment.Compare(old, @new) ?? [BetweenCommonEnds(old, @new)];
        int oldCount = CountVisible(old);
        int keptCount = oldCount - edits.Sum(edit => CountVisible(old.AsSpan(edit.Start..edit.End)));
        if (keptCount * LeastKeptPart >= Math.Min(oldCount, CountVisible(@new)))
        {
            return edits;
        }

        // One stretch may be most of a short text.
        Edit middle = BetweenCommonEnds(old, @new);
        return middle.End - middle.Start < old.Length ? [middle] : null;
    }

    private static Edit BetweenCommonEnds(string old, string @new)
    {
        int start = old.AsSpan().CommonPrefixLength(@new);
        int mostAtEnd = Math.Min(old.Length, @new.Length) - start;
        int atEnd = 0;
        while (atEnd < mostAtEnd && old[^(atEnd + 1)] == @new[^(atEnd + 1)])
        {
            atEnd++;
        }

        return new Edit(start, old.Length - atEnd, @new[start..^atEnd]);
    }

    private static int CountVisible(ReadOnlySpan<char> text) => text.Length - text.Count(' ') - text.Count('\n');
}
