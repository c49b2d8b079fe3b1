namespace DataSelect.Formats;

/// <summary>Replaces the text of an element and leaves its comments, its children and the layout around them.</summary>
internal sealed class XmlTextSplicer(EditContext context, XmlNodeWriter writer)
{
    private const string CDataOpen = "<![CDATA[";

    private readonly SourceText _source = context.Source;

    /// <summary>Puts <paramref name="text"/> where the first piece of the old text stood, and deletes the other pieces, and the children if they all go.</summary>
    public void Replace(int start, int end, EntryPlan children, Node? text, bool besideChildren)
    {
        List<(int Start, int End)> pieces = [.. Pieces(start, end, children)];
        int first = pieces.FindIndex(piece => _source.SkipWhitespace(piece.Start) < piece.End);
        first = first < 0 && text is not null ? 0 : first;
        bool losesChildren = children is { Count: > 0, LeavesNothing: true };
        for (int slot = 0; losesChildren && slot < children.Count; slot++)
        {
            context.Delete(children.Written(slot).Span.EntryStart, XmlText.ElementEnd(children.Written(slot)));
        }

        for (int i = 0; i < pieces.Count; i++)
        {
            (int from, int to) = pieces[i];
            int textStart = Math.Min(to, _source.SkipWhitespace(from));
            int textEnd = Math.Max(textStart, _source.SkipWhitespaceBack(to));
            bool isCData = _source.Has(textStart, CDataOpen) && XmlText.SkipMarkup(_source, textStart) == textEnd;
            if (i != first && !losesChildren && textStart == textEnd && _source.SpansLines(from, to))
            {
                continue;
            }

            string spelled = i == first && text is not null ? Spell(text, isCData, besideChildren) : "";

            // Beside a character reference, line breaks would be read as text.
            bool keepsLayout = (besideChildren && !spelled.Contains("&#", StringComparison.Ordinal)) || (!losesChildren && spelled.StartsWith(CDataOpen, StringComparison.Ordinal));
            context.Replace(
                keepsLayout && textStart < textEnd && _source.SpansLines(from, textStart) ? textStart : from,
                keepsLayout && _source.SpansLines(textStart < textEnd ? textEnd : from, to) ? (textStart < textEnd ? textEnd : from) : to,
                spelled);
        }
    }

    private string Spell(Node text, bool asCData, bool besideChildren)
    {
        string escaped = writer.Escape(text, keepsBreaks: besideChildren);
        string raw = text.PlainText;
        return asCData && !raw.Contains("]]>", StringComparison.Ordinal) && !raw.Contains('\r', StringComparison.Ordinal)
            ? $"{CDataOpen}{raw.Replace("\n", writer.NewLine, StringComparison.Ordinal)}]]>"
            : escaped;
    }

    // The stretches between children, comments and processing instructions.
    private IEnumerable<(int Start, int End)> Pieces(int start, int end, EntryPlan children)
    {
        int child = 0;
        for (int at = start; (at = _source.After(at, "<"u8) - 1) < end && _source[at] == '<';)
        {
            if (_source.Has(at, CDataOpen))
            {
                at = XmlText.SkipMarkup(_source, at);
                continue;
            }

            yield return (start, at);
            start = at = _source[at + 1] is '!' or '?' || child == children.Count ? XmlText.SkipMarkup(_source, at) : Math.Max(at + 1, XmlText.ElementEnd(children.Written(child++)));
        }

        yield return (Math.Min(start, end), end);
    }
}
