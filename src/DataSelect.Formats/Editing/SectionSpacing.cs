namespace DataSelect.Formats;

/// <summary>
/// Adds and removes <c>[sections]</c> and blocks with the blank line above them, so that each undoes the other.
/// </summary>
internal sealed class SectionSpacing(EditContext context, CommentStyle comments)
{
    private readonly SourceText _source = context.Source;
    private bool _hasInserted;

    /// <summary>Whether the file sets its sections apart, judging by the one whose header is at this offset.</summary>
    /// <remarks>It does when there is nothing to judge by: no header, or one that opens the file.</remarks>
    public bool IsSpaced(int? header)
    {
        if (header is not int start)
        {
            return true;
        }

        int aboveComments = comments.HeadStart(_source, start, floor: 0);
        return aboveComments == 0 || FollowsBlankLine(aboveComments);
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

    public void Insert(int offset, string section, bool spaced)
    {
        // In an empty file, each section but the first follows one that was inserted.
        bool followsText = offset > 0 || _hasInserted;
        _hasInserted = true;
        if (spaced && followsText && EndsParagraph(offset))
        {
            section = _source.NewLine + section;
        }

        context.Insert(offset, section);
    }

    /// <summary>Deletes the lines that a range touches, and a blank line above them that would be left over.</summary>
    public void Remove(int start, int end)
    {
        int firstLine = _source.LineStart(start);
        int nextLine = _source.NextLine(end);
        if (FollowsBlankLine(firstLine) && EndsParagraph(nextLine))
        {
            firstLine = _source.PreviousLine(firstLine);
        }

        context.Delete(firstLine, nextLine);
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

    private bool FollowsBlankLine(int line) => line > 0 && _source.IsBlankLine(_source.PreviousLine(line));

    // A paragraph ends at a blank line, at the end of the file, and at the brace that closes a block.
    private bool EndsParagraph(int line) => _source.IsBlankLine(line) || _source[_source.SkipSpaces(line)] == '}';
}
