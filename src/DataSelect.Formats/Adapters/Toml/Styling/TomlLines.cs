namespace DataSelect.Formats;

/// <summary>The comments of the pairs and headers that move when a table changes its form.</summary>
internal sealed class TomlLines(EditContext context)
{
    private readonly SourceText _source = context.Source;

    /// <summary>Where the comments directly above a pair or a header start, or else its line.</summary>
    public int HeadStart(Node entry) => CommentStyle.Hash.HeadStart(_source, entry.Span.EntryStart, floor: 0);

    /// <summary>Those comments, with their line ends.</summary>
    public string CommentsAbove(Node entry) =>
        _source.Slice(HeadStart(entry), _source.LineStart(entry.Span.EntryStart));

    /// <summary>The comment on the line of a pair or a header, with the blanks before it; or empty.</summary>
    public string CommentBeside(Node entry)
    {
        int place = EndOfLineText(entry);
        return _source.Slice(place, _source.LineEnd(place)).TrimEnd();
    }

    /// <summary>Refuses comments on and among the parts of a table, but for those of the first.</summary>
    /// <param name="table">The table that is to be inline.</param>
    /// <param name="parts">Its headers and pairs, in order.</param>
    public void RefuseCommentsAmong(Node table, List<Node> parts)
    {
        for (int i = 1; i < parts.Count; i++)
        {
            // What stands before a part is the table's only if nothing else has come between.
            int afterPrevious = _source.NextLine(EndOfLineText(parts[i - 1]));
            int start = parts[i].Span.EntryStart;
            bool follows = CommentStyle.Hash.SkipTrivia(_source, afterPrevious) == start;
            int above = _source.SkipWhitespace(follows ? afterPrevious : HeadStart(parts[i]));
            if (above < start)
            {
                throw context.WouldLoseComment(table, above);
            }

            if (CommentBeside(parts[i]).Length > 0)
            {
                throw context.WouldLoseComment(table, EndOfLineText(parts[i]));
            }
        }
    }

    /// <summary>Refuses a comment between the entries of an inline table, which TOML 1.1 allows.</summary>
    public void RefuseCommentsIn(Node value)
    {
        if (value is not MapNode || !_source.SpansLines(value.Span.Start, value.Span.End))
        {
            return;
        }

        Limits.EnsureStack();
        List<Node> pairs = [.. value.Children.ToArray().SelectMany(TomlTableStyler.LinesOf)];
        IEnumerable<int> gaps = pairs.Select(pair => pair.Span.End).Prepend(value.Span.Start + 1);
        foreach (int gap in gaps)
        {
            int next = gap + _source.Utf8[gap..].IndexOfAnyExcept(" \t\r\n,"u8);
            if (_source[next] == '#')
            {
                string reason = $"the comment on line {_source.Locate(next).Line} would be lost";
                throw context.CannotStyle(value, ValueStyle.Plain, reason);
            }
        }

        pairs.ForEach(RefuseCommentsIn);
    }

    private static int EndOfLineText(Node entry) =>
        entry.Form == TomlForm.Header ? TomlText.CommentPlace(entry) : entry.Span.End;
}
