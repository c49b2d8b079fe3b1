namespace DataSelect.Formats;

/// <summary>Comments for any format, given the place in an entry that its comment follows.</summary>
/// <param name="style">How comments are spelled.</param>
/// <param name="placeOf">Where an entry's comment goes, or -1 for an entry that has no such place.</param>
internal sealed class EntryComments(CommentStyle style, Func<Node, int> placeOf) : ICommentSyntax
{
    private const int NoPlace = -1;

    // Several entries can have one place, as the attributes of a tag do, and it gets the comment once.
    private readonly HashSet<(EditContext Edit, int Place)> _commented = [];

    public string? GetLineComment(Node entry)
    {
        if (entry.Span.Source is not { } source)
        {
            return null;
        }

        int place = FindPlace(entry, source);
        if (place < 0)
        {
            return null;
        }

        return JoinComments(source, place, style.SkipLineTrivia(source, place), ' ');
    }

    public string? GetHeadComment(Node entry)
    {
        int start = entry.Span.EntryStart;
        if (entry.Span.Source is not { } source || !source.StartsLine(start))
        {
            return null;
        }

        return JoinComments(source, style.HeadStart(source, start, floor: 0), start, '\n');
    }

    public void SetLineComment(Node entry, string text, EditContext context)
    {
        SourceText source = context.Source;
        int place = FindPlace(entry, source);
        bool isFirstAtPlace = _commented.Add((context, place));
        if (!isFirstAtPlace)
        {
            return;
        }

        if (place < 0)
        {
            throw CannotStandAt(entry);
        }

        int oldStart = source.SkipSpaces(place);
        int oldEnd = style.SkipLineTrivia(source, place);
        string comment = style.Spell(text, source.IsLineEnd(oldEnd)) ?? throw CannotStandAt(entry);
        bool hasOldComment = oldStart < oldEnd;
        if (hasOldComment && text.Length == 0)
        {
            context.Delete(place, source.SkipSpacesBack(oldEnd));
        }
        else if (hasOldComment)
        {
            context.Replace(oldStart, source.SkipSpacesBack(oldEnd), comment);
        }
        else if (text.Length > 0)
        {
            context.Insert(place, " " + comment);
        }
    }

    private static EditException CannotStandAt(Node entry) => new(
        "this comment cannot stand here: the entry has no line of its own, or the text would end the comment",
        entry.Span);

    private string? JoinComments(SourceText source, int start, int end, char separator)
    {
        string[] texts = [.. style.Texts(source, start, end)];
        if (texts.Length == 0)
        {
            return null;
        }

        return string.Join(separator, texts);
    }

    private int FindPlace(Node entry, SourceText source)
    {
        if (entry.Hints.HasFlag(NodeHints.Inherited))
        {
            return NoPlace;
        }

        int place = placeOf(entry);
        if (place < 0)
        {
            return NoPlace;
        }

        // The comment goes after a comma that ends the line.
        int next = source.SkipSpaces(place);
        if (source[next] == ',' && style.EndsLine(source, next + 1))
        {
            return next + 1;
        }

        return place;
    }
}
