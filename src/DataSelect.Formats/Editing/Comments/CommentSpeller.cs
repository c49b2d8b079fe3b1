using System.Text;

namespace DataSelect.Formats;

/// <summary>Spells comments for one text, so that each stays a comment whatever it holds.</summary>
internal sealed class CommentSpeller(EditContext context, EntryComments rules, Outline outline)
{
    private const string BlockStep = "  ";

    private readonly CommentStyle _style = rules.Style;
    private SourceSpan? _firstComment;

    /// <summary>The lines of a comment that stands on lines of its own, without their indentation.</summary>
    public IEnumerable<string> OnOwnLines(Comment comment)
    {
        string? marker = MarkerAt(CommentPlace.Above);
        if (AsWritten(comment, CommentPlace.Above, marker) is { } written)
        {
            return written;
        }

        string[] lines = LinesOf(comment.Text);
        if (marker is not null)
        {
            return lines.Select(line => $"{marker} {line}".TrimEnd());
        }

        if (lines.Length == 1)
        {
            return [InLine(comment)!];
        }

        IEnumerable<string> inner = lines.Select(line => (BlockStep + Defused(line)).TrimEnd());
        return [_style.BlockOpen!, .. inner, _style.BlockClose!];
    }

    /// <summary>A comment that ends the line of an entry, or null if it needs several lines.</summary>
    public string? AtLineEnd(Comment comment)
    {
        string? marker = MarkerAt(CommentPlace.Line);
        if (AsWritten(comment, CommentPlace.Line, marker) is [string written])
        {
            return written;
        }

        if (LinesOf(comment.Text) is not [string line])
        {
            return null;
        }

        return marker is null ? InLine(comment) : $"{marker} {line}".TrimEnd();
    }

    /// <summary>A comment that other text can follow on its line, or null if the format has none such.</summary>
    public string? InLine(Comment comment) =>
        _style.Spell(Defused(string.Join(' ', LinesOf(comment.Text))), lineMarker: null);

    /// <summary>The blanks before a comment that ends a line: those that it had in the same format, or one.</summary>
    public string GapBefore(Comment comment)
    {
        SourceText? source = comment.Span.Source;
        int start = comment.Span.Start;
        if (source is null || !IsFromSameFormat(comment))
        {
            return " ";
        }

        // More than two lined it up with others, which do not come along.
        return source.Slice(source.SkipSpacesBack(start), start) == "  " ? "  " : " ";
    }

    // Whatever some reader takes for a line end starts a new line of the comment.
    private static string[] LinesOf(string text)
    {
        StringBuilder clean = new(text.ReplaceLineEndings("\n").TrimEnd('\n'));
        for (int i = 0; i < clean.Length; i++)
        {
            if (IsUnprintable(clean[i]))
            {
                clean[i] = ' ';
            }
        }

        return clean.ToString().Split('\n');
    }

    private static bool IsUnprintable(char character) =>
        character is not ('\t' or '\n') && (char.IsControl(character) || character is >= '\uFFFD' or '\uFEFF');

    private bool IsFromSameFormat(Comment comment) =>
        comment.Span.Source?.Format?.Name == context.Root.Span.Source?.Format?.Name;

    private string? MarkerAt(CommentPlace place)
    {
        string[] markers = rules.MarkersAt(place, context.Source);
        if (markers.Length < 2)
        {
            return markers.FirstOrDefault();
        }

        // The file's own first comment shows which marker it prefers.
        _firstComment ??= rules.Scan(outline).FirstOrDefault();
        SourceSpan first = _firstComment.Value;
        return Array.Find(markers, marker => first.Source?.Has(first.Start, marker) == true) ?? markers[0];
    }

    // The comment's own text, if that is a comment here too.
    private string[]? AsWritten(Comment comment, CommentPlace place, string? usualMarker)
    {
        if (comment.Span.Source is not { } source)
        {
            return null;
        }

        string written = source.Slice(comment.Span.Start, comment.Span.End).TrimEnd();
        bool isSameFormat = IsFromSameFormat(comment);
        if (isSameFormat && _style.BlockOpen is { } open && written.StartsWith(open, StringComparison.Ordinal))
        {
            LineBreak unindented = new(NewLine: "\n", Indent: "");
            return Reindenting.Apply(written, source.IndentAt(comment.Span.Start), unindented).Split('\n');
        }

        string? marker = Array.Find(
            rules.MarkersAt(place, context.Source), marker => written.StartsWith(marker, StringComparison.Ordinal));
        if (marker is null || !(isSameFormat || marker == usualMarker))
        {
            return null;
        }

        return LinesOf(written) is [string line] ? [line] : null;
    }

    // A blank goes into each "--" or "*/", which would end the comment.
    private string Defused(string text) =>
        _style.ForbiddenInBlock is { } forbidden ? CommentText.Parted(text, forbidden) : text;
}
