namespace DataSelect.Formats;

/// <summary>Gives a map the entries that its merge keys, such as <c>&lt;&lt;: *base</c>, supply.</summary>
internal sealed class YamlMerger(ReadContext context, YamlAnchors anchors)
{
    // A merged entry is a node of its own. Before more than this many are made, the whole text is checked against
    // the limits.
    private const int EntriesBeforeMeasuring = 100_000;

    private long _mergedEntries;

    /// <summary>Whether a merge key can have this value: a map, or a list of maps.</summary>
    public static bool CanMerge(Node value) =>
        value is MapNode || (value is ListNode list && list.All(item => item is MapNode));

    /// <summary>Puts merged entries at the place of their merge key. Own keys win, then earlier sources.</summary>
    public MapNode Merge(MapNode own, List<Node> merges)
    {
        CountEntries(merges);

        OrderedDictionary<string, Node> entries = [];
        int nextOwn = 0;
        foreach (Node merge in merges)
        {
            while (nextOwn < own.Count && own.Values[nextOwn].Span.EntryStart < merge.Span.EntryStart)
            {
                entries[own.Keys[nextOwn]] = own.Values[nextOwn];
                nextOwn++;
            }

            AddInherited(entries, own, merge);
        }

        MapNode unplaced = MapNode.Create(entries.Concat(own.Skip(nextOwn)));
        MapNode merged = (MapNode)unplaced.Annotate(own.Span, NodeHints.None, tag: null);
        context.MoveHidden(own, merged);
        foreach (Node merge in merges)
        {
            context.Hide(merged, YamlSchema.MergeKey, merge);
        }

        context.HasAliases = true;
        return merged;
    }

    /// <summary>The maps that the value of a merge key names.</summary>
    public static IEnumerable<MapNode> SourcesOf(Node merge) =>
        merge is ListNode list ? list.Cast<MapNode>() : [(MapNode)merge];

    private void AddInherited(OrderedDictionary<string, Node> entries, MapNode own, Node merge)
    {
        foreach (MapNode source in SourcesOf(merge))
        {
            foreach ((string key, Node value) in source)
            {
                if (!own.ContainsKey(key) && !entries.ContainsKey(key))
                {
                    entries[key] = anchors.CreateFollower(value, value.Span, NodeHints.Inherited);
                }
            }
        }
    }

    private void CountEntries(List<Node> merges)
    {
        bool isMeasured = _mergedEntries > EntriesBeforeMeasuring;
        foreach (MapNode source in merges.SelectMany(SourcesOf))
        {
            _mergedEntries += source.Count;
        }

        if (!isMeasured && _mergedEntries > EntriesBeforeMeasuring)
        {
            MeasureWholeText();
        }
    }

    // Reading without making the merges passes or fails the limits at little cost.
    private void MeasureWholeText()
    {
        SourceText source = context.Source;
        SourceText copy = new(source.Memory, source.Name, firstLine: source.Locate(0).Line);
        ParsedText.Read(copy, new MeasuringFormat(), context.Strict, context.Limits);
    }

    private sealed class MeasuringFormat : IDataFormat
    {
        public string Name => "yaml";

        public Node Read(ReadContext context) =>
            YamlTemplateReading.Read(context, allowsTemplates: true, onlyMeasures: true);

        public void Write(Node root, WriteContext context) => throw new NotSupportedException();
    }
}
