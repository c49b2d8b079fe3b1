namespace DataSelect.Formats;

/// <summary>Adds and removes the sections of an INI file.</summary>
/// <remarks>A part is one header with its entries. A section has several if its header repeats.</remarks>
internal sealed class IniSections
{
    private readonly EditContext _context;
    private readonly IniRules _rules;
    private readonly IniWriter _writer;
    private readonly SectionSpacing _spacing;
    private readonly IniTransplants _transplants;
    private readonly Dictionary<Node, int> _startsOfCarried = [];

    // Where the header of each part starts, and where each directive does, in the order of the file.
    private readonly List<int> _headers;
    private readonly List<int> _directives;

    public IniSections(EditContext context, IniRules rules, IniWriter writer)
    {
        _context = context;
        _rules = rules;
        _writer = writer;
        _transplants = new IniTransplants(context, rules, writer);

        MapNode root = (MapNode)context.Root;
        _headers = StartsOf(root.Where(entry => entry.Value is MapNode));
        _directives = StartsOf(root.Where(entry => rules.IsDirective(entry.Key)));
        _spacing = new SectionSpacing(context, IniFormat.CommentStyle)
        {
            Gap = new SectionGap(context.Source, IniFormat.CommentStyle, () => _headers),
        };
        Model = FindModel(root);
        Comments = new CommentCarrier(context.Source, IniFormat.CommentStyle);
    }

    /// <summary>The written entry whose style a new one copies when it has no neighbour.</summary>
    public Node? Model { get; }

    /// <summary>The comments of the keys that become sections, and of the sections that become keys.</summary>
    public CommentCarrier Comments { get; }

    public bool HasHeaders => _headers.Count > 0;

    /// <summary>Where the first key at the top goes. A directive goes last, so that it overrides the file.</summary>
    public int PlaceOfFirstKey => !HasHeaders || _rules.HasDirectives ? Source.Length : _spacing.Top(_headers[0]);

    private SourceText Source => _context.Source;

    private bool IsSpaced => _spacing.IsSpaced(HasHeaders ? _headers[^1] : null);

    // The entries of the last section that has any. They show whether signs line up, and values are quoted.
    private Node[] ModelLines => field ??=
        _context.Root.Children.ToArray().LastOrDefault(entry => !entry.Children.IsEmpty)?.Children.ToArray() ?? [];

    public static Node? FirstWithValue(Node section) =>
        section.FirstBelow(node => node != section && node.Span.End > node.Span.Start);

    public int NextHeader(int offset)
    {
        int index = IndexAfter(_headers, offset);
        return index < _headers.Count ? _headers[index] : Source.Length;
    }

    public Range LinesBelowHeader(Node part) => Source.NextLine(part.Span.Start)..NextHeader(part.Span.EntryStart);

    /// <summary>Takes the comments of a key or a section that is about to be removed, for its new form.</summary>
    public void TakeComments(string name, Node written)
    {
        // Other dialects do not all take a comment after a value that they take after a header.
        SourceSpan span = written.Span;
        int place = written is MapNode ? span.Start : span.End;
        int start = Comments.Take(name, span.EntryStart, _rules.IsPlain ? place : -1);
        _startsOfCarried[written] = start;
        _context.Delete(start, Source.LineStart(span.EntryStart));
    }

    /// <summary>Tells what becomes of the keys above the first header, from which sections are set apart.</summary>
    public void NoteTopKeys(EntryPlan plan)
    {
        _spacing.NoteDeleted(plan);
        if (plan.Count == 0 && plan.HasInserted)
        {
            _spacing.NoteInserted(PlaceOfFirstKey);
        }
    }

    /// <summary>Adds parts below a written one, or last when that is null.</summary>
    public void InsertAfter(Node? previous, string name, IEnumerable<Node> parts, Node? like)
    {
        bool goesLast = previous is null || NextHeader(previous.Span.EntryStart) == Source.Length;
        int offset = goesLast ? Source.Length : _spacing.After(previous!.Span.End);
        foreach (Node part in parts)
        {
            _spacing.Insert(offset, Spell(name, (MapNode)part, like), IsSpaced);
        }
    }

    public void InsertAbove(Node next, string name, IEnumerable<Node> parts, Node? like)
    {
        foreach (Node part in parts)
        {
            _spacing.InsertAbove(_spacing.StartOf(next), Spell(name, (MapNode)part, like), IsSpaced);
        }
    }

    /// <summary>Removes parts. A directive among the lines of one is not its own, and stays.</summary>
    public void Remove(IEnumerable<Node> parts)
    {
        foreach (Node written in parts)
        {
            SourceSpan part = written.Span;
            int start = _startsOfCarried.GetValueOrDefault(written, _context.RemovalStart(written));
            for (int i = IndexAfter(_directives, start); i < _directives.Count && _directives[i] < part.End; i++)
            {
                _context.Delete(Source.LineStart(start), Source.LineStart(_directives[i]));
                start = Source.NextLine(_directives[i]);
            }

            _spacing.Remove(start, part.End);
        }
    }

    /// <summary>Deletes what only the whole edit shows to be left over.</summary>
    public void Finish(bool closesUpTop)
    {
        _spacing.RemoveClosingComments(_transplants.HasTaken);
        if (closesUpTop)
        {
            _spacing.CloseUpTop();
        }
    }

    private static List<int> StartsOf(IEnumerable<KeyValuePair<string, Node>> entries)
    {
        IEnumerable<Node> written = entries.SelectMany(entry => IniKeyPlan.WrittenOf(entry.Value));
        return [.. written.Select(node => node.Span.EntryStart).Order()];
    }

    /// <summary>The first entry with a value in the last section that has one; else the first entry of all.</summary>
    private static Node? FindModel(Node root)
    {
        Node? inSection = null;
        foreach (Node section in root.Children)
        {
            inSection = FirstWithValue(section) ?? inSection;
        }

        return inSection ?? root.FirstBelow(node => node is ScalarNode);
    }

    /// <summary>The index of the first of the sorted offsets that lies after this one.</summary>
    private static int IndexAfter(List<int> offsets, int offset)
    {
        int index = offsets.BinarySearch(offset);
        return index < 0 ? ~index : index + 1;
    }

    private string Spell(string name, MapNode part, Node? like)
    {
        string text = _transplants.Section(name, part, like)
            ?? _writer.Section(name, part, like, ModelLines, Source.NewLine, _context.Writing);
        return Comments.Around(name, text, indent: "");
    }
}
