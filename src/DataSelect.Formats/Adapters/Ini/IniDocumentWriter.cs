using Entry = System.Collections.Generic.KeyValuePair<string, DataSelect.Node>;

namespace DataSelect.Formats;

/// <summary>Writes a whole INI file afresh, and warns where that changes an order which the reader goes by.</summary>
internal sealed class IniDocumentWriter(IniRules rules, WriteContext context)
{
    private readonly IniWriter _writer = new(rules, given: value => value);

    public void Write(Node root)
    {
        Node? written = root.Span.Source?.Format is IniFormat ? root : null;
        MapNode flat = new IniShape(rules, context).Fit(WithPlainPartsApart(root), written);

        // The keys of a section that was selected are printed without its header.
        bool isSection = written is not null && root.Hints.HasFlag(NodeHints.Repeatable);
        if (!isSection || context.Options.FileName is not null)
        {
            _writer.RefuseKeysAtTop(flat, context);
        }

        // Keys come first, because below a header they would belong to its section.
        Entry[] entries = [.. flat.OrderBy(_writer.MayFollowHeader).SelectMany(EachRepeat)];
        WriteEntries(entries);
        if (written?.Span.Source is { } source && ChangesOrderThatCounts(entries, source))
        {
            context.Warn(root, $"the lines are written in another order, and {rules.Reader} goes by their order");
        }
    }

    private static IEnumerable<Entry> EachRepeat(Entry entry) =>
        IniWriter.EachRepeat(entry.Value).Select(repeat => new Entry(entry.Key, repeat));

    private static IEnumerable<Entry> LinesOf(Entry entry) =>
        entry.Value is MapNode section ? section.SelectMany(EachRepeat) : [entry];

    /// <summary>Where the lines stood in the source. New ones have no place.</summary>
    private static int[] PlacesOf(IEnumerable<Entry> lines, SourceText source)
    {
        IEnumerable<SourceSpan> spans = lines.Select(line => line.Value.Span);
        return [.. spans.Where(span => span.Source == source).Select(span => span.EntryStart)];
    }

    private static bool IsAscending(int[] places) => places.SequenceEqual(places.Order());

    // Nobody knows whether the reader of plain INI merges sections, and WireGuard, for one, does not.
    private Node WithPlainPartsApart(Node root)
    {
        if (!rules.IsPlain || root is not MapNode map)
        {
            return root;
        }

        return map.ChangeValues((_, value) => value is MapNode { Repeats: { } parts } ? parts : value);
    }

    private void WriteEntries(Entry[] entries)
    {
        bool followsText = context.Previous is not null;
        foreach ((string key, Node value) in entries)
        {
            if (value is MapNode section)
            {
                string gap = followsText ? "\n" : "";
                context.Output.Write(gap + _writer.Section(key, section, like: null, siblings: [], "\n", context));
            }
            else
            {
                context.Output.Write(_writer.Line(key, value, context) + "\n");
            }

            followsText = true;
        }
    }

    private bool ChangesOrderThatCounts(Entry[] entries, SourceText source)
    {
        if (Array.Exists(entries, entry => rules.IsOrderedSection(entry.Key)))
        {
            // The order inside a section is not in question here.
            int[] places = [.. entries.SelectMany(entry => PlacesOf(LinesOf(entry), source).Order())];
            return !IsAscending(places);
        }

        return Array.Exists(entries, entry => !IsAscending(PlacesOf(OrderedLinesOf(entry), source)));
    }

    private IEnumerable<Entry> OrderedLinesOf(Entry entry) =>
        LinesOf(entry).Where(line => rules.IsOrderedKey(line.Key));
}
