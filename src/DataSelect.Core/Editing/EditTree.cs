namespace DataSelect.Editing;

/// <summary>Edits gathered by path, so that each container is rebuilt once however many of its entries change.</summary>
internal sealed class EditTree
{
    private OrderedDictionary<string, EditTree>? _keys;
    private Dictionary<int, EditTree>? _indexes;
    private Node? _value;
    private Node? _seed;
    private bool _removes;

    public bool IsEmpty => _keys is null && _indexes is null && _value is null && !_removes;

    public EditTree At(NodePath path)
    {
        EditTree tree = this;
        foreach (NodePath step in path.Steps())
        {
            tree = step.Key is null ? Branch(tree._indexes ??= [], step.Index) : Branch(tree._keys ??= [], step.Key);
        }

        return tree;
    }

    /// <summary>Replaces the node here. Edits further down no longer count.</summary>
    public void Set(Node value) => _value = value;

    /// <summary>Gives the node to start from where there is none yet.</summary>
    public void Seed(Node value) => _seed = value;

    public void Remove() => _removes = true;

    public Node Apply(Node root) => Edit(root) ?? root switch
    {
        ListNode list => list.Rebuild([], []),
        MapNode map => map.WithEntries([]),
        _ => MapNode.Empty,
    };

    private static EditTree Branch<TKey>(IDictionary<TKey, EditTree> branches, TKey key) =>
        branches.TryGetValue(key, out EditTree? branch) ? branch : branches[key] = new EditTree();

    // Null stands for "no node", going in and coming out.
    private Node? Edit(Node? node)
    {
        Limits.EnsureStack();
        node ??= _seed;
        if (_removes)
        {
            return null;
        }

        if (_value is not null)
        {
            return Replace(node, _value);
        }

        node = _keys is null ? node : EditMap(node, _keys);
        return _indexes is null ? node : EditList(node, _indexes);
    }

    // Keeping the old node when the value is the same keeps its spelling too.
    private static Node Replace(Node? old, Node value) =>
        value is not ScalarNode scalar ? value
        : old is MapNode { IsElement: true } element ? Elements.WithText(element, scalar)
        : NodeEquality.ChangesNothing(old, value) ? old
        : value;

    private static MapNode EditMap(Node? node, OrderedDictionary<string, EditTree> edits)
    {
        MapNode map = node as MapNode ?? (node is ScalarNode { IsElement: true } element ? Elements.AsMap(element) : MapNode.Empty);
        List<(string Key, Node? Value)> changes = new(edits.Count);
        foreach ((string key, EditTree edit) in edits)
        {
            Node? old = map.Find(key);
            Node? value = edit.Edit(old);
            if (map.IsElement && value is not null)
            {
                value = Elements.Mark(key, value);
            }

            if (value != old)
            {
                changes.Add((key, value));
            }
        }

        return ChildEdits.Apply(map, changes);
    }

    private static ListNode? EditList(Node? node, Dictionary<int, EditTree> edits)
    {
        bool isLone = node is { IsElement: true, Kind: not NodeKind.List } && !Plugins.ParsedText.IsEmptyInput(node);
        ListNode list = node as ListNode ?? (isLone ? new ListNode([node!], node!.Span, node.Hints) : ListNode.Empty);
        List<(int Index, Node? Item)> changes = new(edits.Count);
        foreach ((int index, EditTree edit) in edits)
        {
            Node? old = list.Find(index);
            Node? item = edit.Edit(old);
            if (list.IsElement && item is not null)
            {
                item = Elements.Mark(null, item);
            }

            if (item != old)
            {
                changes.Add((index, item));
            }
        }

        // An element that has lost all its repetitions is gone.
        ListNode edited = ChildEdits.Apply(list, changes);
        return edited is { IsElement: true, Count: 0 } ? null : edited;
    }
}
