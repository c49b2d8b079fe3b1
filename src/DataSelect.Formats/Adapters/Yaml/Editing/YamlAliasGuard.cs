namespace DataSelect.Formats;

/// <summary>Applies the rules for anchors to one edit: aliases follow, edits through them override, and anchors in use stay.</summary>
internal sealed class YamlAliasGuard(EditContext context)
{
    private readonly YamlLayout _layout = (YamlLayout)context.Layout!;
    private readonly List<(int Start, int End)> _dropped = [];

    // What each edited node becomes; null when it is removed. Anchors come first in the text, so they are known in time.
    private readonly Dictionary<Node, Node?> _edited = [];

    /// <summary>Notes a change, and tells whether it comes about by itself because the node's anchor gets the same one.</summary>
    public bool AlreadyFollows(Change change)
    {
        if (_layout.Followed.Count == 0)
        {
            return false;
        }

        _edited[change.Old] = change.New;
        return _layout.Followed.ContainsKey(change.Old) && Followed(change.Old) is { } followed && Change.Between(followed, change.New, change.Path) is null;
    }

    /// <summary>The entries to write after a merge key so that an alias becomes the new map; null when it must be written out whole.</summary>
    public MapNode? Override(Change change) =>
        change is { Entries: not null, Removed.Count: 0, IsReordered: false, New: MapNode { Tag: null } wanted } && Followed(change.Old) is MapNode followed
        && !change.Entries.Any(entry => entry.OldKey is not null)
            ? MapNode.Create(change.Entries.Where(entry => entry.Old is null || entry.Inner is not null)
                .Where(entry => !followed.TryGetValue(entry.Key!, out Node? supplied) || Change.Between(supplied, wanted[entry.Key!], change.Path) is not null)
                .Select(entry => KeyValuePair.Create(entry.Key!, entry.New!)))
            : null;

    /// <summary>The plan for a container, in which edited entries that a merge supplies are new ones that override them.</summary>
    public EntryPlan Plan(Change change)
    {
        IReadOnlyList<KeyValuePair<string, Node>> hidden = context.HiddenEntries(change.Old);
        List<EntryChange> removed = [.. change.Removed.Where(entry => !IsInherited(entry.Old))];
        Node? lost = change.Removed.Select(entry => entry.Old).Concat(change.Entries!.Where(entry => entry.OldKey is not null).Select(entry => entry.Old))
            .FirstOrDefault(old => IsInherited(old) && Followed(old!) is not null);

        // A map that is replaced as a whole, rather than edited, gives up its merge keys.
        bool unmerges = lost is not null && change.New.Span != change.Old.Span;
        if (lost is not null && !unmerges)
        {
            SourceSpan merge = hidden.First(entry => entry.Key == "<<").Value.Span;
            throw new EditException(
                $"this merge key supplies {JsonText.Quote(((MapNode)change.Old).First(entry => entry.Value == lost).Key)} from the anchor at line {lost.Location.Line}, so it cannot be deleted here",
                merge with { Start = merge.EntryStart });
        }

        bool Overrides(EntryChange entry) => unmerges || (entry.Inner is not null && !AlreadyFollows(entry.Inner));
        List<EntryChange> entries =
        [
            .. change.Entries!.Where(entry => !IsInherited(entry.Old)),
            .. change.Entries!.Where(entry => IsInherited(entry.Old) && Overrides(entry)).Select(entry => new EntryChange(entry.Key, null, entry.New)),
        ];
        removed.AddRange(hidden.Where(entry => unmerges && entry.Key == "<<").Select(entry => new EntryChange(null, entry.Value, null)));
        NoteRemovals(change);
        removed.ForEach(entry => NoteDropped(entry.Old!.Span.EntryStart, entry.Old.Span.End));
        WarnOfUncovered(change, hidden, unmerges);
        return new EntryPlan(entries, removed, change.IsReordered ? Reordering.All : Reordering.None, hidden.Where(entry => !unmerges || entry.Key != "<<"));
    }

    public void NoteRemovals(Change change)
    {
        foreach (EntryChange entry in change.Removed)
        {
            _edited[entry.Old!] = null;
            NoteDropped(entry.Old!.Span.EntryStart, IsInherited(entry.Old) ? entry.Old.Span.EntryStart : entry.Old.Span.End);
        }
    }

    /// <summary>Notes text that goes, with any anchors and aliases in it.</summary>
    public void NoteDropped(int start, int end, bool keepsAlias = false)
    {
        if (!keepsAlias && _layout.Aliases.Count > 0 && end > start)
        {
            _dropped.Add((start, end));
        }
    }

    public void RefuseBrokenAliases()
    {
        _dropped.Sort();
        int[] starts = [.. _dropped.Select(range => range.Start)];
        bool IsDropped(int offset) => Array.BinarySearch(starts, offset) is var found && (found >= 0 || (~found > 0 && offset < _dropped[~found - 1].End));
        foreach ((string name, int offset, int anchor) in _layout.Aliases.Where(use => IsDropped(use.AnchorOffset) && !IsDropped(use.Offset)))
        {
            throw new EditException(
                $"the anchor &{name} would go, but the alias on line {context.Source.Locate(offset).Line} still uses it",
                new SourceSpan(context.Source, anchor, anchor, anchor + 1 + name.Length));
        }
    }

    private static bool IsInherited(Node? node) => node is not null && node.Hints.HasFlag(NodeHints.Inherited);

    // What an alias or a merged entry will show if it is left alone.
    private Node? Followed(Node follower)
    {
        Node target = _layout.Followed[follower];
        while (!_edited.ContainsKey(target) && _layout.Followed.TryGetValue(target, out Node? further))
        {
            target = further;
        }

        return _edited.GetValueOrDefault(target, target);
    }

    private void WarnOfUncovered(Change change, IReadOnlyList<KeyValuePair<string, Node>> hidden, bool unmerges)
    {
        IEnumerable<MapNode> sources = hidden.Where(entry => entry.Key == "<<" && !unmerges).SelectMany(entry => entry.Value as ListNode ?? (IEnumerable<Node>)[entry.Value]).OfType<MapNode>();
        foreach (EntryChange entry in change.Removed.Where(entry => !IsInherited(entry.Old)))
        {
            if (sources.Any(source => source.TryGetValue(entry.Key!, out Node? supplied) && _edited.GetValueOrDefault(supplied, supplied) is not null))
            {
                context.Writing.Warn(entry.Old!, $"{change.Path.Append(entry.Key!)} now has the value that the merge key supplies");
            }
        }
    }
}
