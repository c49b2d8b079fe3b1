namespace DataSelect.Formats;

/// <summary>Finds the brackets of a written container, and the commas and line ends of its entries.</summary>
/// <param name="source">The text before the edit.</param>
/// <param name="comments">The comments that may stand between entries.</param>
/// <param name="container">The container, whose span runs from bracket to bracket.</param>
/// <param name="endOf">Where an entry ends, before its comma.</param>
internal sealed class BracketText(SourceText source, CommentStyle comments, Node container, Func<Node, int> endOf)
{
    /// <summary>Just past the opening bracket.</summary>
    public int Inside => container.Span.Start + 1;

    /// <summary>Where the closing bracket is.</summary>
    public int Close => container.Span.End - 1;

    /// <summary>Where the comma after an entry is, if it has one. It may be on a later line.</summary>
    public int? CommaAfter(Node entry)
    {
        int next = comments.SkipTrivia(source, endOf(entry));
        return source[next] == ',' ? next : null;
    }

    public bool HasComma(Node entry) => CommaAfter(entry) is not null;

    public int EndWithComma(Node entry)
    {
        if (CommaAfter(entry) is int comma)
        {
            return comma + 1;
        }

        return endOf(entry);
    }

    /// <summary>Past an entry, its comma, and the comments that follow on that line.</summary>
    public int EndWithComments(Node entry) => comments.SkipLineTrivia(source, EndWithComma(entry));

    public int AfterLine(Node entry) => source.NextLine(EndWithComments(entry));

    /// <summary>Whether an entry starts its first line, and only comments follow its comma on its last.</summary>
    public bool OwnsLines(Node entry) => source.StartsLine(entry.Span.EntryStart) && EndsLine(entry);

    /// <summary>Like <see cref="OwnsLines"/>, but comments may come first too: <c>/* one */ 1,</c>.</summary>
    public bool SharesLinesOnlyWithComments(Node entry)
    {
        int start = entry.Span.EntryStart;
        return EndsLine(entry) && comments.SkipLineTrivia(source, source.LineStart(start)) == start;
    }

    /// <summary>Whether there is a comment that would not go if all the entries went.</summary>
    public bool HasLooseComments(EntryPlan plan, Func<Node, int> removalStart)
    {
        int at = Inside;
        for (int slot = 0; slot < plan.Count; slot++)
        {
            Node entry = plan.Written(slot);
            if (source.SkipWhitespace(at) != source.SkipSpaces(removalStart(entry)))
            {
                break;
            }

            at = OwnsLines(entry) ? EndWithComments(entry) : EndWithComma(entry);
        }

        return source.SkipWhitespace(at) != Close;
    }

    /// <summary>The comma and spaces between two of the last entries, if they share a line.</summary>
    public string? FindInlineSeparator(EntryPlan plan)
    {
        const int GapsToTry = 2;
        int lowestSlot = Math.Max(1, plan.Count - GapsToTry);
        for (int slot = plan.Count - 1; slot >= lowestSlot; slot--)
        {
            string between = source.Slice(endOf(plan.Written(slot - 1)), plan.Written(slot).Span.EntryStart);
            if (between.Trim(' ', '\t') == ",")
            {
                return between;
            }
        }

        return null;
    }

    /// <summary>The line end, comma and spaces before an entry, if the commas lead the lines there.</summary>
    /// <example>
    /// <code>
    /// [ 1
    /// , 2
    /// ]
    /// </code>
    /// </example>
    public string? FindLeadingComma(Node entry)
    {
        int start = entry.Span.EntryStart;
        int comma = source.SkipSpacesBack(start) - 1;
        if (source[comma] == ',' && source.StartsLine(comma) && source.IsBlankLine(endOf(entry)))
        {
            return source.NewLineAt(comma) + source.Slice(source.LineStart(comma), start);
        }

        return null;
    }

    private bool EndsLine(Node entry) => comments.EndsLine(source, EndWithComma(entry));
}
