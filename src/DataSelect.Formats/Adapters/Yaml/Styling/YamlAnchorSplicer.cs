namespace DataSelect.Formats;

/// <summary>Adds, renames and removes anchors, and sees that every alias keeps its meaning.</summary>
internal sealed class YamlAnchorSplicer(YamlEntries entries)
{
    private readonly EditContext _context = entries.Context;
    private readonly YamlPropertySplicer _properties = new(entries);

    public void Apply(IReadOnlyDictionary<Node, string> names)
    {
        Dictionary<int, YamlAnchorName> old = YamlAnchorName.AllIn(entries.Layout).ToDictionary(each => each.Start);
        List<YamlAnchorName> named = [];
        foreach ((Node node, string name) in names)
        {
            if (Splice(node, name) is { } anchor)
            {
                named.Add(anchor);
            }
        }

        IEnumerable<YamlAnchorName> kept = old.Values.Where(anchor => NewName(anchor, names) == anchor.Name);
        YamlAnchorIndex index = new(kept.Concat(named), _context.Root);
        foreach (YamlAliasUse alias in entries.Layout.Aliases)
        {
            YamlAnchorName anchor = old[alias.AnchorOffset];
            Follow(alias, anchor, NewName(anchor, names), index);
        }

        foreach (YamlAnchorName anchor in named)
        {
            if ((index.Before(anchor.Start, anchor.Name) ?? index.After(anchor.Start, anchor.Name)) is not null)
            {
                string reason = $"the anchor &{anchor.Name} is now there twice, which PyYAML refuses";
                _context.Writing.Warn(anchor.Node, reason);
            }
        }
    }

    private static string NewName(YamlAnchorName anchor, IReadOnlyDictionary<Node, string> names) =>
        names.GetValueOrDefault(anchor.Node, anchor.Name);

    // Returns the anchor if it is new or has a new name.
    private YamlAnchorName? Splice(Node node, string name)
    {
        YamlAnchorName? old = YamlAnchorName.On(node, entries.Layout);
        if (name == (old?.Name ?? ""))
        {
            return null;
        }

        if (old is null)
        {
            _properties.Add(node, "&" + name);

            // It will stand before the anchor of a first key, which starts where its map does.
            int start = node.IsBlockCollection ? Math.Max(node.Span.Start - 1, node.Span.EntryStart) : node.Span.Start;
            return new YamlAnchorName(name, start, start, node);
        }

        if (name.Length == 0)
        {
            _properties.Remove(node, old.Start, old.End);
            return null;
        }

        _context.Replace(old.Start, old.End, "&" + name);
        return old with { Name = name };
    }

    private void Follow(YamlAliasUse alias, YamlAnchorName anchor, string name, YamlAnchorIndex index)
    {
        if (name.Length == 0)
        {
            throw anchor.StillUsedAt(alias.Offset);
        }

        YamlAnchorName meant = index.Before(alias.Offset, name)!;
        if (meant.Node != anchor.Node)
        {
            int line = entries.Source.Locate(alias.Offset).Line;
            throw new EditException(
                $"with a second anchor &{name}, the alias on line {line} would change its meaning",
                meant.Span);
        }

        if (name != alias.Name)
        {
            _context.Replace(alias.Offset, YamlText.SkipProperty(entries.Source, alias.Offset), "*" + name);
        }
    }
}
