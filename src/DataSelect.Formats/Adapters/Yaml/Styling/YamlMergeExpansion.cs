namespace DataSelect.Formats;

/// <summary>Puts the entries that the merge keys of one map supply in the place of the first such key.</summary>
/// <param name="entries">The text.</param>
/// <param name="map">The map.</param>
/// <param name="merges">The values of its merge keys, in order.</param>
internal sealed class YamlMergeExpansion(YamlEntries entries, MapNode map, List<Node> merges)
{
    private readonly EditContext _context = entries.Context;
    private readonly SourceText _source = entries.Source;

    /// <param name="flow">Spells what has to go on one line.</param>
    /// <param name="copy">Gives the exploded text of an entry, as it is indented in its own place.</param>
    public void Apply(YamlFlowCopies flow, Func<string, Node, string> copy)
    {
        List<string> supplied = [.. map.Where(entry => entry.Value.IsMerged).Select(Spell)];
        if (map.Count == 0 && map.IsBlockCollection)
        {
            supplied.Add("{}");
        }

        foreach (Node merge in merges)
        {
            List<string> texts = merge == merges[0] ? supplied : [];
            if (map.IsBlockCollection)
            {
                ReplaceLines(merge, texts);
            }
            else
            {
                ReplaceInBraces(merge, texts);
            }
        }

        string Spell(KeyValuePair<string, Node> entry)
        {
            Node written = YamlEntries.AsWritten(entry.Value, entries.Layout);
            if (!map.IsBlockCollection)
            {
                return flow.Entry(entry.Key, written, inFlow: true);
            }

            if (written.Is(YamlStyle.InFlow))
            {
                return flow.Entry(entry.Key, written, inFlow: false).TrimEnd();
            }

            return YamlColumns.Shift(copy(entry.Key, written), entries.IndentOf(merges[0]) - entries.IndentOf(written));
        }
    }

    private void ReplaceLines(Node merge, List<string> texts)
    {
        int start = merge.Span.EntryStart;
        int end = _source.LineEnd(merge.Span.End);
        string[] lines = [.. CommentsOf(merge), .. texts];
        if (lines.Length > 0)
        {
            string lineBreak = _source.NewLineAt(start) + new string(' ', entries.IndentOf(merge));
            _context.Replace(start, end, string.Join(lineBreak, lines));
        }
        else if (start == map.Span.Start)
        {
            // The next entry moves up, since this one may share its line with a dash.
            _context.Delete(start, _source.SkipWhitespace(end));
        }
        else
        {
            _context.Delete(_source.LineEnd(_source.PreviousLine(_source.LineStart(start))), end);
        }
    }

    // The comments on the key and among its aliases go above the entries. Those in a map go with its own.
    private IEnumerable<string> CommentsOf(Node merge)
    {
        int at = merge.Span.EntryStart;
        IEnumerable<Node> sources = merge is ListNode { Hints: NodeHints.None } list ? list : [merge];
        List<int> comments = [];
        foreach (Node source in sources)
        {
            comments.AddRange(entries.CommentsBetween(at, source.Span.Start));
            at = source.IsBlockCollection ? _source.LineEnd(source.Span.End) : source.Span.End;
        }

        comments.AddRange(entries.CommentsBetween(at, _source.LineEnd(merge.Span.End)));
        return comments.Select(start => _source.Slice(start, _source.LineEnd(start)));
    }

    private void ReplaceInBraces(Node merge, List<string> texts)
    {
        int start = merge.Span.EntryStart;
        int end = merge.Span.End;
        if (texts.Count > 0 || map.Is(YamlStyle.Pair))
        {
            string joined = string.Join(", ", texts);
            _context.Replace(start, end, map.Is(YamlStyle.Pair) ? $"{{{joined}}}" : joined);
            return;
        }

        // The entry goes with one of its commas.
        int next = CommentStyle.Hash.SkipTrivia(_source, end);
        int previous = _source.SkipSpacesBack(start) - 1;
        if (_source[next] == ',')
        {
            _context.Delete(next, _source.SkipSpaces(next + 1));
        }
        else if (_source[previous] == ',')
        {
            start = previous;
        }

        _context.Delete(start, end);
    }
}
