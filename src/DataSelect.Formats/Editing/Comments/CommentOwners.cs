namespace DataSelect.Formats;

/// <summary>Decides which entry each comment of a text belongs to.</summary>
/// <remarks>
/// <code>
/// # above the root, since a blank line parts it from the first entry
///
/// # above a
/// a: {} # on the line of a
///   # below a, since it is indented under it
/// b: 1
/// # below b, since it touches b and not c
///
/// # above c, detached
///
/// c: 2
/// </code>
/// </remarks>
internal sealed class CommentOwners(Outline outline, EntryComments rules)
{
    private readonly SourceText _source = outline.Source;
    private readonly List<Comment> _comments = [];
    private int _document;

    private Node Root => outline.Documents[_document];

    private int DocumentStart => _document == 0 ? 0 : Root.Span.EntryStart;

    private int DocumentEnd =>
        _document + 1 < outline.Documents.Length ? outline.Documents[_document + 1].Span.EntryStart : int.MaxValue;

    public List<Comment> Assign(SourceSpan[] spans)
    {
        int first = 0;
        while (first < spans.Length)
        {
            while (spans[first].Start >= DocumentEnd)
            {
                _document++;
            }

            int count = CountRun(spans, first);
            AssignRun(spans[first..(first + count)]);
            first += count;
        }

        return _comments;
    }

    // A run is the comments that follow other text on one line, or else a paragraph of comment lines.
    private int CountRun(SourceSpan[] spans, int first)
    {
        int mostLineEnds = _source.StartsLine(spans[first].Start) ? 1 : 0;
        int last = first;
        while (last + 1 < spans.Length && Touch(spans[last].End, spans[last + 1].Start, mostLineEnds))
        {
            last++;
        }

        return last - first + 1;
    }

    private bool Touch(int end, int start, int mostLineEnds)
    {
        int next = _source.SkipSpaces(end);
        if (mostLineEnds > 0 && _source.IsLineEnd(next))
        {
            next = _source.SkipSpaces(_source.NextLine(next));
        }

        return next == start;
    }

    private void AssignRun(SourceSpan[] run)
    {
        int start = run[0].Start;
        int index = outline.IndexFrom(start);
        OutlineEntry? previous = EntryAt(index - 1);
        OutlineEntry? next = EntryAt(index);
        if (next is not null && LeadsOnLine(run, next))
        {
            Add(run, next.Node, CommentPlace.Above);
        }
        else if (previous is null)
        {
            AssignOpening(run, next);
        }
        else if (!_source.StartsLine(start))
        {
            Add(run, LineOwner(start, previous).Node, CommentPlace.Line);
        }
        else
        {
            AssignLines(run, previous, next);
        }
    }

    // In "<a/> <!-- x --><b/>" the comment is a's, since that is how a comment is set on a shared line.
    private bool LeadsOnLine(SourceSpan[] run, OutlineEntry next)
    {
        if (!Touch(run[^1].End, next.Start, mostLineEnds: 0))
        {
            return false;
        }

        int previousEnd = _source.SkipSpacesBack(run[0].Start);
        bool trailsPrevious = previousEnd < run[0].Start && run[^1].End == next.Start;
        return !trailsPrevious || outline.ByPlace.GetValueOrDefault(previousEnd)?.End != previousEnd;
    }

    private OutlineEntry? EntryAt(int index)
    {
        OutlineEntry? entry = outline.Entries.ElementAtOrDefault(index);
        return entry?.Start >= DocumentStart && entry.Start < DocumentEnd ? entry : null;
    }

    private void AssignOpening(SourceSpan[] run, OutlineEntry? first)
    {
        bool touchesFirst = first is not null && _source.StartsLine(run[0].Start) && Touch(run[^1].End, first.Start, 1);
        if (!touchesFirst)
        {
            Add(run, Root, CommentPlace.Above, isDetached: true);
            return;
        }

        string written = _source.Slice(run[0].Start, run[^1].End);
        bool isAboutFile = FileComment.IsAboutFile(written, othersHaveComments: true);
        Add(run, isAboutFile ? Root : first!.Node, CommentPlace.Above, isDetached: isAboutFile);
    }

    private OutlineEntry LineOwner(int start, OutlineEntry previous)
    {
        int place = _source.SkipSpacesBack(start);
        OutlineEntry? owner = outline.ByPlace.GetValueOrDefault(place) ?? outline.ByPlace.GetValueOrDefault(start);
        if (owner is not null)
        {
            return owner;
        }

        // As after a closing bracket. The block or table around that ends there too.
        List<OutlineEntry> closed = Closed(previous, start);
        return closed.Find(entry => entry.End == closed[^1].End) ?? previous;
    }

    private void AssignLines(SourceSpan[] run, OutlineEntry previous, OutlineEntry? next)
    {
        List<OutlineEntry> closed = Closed(previous, run[0].Start);
        OutlineEntry? around = closed.Count == 0 ? previous : closed[^1].Parent;
        bool endsContainer = around is not null && (next is null || next.Start >= around.End);
        if (endsContainer)
        {
            Add(run, (closed.LastOrDefault() ?? previous).Node, CommentPlace.Below);
            return;
        }

        int nextColumn = next is null ? 0 : _source.Column(next.Start);
        int indented = run.TakeWhile(span => IsIndentedUnder(closed, span, nextColumn)).Count();
        if (indented > 0)
        {
            AddBelow(run[..indented], closed);
            run = run[indented..];
        }

        if (run.Length == 0)
        {
            return;
        }

        if (next is not null && Touch(run[^1].End, next.Start, mostLineEnds: 1))
        {
            Add(run, next.Node, CommentPlace.Above);
        }
        else if (closed.Count > 0 && !_source.FollowsBlankLine(run[0].Start))
        {
            AddBelow(run, closed);
        }
        else
        {
            Add(run, next?.Node ?? Root, next is null ? CommentPlace.Below : CommentPlace.Above, isDetached: true);
        }
    }

    private bool IsIndentedUnder(List<OutlineEntry> closed, SourceSpan comment, int nextColumn)
    {
        if (closed.Count == 0 || _source.Column(comment.Start) <= nextColumn)
        {
            return false;
        }

        return rules.NestsByIndentation || _source.Column(closed[0].Start) > nextColumn;
    }

    // The owner is the innermost entry that is indented no more deeply than the comment.
    private void AddBelow(SourceSpan[] run, List<OutlineEntry> closed)
    {
        int column = _source.Column(run[0].Start);
        OutlineEntry owner = closed.Find(entry => _source.Column(entry.Start) <= column) ?? closed[^1];
        Add(run, owner.Node, CommentPlace.Below, isDetached: _source.FollowsBlankLine(run[0].Start));
    }

    /// <summary>An entry and those around it, from the inside out, as far as they end before an offset.</summary>
    private static List<OutlineEntry> Closed(OutlineEntry innermost, int offset)
    {
        List<OutlineEntry> closed = [];
        for (OutlineEntry? entry = innermost; entry is not null && entry.End <= offset; entry = entry.Parent)
        {
            closed.Add(entry);
        }

        return closed;
    }

    private void Add(SourceSpan[] run, Node entry, CommentPlace place, bool isDetached = false)
    {
        foreach (SourceSpan span in run)
        {
            SourceSpan withEntry = span with { EntryStart = entry.Span.EntryStart };
            string text = CommentText.Of(span, rules.Style);
            _comments.Add(new Comment(entry, place, text) { Span = withEntry, IsDetached = isDetached });
        }
    }
}
