namespace DataSelect.Formats;

/// <summary>Splices comments into a text, each at its place or the nearest one that can take it.</summary>
internal sealed class CommentSplicer(EditContext context, EntryComments rules)
{
    private const string InnerStep = "  ";

    private readonly SourceText _source = context.Source;
    private readonly Dictionary<int, CommentLines> _lines = [];
    private readonly HashSet<int> _takenPlaces = [];

    // By their start, the comments that are to go. One that a new comment takes the place of is dropped from here.
    private readonly Dictionary<int, Comment> _going = [];

    private Outline Outline => field ??= new Outline(context.Root, _source, rules);

    private CommentSpeller Speller => field ??= new CommentSpeller(context, rules, Outline);

    private HashSet<Node> Roots => field ??= [.. Outline.Documents];

    // For each entry, the last one up to it above which a line can be inserted.
    private OutlineEntry?[] LineOpeners => field ??= FindLineOpeners();

    public void Apply(IReadOnlyList<Comment> removed, IReadOnlyList<Comment> added)
    {
        foreach (Comment comment in removed)
        {
            _going[comment.Span.Start] = comment;
        }

        foreach (Comment comment in added)
        {
            Add(comment);
        }

        foreach ((int offset, CommentLines lines) in _lines)
        {
            context.Insert(offset, lines.Spell(Speller));
        }

        new CommentRemover(context, rules, Outline).Remove(_going.Values, refilledLines: [.. _lines.Keys]);
    }

    private void Add(Comment comment)
    {
        bool isPlaced = comment.Place switch
        {
            CommentPlace.Line => TryAddOnLine(comment),
            CommentPlace.Below => TryAddBelow(comment) || TryAddOnLine(comment),
            _ => false,
        };
        if (!isPlaced)
        {
            AddAbove(comment);
        }
    }

    private bool TryAddOnLine(Comment comment)
    {
        Node entry = comment.Entry;
        int place = rules.FindPlace(entry, _source);
        OutlineEntry? owner = Outline.ByPlace.GetValueOrDefault(place);
        bool ownsPlace = owner?.Node.Span == entry.Span && !owner.IsInText;
        if (!ownsPlace || rules.HoldsText(entry))
        {
            return false;
        }

        if (!rules.TakesOnLine(comment) && !_going.ContainsKey(_source.SkipSpaces(place)))
        {
            return false;
        }

        // A value of several lines has room for a second comment after its closing bracket.
        bool wantsEnd = IsTaken(place) || FollowedClosingBracket(comment);
        if (wantsEnd && place < owner!.End && ClosesWithBracket(owner))
        {
            place = PastComma(owner.End);
        }

        int next = _source.SkipSpaces(place);
        Comment? replaced = _going.GetValueOrDefault(next);
        bool endsLine = _source.IsLineEnd(_source.SkipSpaces(replaced?.Span.End ?? next));
        string? text = endsLine ? Speller.AtLineEnd(comment) : Speller.InLine(comment);
        if (text is null || (endsLine && _takenPlaces.Contains(place)))
        {
            return false;
        }

        if (endsLine)
        {
            _takenPlaces.Add(place);
        }

        if (replaced is null)
        {
            context.Insert(place, rules.BeforeLineComment(entry) + Speller.GapBefore(comment) + text);
            return true;
        }

        _going.Remove(next);
        context.Replace(next, replaced.Span.End, text);
        return true;
    }

    private bool IsTaken(int place)
    {
        int next = _source.SkipSpaces(place);
        bool hasComment = rules.Style.SkipComment(_source, next) > next && !_going.ContainsKey(next);
        return hasComment || _takenPlaces.Contains(place);
    }

    private bool ClosesWithBracket(OutlineEntry entry)
    {
        bool endsAfterChildren = entry.Node.Children.IsEmpty || entry.Node.Children[^1].Span.End < entry.End;
        return entry.Node is not ScalarNode && endsAfterChildren && _source[entry.End - 1] is '}' or ']';
    }

    private int PastComma(int end)
    {
        int next = _source.SkipSpaces(end);
        return _source[next] == ',' ? next + 1 : end;
    }

    private bool TryAddBelow(Comment comment)
    {
        if (Roots.Contains(comment.Entry))
        {
            LinesAt(EndOfDocument(comment.Entry)).Add(comment, indent: "", belongsToPrevious: true);
            return true;
        }

        OutlineEntry? entry = EntryOf(comment.Entry, wantsLast: true);
        if (entry is null || entry.IsInText || LineAfter(entry) is not int line)
        {
            return false;
        }

        string indent = IndentOf(entry);
        if (rules.NestsByIndentation && !_source.SpansLines(entry.Start, entry.End) && WasIndented(comment))
        {
            indent += InnerStep;
        }

        LinesAt(line).Add(comment, indent, belongsToPrevious: true);
        return true;
    }

