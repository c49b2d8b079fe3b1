namespace DataSelect.Formats;

/// <summary>Comments for any format, which says where its entries start and end.</summary>
/// <param name="style">How comments are spelled.</param>
internal abstract class EntryComments(CommentStyle style) : ICommentSyntax
{
    protected const int NoPlace = -1;

    // Several entries can have one place, as the attributes of a tag do, and it gets the comment once.
    private readonly HashSet<(EditContext Edit, int Place)> _commented = [];

    public CommentStyle Style => style;

    /// <summary>Whether a comment that is indented under an entry counts as inside it.</summary>
    public virtual bool NestsByIndentation => false;

    /// <summary>Where an entry's comment goes, or -1 for an entry that has no such place.</summary>
    public abstract int PlaceOf(Node entry);

    /// <summary>Whether a node starts with text of its own, which a group of blocks or a root may not.</summary>
    public virtual bool IsEntry(Node node, bool isRoot) => !isRoot;

    public virtual int EndOf(Node entry) => entry.Span.End;

    /// <summary>Whether blanks between the entries of a container are data.</summary>
    public virtual bool HoldsText(Node container) => false;

    /// <summary>Whether the file's reader surely takes this comment after its entry.</summary>
    public virtual bool TakesOnLine(Comment comment) => true;

    /// <summary>The markers that the file's reader takes at a place. The first is the usual one.</summary>
    public virtual string[] MarkersAt(CommentPlace place, SourceText source) => style.LineMarkers;

    /// <summary>Where each comment of a text stands.</summary>
    public abstract IEnumerable<SourceSpan> Scan(Outline outline);

    public virtual bool WelcomesComments(SourceText text) => true;

    public virtual IReadOnlyList<Comment> FindComments(ParsedText text)
    {
        if (!style.MayOccurIn(text.Source))
        {
            return [];
        }

        Outline outline = new(text.Root, text.Source, this);
        return new CommentOwners(outline, this).Assign([.. Scan(outline)]);
    }

    public virtual void EditComments(IReadOnlyList<Comment> removed, IReadOnlyList<Comment> added, EditContext context)
    {
        new CommentSplicer(context, this).Apply(removed, added);
    }

    /// <summary>What must follow a value before a comment can.</summary>
    public virtual string BeforeLineComment(Node entry) => "";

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

    public virtual void SetLineComment(Node entry, string text, EditContext context)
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
        string? marker = source.IsLineEnd(oldEnd) ? MarkersAt(CommentPlace.Line, source).FirstOrDefault() : null;
        string comment = style.Spell(text, marker) ?? throw CannotStandAt(entry);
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
            context.Insert(place, $"{BeforeLineComment(entry)} {comment}");
        }
    }

    /// <summary>Like <see cref="PlaceOf"/>, but past a comma that ends the line.</summary>
    public int FindPlace(Node entry, SourceText source)
    {
        if (entry.Hints.HasFlag(NodeHints.Inherited))
        {
            return NoPlace;
        }

        int place = PlaceOf(entry);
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
}
