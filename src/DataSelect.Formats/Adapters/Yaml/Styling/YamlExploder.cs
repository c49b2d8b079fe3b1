namespace DataSelect.Formats;

/// <summary>Writes out aliases and merge keys with the text that they stand for, and drops unused anchors.</summary>
/// <remarks>A copy is made by exploding the original inside <see cref="EditContext.Capture"/>.</remarks>
internal sealed class YamlExploder(YamlEntries entries, IEnumerable<Node> values)
{
    private readonly EditContext _context = entries.Context;
    private readonly SourceText _source = entries.Source;
    private readonly YamlPropertySplicer _properties = new(entries);
    private readonly YamlFlowCopies _flow = new(entries);
    private readonly Dictionary<Node, string> _copiedValues = [];
    private readonly Dictionary<Node, string> _copiedEntries = [];

    // For each anchor that is still used, where one of its aliases stands.
    private readonly Dictionary<int, int> _usedAnchors = [];

    public void Apply()
    {
        YamlRanges exploded = new(values, entries);
        foreach (YamlAliasUse alias in entries.Layout.Aliases.Where(alias => !exploded.Contains(alias.Offset)))
        {
            _usedAnchors.TryAdd(alias.AnchorOffset, alias.Offset);
        }

        foreach (Node value in exploded.Outermost)
        {
            Explode(value, isCopy: false);
        }
    }

    private void Explode(Node node, bool isCopy)
    {
        Limits.EnsureStack();
        if (node.Hints.HasFlag(NodeHints.Alias))
        {
            new YamlAliasExpansion(entries, node).Apply(_flow, CopyOfValue);
            return;
        }

        if (YamlAnchorName.On(node, entries.Layout) is { } anchor && Goes(anchor.Start, isCopy))
        {
            _properties.Remove(node, anchor.Start, anchor.End);
        }

        ExplodeEntries(node, isCopy);
    }

    private bool Goes(int anchor, bool isCopy) => isCopy || !_usedAnchors.ContainsKey(anchor);

    private void ExplodeEntries(Node node, bool isCopy)
    {
        if (node is ScalarNode)
        {
            return;
        }

        List<Node> merges = [];
        foreach ((string? key, Node value) in entries.WrittenIn(node))
        {
            if (key == YamlSchema.MergeKey && _source[value.Span.EntryStart] == '<' && YamlMerger.CanMerge(value))
            {
                merges.Add(value);
            }
            else
            {
                ExplodeEntry(key, value, isCopy);
            }
        }

        if (merges.Count == 0)
        {
            return;
        }

        if (!isCopy)
        {
            merges.ForEach(RefuseUsedAnchorIn);
        }

        new YamlMergeExpansion(entries, (MapNode)node, merges).Apply(_flow, CopyOfEntry);
    }

    private void ExplodeEntry(string? key, Node value, bool isCopy)
    {
        int start = value.Span.EntryStart;
        if (key is not null && _source[start] == '*')
        {
            int colon = _source.SkipSpaces(entries.KeyEnd(value));
            _context.Replace(start, colon, YamlScalarText.Key(key, value.Is(YamlStyle.InFlow)));
        }
        else if (key is not null && _source[start] == '&' && Goes(start, isCopy))
        {
            _context.Delete(start, _source.SkipSpaces(YamlText.SkipProperty(_source, start)));
        }

        Explode(value, isCopy);
    }

    // As in "<<: &defaults {a: 1}", whose map is dissolved.
    private void RefuseUsedAnchorIn(Node node)
    {
        if (node.Hints != NodeHints.None)
        {
            return;
        }

        YamlAnchorName? anchor = YamlAnchorName.On(node, entries.Layout);
        if (anchor is not null && _usedAnchors.TryGetValue(anchor.Start, out int use))
        {
            throw anchor.StillUsedAt(use);
        }

        Limits.EnsureStack();
        foreach (Node child in node.Children)
        {
            RefuseUsedAnchorIn(child);
        }
    }

    // The text of a value, without its anchor and tag.
    private string CopyOfValue(Node value)
    {
        if (!_copiedValues.TryGetValue(value, out string? text))
        {
            int end = value.Is(YamlStyle.Block) ? _source.LineEnd(value.Span.End) : value.Span.End;
            text = Copy(value, value.Span.Start, end, () => ExplodeEntries(value, isCopy: true));
            _copiedValues[value] = text;
        }

        return text;
    }

    // The text of an entry of a block map, with the comment on its last line.
    private string CopyOfEntry(string key, Node value)
    {
        if (!_copiedEntries.TryGetValue(value, out string? text))
        {
            int end = _source.LineEnd(value.Span.End);
            text = Copy(value, value.Span.EntryStart, end, () => ExplodeEntry(key, value, isCopy: true));
            _copiedEntries[value] = text;
        }

        return text;
    }

    private string Copy(Node value, int start, int end, Action explode)
    {
        // The other half of a template's "if" may stand outside the text.
        if (entries.Layout.Template?.FirstLine(start, end) is not null)
        {
            entries.RefuseTemplateIn(value);
        }

        return _context.Capture(start, end, explode);
    }
}
