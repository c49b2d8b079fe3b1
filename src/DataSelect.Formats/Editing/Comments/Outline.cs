namespace DataSelect.Formats;

/// <summary>The entries of a text in the order in which they are written, each before those inside it.</summary>
internal sealed class Outline
{
    private readonly EntryComments _rules;
    private readonly Dictionary<SourceSpan, OutlineEntry> _bySpan = [];
    private readonly List<OutlineEntry> _found = [];

    public Outline(Node root, SourceText source, EntryComments rules)
    {
        _rules = rules;
        Source = source;
        Documents = root.IsDocuments && root.Children.Length > 0 ? [.. root.Children] : [root];
        foreach (Node document in Documents)
        {
            Visit(document, parent: null, isRoot: true, isInText: false);
        }

        Entries = [.. _found.OrderBy(entry => entry.Start)];
    }

    public SourceText Source { get; }

    public Node[] Documents { get; }

    public OutlineEntry[] Entries { get; }

    /// <summary>The scalars, in which no comment can start, in no order.</summary>
    public List<Node> Scalars { get; } = [];

    /// <summary>By the place of a comment on a line, the innermost entry that has it.</summary>
    public Dictionary<int, OutlineEntry> ByPlace => field ??= IndexPlaces();

    public OutlineEntry? Find(Node node) => _bySpan.GetValueOrDefault(node.Span);

    /// <summary>The index of the first entry that starts at an offset or later; the count if none does.</summary>
    public int IndexFrom(int offset)
    {
        int low = 0;
        int high = Entries.Length;
        while (low < high)
        {
            int middle = low + ((high - low) / 2);
            if (Entries[middle].Start < offset)
            {
                low = middle + 1;
            }
            else
            {
                high = middle;
            }
        }

        return low;
    }

    // A subtable is written before or after its table, and not in it.
    private static OutlineEntry? Around(int start, OutlineEntry? parent) =>
        start >= parent?.Start && start <= parent.End ? parent : null;

    private void Visit(Node node, OutlineEntry? parent, bool isRoot, bool isInText)
    {
        if (node.Hints.HasFlag(NodeHints.Inherited) || node.Span.Source is null)
        {
            return;
        }

        Limits.EnsureStack();
        if (node.Repeats is { } repeats)
        {
            VisitAll(repeats.Items, parent, isInText);
            return;
        }

        if (_rules.IsEntry(node, isRoot))
        {
            // A root's entry may start at the marker of its document, and its comments stand after that.
            int start = isRoot && Source.StartsLine(node.Span.Start) ? node.Span.Start : node.Span.EntryStart;
            parent = new OutlineEntry(node, start, _rules.EndOf(node), Around(start, parent), isInText);
            _found.Add(parent);
            _bySpan.TryAdd(node.Span, parent);
        }

        if (node is ScalarNode)
        {
            Scalars.Add(node);
        }
        else if (!node.Hints.HasFlag(NodeHints.Alias))
        {
            VisitAll(node.Children, parent, node is MapNode ? _rules.HoldsText(node) : isInText);
        }
    }

    private void VisitAll(ReadOnlySpan<Node> nodes, OutlineEntry? parent, bool isInText)
    {
        foreach (Node node in nodes)
        {
            Visit(node, parent, isRoot: false, isInText);
        }
    }

    private Dictionary<int, OutlineEntry> IndexPlaces()
    {
        Dictionary<int, OutlineEntry> byPlace = [];
        foreach (OutlineEntry entry in Entries)
        {
            int place = _rules.FindPlace(entry.Node, Source);
            if (place >= 0)
            {
                byPlace[place] = entry;
            }
        }

        return byPlace;
    }
}
