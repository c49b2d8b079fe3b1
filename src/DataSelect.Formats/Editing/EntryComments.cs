namespace DataSelect.Formats;

/// <summary>Comments for any format, given the place in an entry that its comment follows.</summary>
/// <param name="style">How comments are spelled.</param>
/// <param name="placeOf">Where an entry's comment goes, or -1 for an entry that has no such place.</param>
internal sealed class EntryComments(CommentStyle style, Func<Node, int> placeOf) : ICommentSyntax
{
    // Several entries can have one place, as the attributes of a tag do, and it gets the comment once.
    private readonly HashSet<(EditContext Edit, int Place)> _commented = [];

    public string? GetLineComment(Node entry) => entry.Span.Source is { } source && Place(entry, source) is >= 0 and int place
        ? Joined(style.Texts(source, place, style.SkipLineTrivia(source, place)), ' ')
        : null;

    public string? GetHeadComment(Node entry) => entry.Span is { Source: { } source, EntryStart: int start } && source.StartsLine(start)
        ? Joined(style.Texts(source, style.HeadStart(source, start, 0), start), '\n')
        : null;

    public void SetLineComment(Node entry, string text, EditContext context)
    {
        SourceText source = context.Source;
        int place = Place(entry, source);
        if (!_commented.Add((context, place)))
        {
            return;
        }

        int end = place < 0 ? place : style.SkipLineTrivia(source, place);
        string comment = (place < 0 ? null : style.Spell(text, source.IsLineEnd(end)))
            ?? throw new EditException("this comment cannot stand here: the entry has no line of its own, or the text would end the comment", entry.Span);
        int start = source.SkipSpaces(place);
        bool replaces = start < end;
        context.Replace(replaces && text.Length > 0 ? start : place, replaces ? source.SkipSpacesBack(end) : place, text.Length == 0 ? "" : replaces ? comment : " " + comment);
    }

    private static string? Joined(IEnumerable<string> texts, char separator) => texts.ToArray() is { Length: > 0 } all ? string.Join(separator, all) : null;

    private int Place(Node entry, SourceText source)
    {
        int place = entry.Hints.HasFlag(NodeHints.Inherited) ? -1 : placeOf(entry);
        int comma = place < 0 ? place : source.SkipSpaces(place);
        return source[comma] == ',' && style.EndsLine(source, comma + 1) ? comma + 1 : place;
    }
}
