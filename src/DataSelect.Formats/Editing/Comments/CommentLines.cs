using System.Text;

namespace DataSelect.Formats;

/// <summary>The new comment lines that go between two lines of a text, with the blank lines that part them.</summary>
/// <param name="source">The text.</param>
/// <param name="offset">Where the second of the two lines starts.</param>
internal sealed class CommentLines(SourceText source, int offset)
{
    private readonly List<(Comment Comment, string Indent)> _below = [];
    private readonly List<(Comment Comment, string Indent)> _above = [];

    /// <summary>Adds a comment that belongs to what comes before, or else to what follows.</summary>
    public void Add(Comment comment, string indent, bool belongsToPrevious) =>
        (belongsToPrevious ? _below : _above).Add((comment, indent));

    public string Spell(CommentSpeller speller)
    {
        string newLine = source.NewLine;
        StringBuilder text = new();
        Comment? previous = null;
        string previousIndent = "";
        foreach ((Comment comment, string indent) in _below.Concat(_above))
        {
            bool changesOwner = _above.Count > 0 && _below.Count > 0 && ReferenceEquals(comment, _above[0].Comment);
            bool isParted = previous is null ? OpensWithBlankLine(comment) : AreParted(previous, comment);
            if (isParted || (changesOwner && indent.Length >= previousIndent.Length))
            {
                text.Append(newLine);
            }

            foreach (string line in speller.OnOwnLines(comment))
            {
                text.Append(line.Length > 0 ? indent + line : "").Append(newLine);
            }

            previous = comment;
            previousIndent = indent;
        }

        return ClosesWithBlankLine() ? text + newLine : text.ToString();
    }

    private static bool HadBlankLineBefore(Comment comment) =>
        comment.Span.Source?.FollowsBlankLine(comment.Span.Start) == true;

    private static bool HadBlankLineAfter(Comment comment)
    {
        SourceText? origin = comment.Span.Source;
        return origin is not null && origin.IsBlankLine(origin.NextLine(comment.Span.End));
    }

    private static bool AreParted(Comment previous, Comment comment)
    {
        bool endsParagraph = previous.IsDetached && HadBlankLineAfter(previous);
        return endsParagraph || (comment.IsDetached && HadBlankLineBefore(comment));
    }

    private bool OpensWithBlankLine(Comment first) =>
        first.IsDetached && HadBlankLineBefore(first) && offset > 0 && !source.FollowsBlankLine(offset);

    // Without it, the last comment would seem to be about the next entry.
    private bool ClosesWithBlankLine()
    {
        if (source.IsBlankLine(offset))
        {
            return false;
        }

        if (_above.Count > 0)
        {
            Comment last = _above[^1].Comment;
            return last.IsDetached && HadBlankLineAfter(last);
        }

        return source.IndentAt(offset).Length >= _below[^1].Indent.Length;
    }
}
