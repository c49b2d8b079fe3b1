namespace DataSelect.Formats;

/// <summary>Adds and removes <c>[sections]</c> and blocks with the blank line above them, so that each undoes the other.</summary>
internal sealed class SectionSpacing(EditContext context, CommentStyle comments)
{
    private readonly SourceText _source = context.Source;
    private bool _wroteIntoEmpty;

    /// <summary>Whether the file sets its sections apart, judging by the one whose header is at <paramref name="header"/>.</summary>
    public bool IsSpaced(int? header) =>
        header is not int start || comments.HeadStart(_source, start, 0) is var head && (head == 0 || _source.IsBlankLine(_source.PreviousLine(head)));

    /// <summary>Where a section goes that follows the value ending at <paramref name="end"/>: below the comments that belong to that.</summary>
    public int After(int end)
    {
        int line = _source.NextLine(end);
        int belowComments = line;
        while (belowComments < _source.Length && comments.IsCommentLine(_source, belowComments))
        {
            belowComments = _source.NextLine(belowComments);
        }

        return _source.IsBlankLine(belowComments) ? belowComments : line;
    }

    public void Insert(int offset, string section, bool spaced)
    {
        bool followsText = offset > 0 || _wroteIntoEmpty;
        _wroteIntoEmpty = true;
        context.Insert(offset, (spaced && followsText && EndsRun(offset) ? _source.NewLine : "") + section);
    }

    /// <summary>Deletes the lines from <paramref name="start"/> to <paramref name="end"/>, and a blank line that would be left over.</summary>
    public void Remove(int start, int end)
    {
        (int first, int next) = (_source.LineStart(start), _source.NextLine(end));
        bool leavesGap = first > 0 && _source.IsBlankLine(_source.PreviousLine(first)) && EndsRun(next);
        context.Delete(leavesGap ? _source.PreviousLine(first) : first, next);
    }

    /// <summary>Where the first key goes in a file whose first header is at <paramref name="header"/>: above that header's comments.</summary>
    public int Top(int header)
    {
        int head = comments.HeadStart(_source, header, 0);
        int text = _source.SkipWhitespaceBack(head);
        return text == 0 ? 0 : _source.NextLine(text);
    }

    private bool EndsRun(int line) => _source.IsBlankLine(line) || _source[_source.SkipSpaces(line)] == '}';
}