    private void AddAbove(Comment comment)
    {
        bool isRoot = Roots.Contains(comment.Entry);
        OutlineEntry? entry = isRoot ? FirstEntryOf(comment.Entry) : EntryOf(comment.Entry, wantsLast: false);
        if (entry is null)
        {
            LinesAt(EndOfDocument(comment.Entry)).Add(comment, indent: "", belongsToPrevious: false);
            return;
        }

        if (!OpensLine(entry) && Speller.InLine(comment) is { } inline)
        {
            bool followsBlank = !entry.IsInText && _source.IsBlank(entry.Start - 1);
            context.Insert(entry.Start, followsBlank ? inline + " " : inline);
            return;
        }

        int start = isRoot ? entry.Start : OpenerOf(entry).Start;
        int line = _source.LineStart(start);
        if (isRoot && _going.Count > 0)
        {
            line = StartOfReplacedHeader(comment.Entry) ?? line;
        }

        LinesAt(line).Add(comment, _source.IndentAt(start), belongsToPrevious: false);
    }

    // The entry that opens an entry's line or, after a closing bracket, the line of the one around it.
    private OutlineEntry OpenerOf(OutlineEntry entry)
    {
        while (true)
        {
            OutlineEntry? opener = LineOpeners[Outline.IndexFrom(entry.Start + 1) - 1];
            bool isOnSameLine = opener is not null && opener.Start >= _source.LineStart(entry.Start);
            if (isOnSameLine || entry.Parent is null)
            {
                return opener ?? Outline.Entries[0];
            }

            entry = entry.Parent;
        }
    }

    // A new header stands where the old one did, which may be well above the first entry.
    private int? StartOfReplacedHeader(Node root)
    {
        Comment? first = _going.Values.FirstOrDefault(old => old.Entry == root && old.Place == CommentPlace.Above);
        return first is null ? null : _source.LineStart(first.Span.Start);
    }

    private CommentLines LinesAt(int offset)
    {
        _lines.TryAdd(offset, new CommentLines(_source, offset));
        return _lines[offset];
    }

    // A group stands for its first or last entry, and an attribute or a run of text for the entry before it.
    private OutlineEntry? EntryOf(Node node, bool wantsLast)
    {
        while (Outline.Find(node) is null && !node.Children.IsEmpty)
        {
            node = wantsLast ? node.Children[^1] : node.Children[0];
        }

        return Outline.Find(node) ?? Outline.Entries.ElementAtOrDefault(Outline.IndexFrom(node.Span.EntryStart) - 1);
    }

    private OutlineEntry? FirstEntryOf(Node root)
    {
        OutlineEntry? first = Outline.Entries.ElementAtOrDefault(Outline.IndexFrom(root.Span.EntryStart));
        return first?.Start <= root.Span.End ? first : null;
    }

    private int EndOfDocument(Node root)
    {
        if (root == Outline.Documents[^1])
        {
            return _source.Length;
        }

        return _source.NextLine(root.Span.End);
    }

    private int? LineAfter(OutlineEntry entry)
    {
        int end = rules.Style.SkipLineTrivia(_source, PastComma(entry.End));
        return _source.IsLineEnd(end) ? _source.NextLine(end) : null;
    }

    // An entry that hangs on a dash lines up with its siblings.
    private string IndentOf(OutlineEntry entry)
    {
        if (_source.StartsLine(entry.Start) || !rules.NestsByIndentation)
        {
            return _source.IndentAt(entry.Start);
        }

        return new string(' ', _source.Column(entry.Start));
    }

    private bool OpensLine(OutlineEntry entry) => !entry.IsInText && _source.StartsLine(entry.Start);

    private OutlineEntry?[] FindLineOpeners()
    {
        OutlineEntry?[] openers = new OutlineEntry?[Outline.Entries.Length];
        OutlineEntry? last = null;
        for (int i = 0; i < openers.Length; i++)
        {
            last = OpensLine(Outline.Entries[i]) ? Outline.Entries[i] : last;
            openers[i] = last;
        }

        return openers;
    }

    private static bool FollowedClosingBracket(Comment comment)
    {
        SourceText? origin = comment.Span.Source;
        return origin?[origin.SkipSpaces(origin.LineStart(comment.Span.Start))] is '}' or ']';
    }

    private static bool WasIndented(Comment comment)
    {
        SourceText? origin = comment.Span.Source;
        return origin is not null && origin.Column(comment.Span.Start) > origin.Column(comment.Span.EntryStart);
    }
}
