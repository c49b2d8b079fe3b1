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
        Node?[] values = [.. map.Values];
        List<KeyValuePair<string, Node>> added = [];
        foreach ((string key, EditTree edit) in edits)
        {
            int index = map.Shape.IndexOf(key);
            Node? value = edit.Edit(index < 0 ? null : values[index]);
            value = map.IsElement && value is not null ? Elements.Mark(key, value) : value;
            if (index >= 0)
            {
                values[index] = value;
            }
            else if (value is not null)
            {
                added.Add(new(key, value));
            }
        }

        if (added.Count == 0 && Array.IndexOf(values, null) < 0)
        {
            return values.AsSpan().SequenceEqual(map.Values!, ReferenceEqualityComparer.Instance) ? map : map.Rebuild(map.Shape, values!);
        }

        return map.WithEntries(map.Shape.Names.Zip(values, KeyValuePair.Create).Where(entry => entry.Value is not null).Concat(added!)!);
    }

    private static ListNode? EditList(Node? node, Dictionary<int, EditTree> edits)
    {
        bool isLone = node is { IsElement: true, Kind: not NodeKind.List } && !Plugins.ParsedText.IsEmptyInput(node);
        ListNode list = node as ListNode ?? (isLone ? new ListNode([node!], node!.Span, node.Hints) : ListNode.Empty);
        Node?[] items = new Node?[Math.Max(list.Count, edits.Keys.Max() + 1)];
        list.Items.CopyTo(items!);
        foreach ((int index, EditTree edit) in edits)
        {
            Node? item = edit.Edit(items[index]);
            items[index] = list.IsElement && item is not null ? Elements.Mark(null, item) : item;
        }

        if (Array.IndexOf(items, null) < 0)
        {
            return items.AsSpan().SequenceEqual(list.Items!, ReferenceEqualityComparer.Instance) ? list : list.Rebuild(items!);
        }

        int[] kept = [.. Enumerable.Range(0, items.Length).Where(i => items[i] is not null)];
        return list.IsElement && kept.Length == 0 ? null : list.Rebuild([.. kept.Select(i => items[i]!)], [.. kept.Select(i => i < list.Count ? i : -1)]);
    }
}
