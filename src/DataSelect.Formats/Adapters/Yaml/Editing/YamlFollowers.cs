namespace DataSelect.Formats;

/// <summary>Knows what each follower, which is an alias or a merged entry, will show if it is left alone.</summary>
internal sealed class YamlFollowers(YamlLayout layout)
{
    // What each edited node becomes; null when it is removed. An anchor stands before its aliases in the text, so its
    // edit is known in time.
    private readonly Dictionary<Node, Node?> _edited = [];

    public void NoteChange(Change change)
    {
        if (layout.Followed.Count > 0)
        {
            _edited[change.Old] = change.New;
        }
    }

    public void NoteRemovals(Change change)
    {
        foreach (EntryChange entry in change.Removed)
        {
            _edited.TryAdd(entry.Old!, null);
        }
    }

    /// <summary>Notes that an anchored node which leaves its place has come to another.</summary>
    public void NoteArrival(Node written, Node value) => _edited[written] = value;

    public bool IsRemoved(Node node) => _edited.GetValueOrDefault(node, node) is null;

    /// <summary>What the follower will show if it is left alone, or null when what it follows is removed.</summary>
    public Node? WillShow(Node follower)
    {
        Node target = layout.Followed[follower];
        while (!_edited.ContainsKey(target) && layout.Followed.TryGetValue(target, out Node? further))
        {
            target = further;
        }

        return _edited.GetValueOrDefault(target, target);
    }

    /// <summary>Whether a change comes about by itself, because the node's anchor gets the same one.</summary>
    public bool AlreadyFollows(Change change)
    {
        if (!layout.Followed.ContainsKey(change.Old) || WillShow(change.Old) is not { } shown)
        {
            return false;
        }

        return AreSame(shown, change.New, change.Path);
    }

    /// <summary>The entries to write after a merge key, so that an alias becomes the new map.</summary>
    /// <returns>Null when the new value must be written out whole.</returns>
    public MapNode? FindOverrides(Change change)
    {
        if (!OnlyAddsOrEdits(change) || change.New is not MapNode { Tag: null } wanted)
        {
            return null;
        }

        if (WillShow(change.Old) is not MapNode shown)
        {
            return null;
        }

        List<KeyValuePair<string, Node>> overrides = [];
        foreach (EntryChange entry in change.Entries!)
        {
            bool isUnchanged = entry.Old is not null && entry.Inner is null;
            if (isUnchanged)
            {
                continue;
            }

            string key = entry.Key!;
            bool isSupplied = shown.TryGetValue(key, out Node? supplied) && AreSame(supplied, wanted[key], change.Path);
            if (!isSupplied)
            {
                overrides.Add(KeyValuePair.Create(key, entry.New!));
            }
        }

        return MapNode.Create(overrides);
    }

    // A merge key cannot remove, rename or move what it supplies.
    private static bool OnlyAddsOrEdits(Change change) =>
        change is { Entries: not null, Removed.Count: 0, IsReordered: false }
        && change.Entries.All(entry => entry.OldKey is null);

    private static bool AreSame(Node one, Node other, NodePath path) => Change.Between(one, other, path) is null;
}
