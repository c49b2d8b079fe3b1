using DataSelect.Plugins;

namespace DataSelect.Editing;

/// <summary>Edits gathered by path, so that each container is rebuilt once however many entries change.</summary>
internal sealed class EditTree
{
    private OrderedDictionary<string, EditTree>? _keys;
    private Dictionary<int, EditTree>? _indexes;
    private Node? _value;
    private Node? _seed;
    private bool _removes;

    public bool IsEmpty => !HasBranches && _value is null && !_removes;

    private bool HasBranches => _keys is not null || _indexes is not null;

    /// <summary>The edits at and below a path. Branches that are missing on the way are added.</summary>
    public EditTree At(NodePath path)
    {
        EditTree tree = this;
        foreach (NodePath step in path.Steps())
        {
            tree = tree.BranchFor(step);
        }

        return tree;
    }

    /// <summary>Replaces the node here. Edits further down no longer count.</summary>
    public void Set(Node value) => _value = value;

    /// <summary>Gives the node to start from where there is none yet.</summary>
    public void Seed(Node value) => _seed = value;

    public void Remove() => _removes = true;

    /// <summary>Returns the edited root. A root that is removed becomes an empty container.</summary>
    public Node Apply(Node root) => Edit(root) ?? Emptied(root);

    private static Node Emptied(Node root) => root switch
    {
        ListNode list => list.Rebuild([], []),
        MapNode map => map.WithEntries([]),
        _ => MapNode.Empty,
    };

    private EditTree BranchFor(NodePath step)
    {
        if (step.Key is null)
        {
            _indexes ??= [];
            return GetOrAdd(_indexes, step.Index);
        }

        _keys ??= [];
        return GetOrAdd(_keys, step.Key);
    }

    private static EditTree GetOrAdd<TKey>(IDictionary<TKey, EditTree> branches, TKey key)
    {
        if (!branches.TryGetValue(key, out EditTree? branch))
        {
            branch = new EditTree();
            branches[key] = branch;
        }

        return branch;
    }

    // Null stands for "no node", both in the argument and in the result.
    private Node? Edit(Node? node)
    {
        Limits.EnsureStack();
        if (_removes)
        {
            return null;
        }

        node ??= _seed;
        if (_value is not null)
        {
            return Replace(node, _value);
        }

        if (_keys is not null && _indexes is not null && node?.Repeats is not null)
        {
            throw new EditException("one edit cannot address repeats both by index and as a whole", node.Span);
        }

        if (_keys is not null)
        {
            node = EditMap(AsMap(node), _keys);
        }

        if (_indexes is not null)
        {
            node = EditItems(node, _indexes);
        }

        return node;
    }

    private static Node? EditItems(Node? node, Dictionary<int, EditTree> edits)
    {
        ListNode list = AsList(node);
        ListNode? edited = EditList(list, edits);
        if (edited is null || node is null or ListNode || !node.IsRepeatable)
        {
            return edited;
        }

        return edited == list ? node : Repetition.Fold(edited, node);
    }

    private static Node Replace(Node? old, Node value)
    {
        if (value is not ScalarNode scalar)
        {
            return value;
        }

        if (old is MapNode { IsElement: true } element)
        {
            return Elements.WithText(element, scalar);
        }

        // Keeping the old node when the value is the same keeps its spelling too.
        if (NodeEquality.ChangesNothing(old, value))
        {
            return old;
        }

        if (old is ScalarNode { IsRepeatable: true } repeatable)
        {
            return Repetition.ReplaceLast(repeatable, scalar);
        }

        return value;
    }

    private static MapNode AsMap(Node? node) => node switch
    {
        MapNode map => map,
        ScalarNode { IsElement: true } element => Elements.AsMap(element),
        _ => MapNode.Empty,
    };

    private static ListNode AsList(Node? node)
    {
        if (node is ListNode list)
        {
            return list;
        }

        if (node is { IsRepeatable: true })
        {
            return Repetition.ListOf(node);
        }

        // An element that stands alone is the first of its repetitions.
        if (node is { IsElement: true } && !ParsedText.IsEmptyInput(node))
        {
            return new ListNode([node], node.Span, node.Hints);
        }

        return ListNode.Empty;
    }

    private static MapNode EditMap(MapNode map, OrderedDictionary<string, EditTree> edits)
    {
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

    private static ListNode? EditList(ListNode list, Dictionary<int, EditTree> edits)
    {
        List<(int Index, Node? Item)> changes = new(edits.Count);
        foreach ((int index, EditTree edit) in edits)
        {
            Node? old = list.Find(index);
            Node? item = edit.Edit(old);
            if (list.IsElement && item is not null)
            {
                item = Elements.Mark(key: null, item);
            }

            if (item != old)
            {
                changes.Add((index, item));
            }
        }

        ListNode edited = ChildEdits.Apply(list, changes);

        // What has lost all its repeats is gone.
        if (edited.Count == 0 && (edited.IsElement || edited.IsRepeatable))
        {
            return null;
        }

        return edited;
    }
}
