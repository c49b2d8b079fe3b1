namespace DataSelect.Formats;

/// <summary>
/// Adds and removes <c>[sections]</c> and blocks with the blank lines above them, so that each undoes the other.
/// </summary>
/// <param name="context">Takes the splices.</param>
/// <param name="comments">The comments that may stand between sections.</param>
/// <param name="top">Where the first line of the file or of the surrounding block starts.</param>
internal sealed class SectionSpacing(EditContext context, CommentStyle comments, int top = 0)
{
    private readonly SourceText _source = context.Source;
    private readonly ClearedLines _cleared = new(context.Source, top);
    private readonly List<(int Start, int End)> _removed = [];
    private readonly HashSet<int> _placesOfLines = [];
    private int _firstInsertion = int.MaxValue;

    // A removed first section that had fewer blank lines above it than the gap: where it starts, and how many fewer.
    private (int Start, int Lines)? _shortfall;

    /// <summary>The blank lines between the sections.</summary>
    public SectionGap Gap { get; init; } = new(context.Source, comments, findHeaders: () => []);

    /// <summary>Whether the file sets its sections apart, judging by the one whose header is at this offset.</summary>
    /// <remarks>It does when there is nothing to judge by: no header, or one that opens the file.</remarks>
    public bool IsSpaced(int? header)
    {
        if (header is not int start)
        {
            return true;
        }

        int aboveComments = comments.HeadStart(_source, start, floor: 0);
        return aboveComments == 0 || _source.FollowsBlankLine(aboveComments);
    }

    /// <summary>Where a section goes that follows the value which ends at <paramref name="end"/>.</summary>
    /// <remarks>
    /// Comments directly below the value belong to it if a blank line follows them. Otherwise they belong to the next
    /// entry, and the section goes above them.
    /// </remarks>
    public int After(int end)
    {
        int nextLine = _source.NextLine(end);
        int belowComments = nextLine;
        while (belowComments < _source.Length && comments.IsCommentLine(_source, belowComments))
        {
            belowComments = _source.NextLine(belowComments);
        }

        return _source.IsBlankLine(belowComments) ? belowComments : nextLine;
    }

    /// <summary>Where a section starts, with the comments above its header unless they are about the file.</summary>
    public int StartOf(Node section) => FileComment.OwnHeadStart(_source, comments, section.Span.EntryStart);

    /// <summary>Where one of a series of sections with the same name starts.</summary>
    /// <remarks>A comment that opens the file is about the whole series, unless another has comments too.</remarks>
    public int StartOf(Node section, IEnumerable<Node> series)
    {
        int start = StartOf(section);
        if (start == 0 && !series.Any(other => other != section && HasHeadComment(other)))
        {
            return _source.LineStart(section.Span.EntryStart);
        }

        return start;
    }

    /// <summary>Adds a section below the text before an offset, after a gap if it is spaced.</summary>
    public void Insert(int offset, string section, bool spaced)
    {
        offset = AboveBlankLines(offset);
        bool followsText = offset > _cleared.TopEnd() || _firstInsertion <= offset;
        _firstInsertion = Math.Min(_firstInsertion, offset);
        if (spaced && followsText && EndsParagraph(offset))
        {
            section = Gap.TextAt(offset) + section;
        }

        context.Insert(offset, section);
    }

    /// <summary>Adds a section above the one that starts at an offset, with its comments.</summary>
    public void InsertAbove(int offset, string section, bool spaced) =>
        context.Insert(offset, spaced ? section + Gap.Text : section);

    /// <summary>Tells of new keys, so that a section for the same offset stays below them.</summary>
    public void NoteInserted(int offset)
    {
        _placesOfLines.Add(offset);
        _firstInsertion = Math.Min(_firstInsertion, offset);
    }

    /// <summary>Tells of the lines that a plan deletes, so that no section is set apart from them.</summary>
    public void NoteDeleted(EntryPlan plan)
    {
        for (int slot = 0; slot < plan.Count; slot++)
        {
            Node entry = plan.Written(slot);
            if (plan.IsDeleted(slot) && _source.StartsLine(entry.Span.EntryStart))
            {
                _cleared.Add(_source.LineStart(context.RemovalStart(entry)), _source.NextLine(entry.Span.End));
            }
        }
    }

    /// <summary>Deletes the lines that a range touches, and a gap above them that would be left over.</summary>
    public void Remove(int start, int end)
    {
        _removed.Add((start, end));
        DeleteLines(_source.LineStart(start), _source.NextLine(end));
    }

    /// <summary>Deletes the comments that close each removed section whose text has taken them elsewhere.</summary>
    /// <param name="hasTravelled">Whether the section that ends at an offset was transplanted.</param>
    public void RemoveClosingComments(Func<int, bool> hasTravelled)
    {
        foreach ((int _, int end) in _removed.Where(section => hasTravelled(section.End)))
        {
            DeleteLines(_source.NextLine(end), After(end));
        }
    }

    /// <summary>Takes the gap below a removed first section, which has none above. Call it last.</summary>
    public void CloseUpTop()
    {
        int topEnd = _cleared.TopEnd();
        bool losesFirstSection = _removed.Exists(section => section.Start < topEnd) && !_source.IsBlankLine(top);
        if (losesFirstSection && _firstInsertion > topEnd && _source.IsBlankLine(topEnd))
        {
            DeleteBlankLines(topEnd, Gap.Lines);
        }
        else if (_shortfall is (int start, int lines))
        {
            DeleteBlankLines(_cleared.EndFrom(start), lines);
        }
    }

    /// <summary>
    /// Where the first key goes in a file whose first header is at <paramref name="header"/>: above that header's
    /// comments, and above the blank lines before those.
    /// </summary>
    public int Top(int header)
    {
        int aboveComments = comments.HeadStart(_source, header, floor: 0);
        int previousTextEnd = _source.SkipWhitespaceBack(aboveComments);
        if (previousTextEnd == 0)
        {
            return 0;
        }

        return _source.NextLine(previousTextEnd);
    }

    private bool HasHeadComment(Node entry) =>
        comments.HeadStart(_source, entry.Span.EntryStart, floor: 0) < _source.LineStart(entry.Span.EntryStart);

    private void DeleteLines(int firstLine, int nextLine)
    {
        if (firstLine == nextLine)
        {
            return;
        }

        context.Delete(firstLine, nextLine);
        (int runStart, int runEnd) = _cleared.Add(firstLine, nextLine);
        if (_source.FollowsBlankLine(runStart) && EndsParagraph(runEnd))
        {
            DeleteGapAbove(runStart);
        }
    }

    private void DeleteGapAbove(int line)
    {
        int start = line;
        int missing = Gap.Lines;
        while (missing > 0 && _source.FollowsBlankLine(start))
        {
            start = _source.PreviousLine(start);
            missing--;
        }

        context.Delete(start, line);
        if (missing > 0)
        {
            _shortfall = (line, missing);
        }
    }

    private void DeleteBlankLines(int start, int count)
    {
        int end = start;
        for (int i = 0; i < count && _source.IsBlankLine(end); i++)
        {
            end = _source.NextLine(end);
        }

        context.Delete(start, end);
    }

    // The blank lines that end a container stay at its end.
    private int AboveBlankLines(int line)
    {
        while (line > top && _source.FollowsBlankLine(line) && !_placesOfLines.Contains(line))
        {
            line = _source.PreviousLine(line);
        }

        return line;
    }

    // A paragraph ends at a blank line, at the end of the file, and at the brace that closes a block.
    private bool EndsParagraph(int line) => _source.IsBlankLine(line) || _source[_source.SkipSpaces(line)] == '}';
}
