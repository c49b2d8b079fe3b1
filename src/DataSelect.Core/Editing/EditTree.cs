using DataSelect.Comments;

namespace DataSelect.Editing;

/// <summary>Edits gathered by path, so that each container is rebuilt once however many entries change.</summary>
internal sealed class EditTree
{
    private OrderedDictionary<string, EditTree>? _keys;
    private Dictionary<int, EditTree>? _indexes;
    private (EmbeddedDocument Document, EditTree Edits)? _inside;
    private Node? _value;
    private Node? _seed;
    private bool _removes;
    private bool _keepsNothing;

    public bool IsEmpty => !HasBranches && _value is null && !_removes && Afterwards is null;

    /// <summary>Where the entry goes among its siblings. Without it, it stays, or goes last if it is new.</summary>
    public Placement? Placement { get; set; }

    /// <summary>As in <see cref="Decor.Beside"/>.</summary>
    public (Node Sibling, bool IsAfter)? Neighbour { get; set; }

    /// <summary>The comment that the entry is to have. Empty text removes it.</summary>
    public string? Comment { get; set; }

    public CommentPlace CommentPlace { get; set; } = CommentPlace.Line;

    /// <summary>Changes the node here once the edits further down are made.</summary>
    public Func<Node, Node>? Afterwards { get; set; }

    private bool HasBranches => _keys is not null || _indexes is not null || _inside is not null;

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

    /// <summary>Like <see cref="Set"/>, but nothing of the old node stays: no attribute, and no other repeat.</summary>
    public void Substitute(Node value)
    {
        _value = value;
        _keepsNothing = true;
    }

    /// <summary>Gives the node to start from where there is none yet.</summary>
    public void Seed(Node value) => _seed = value;

    public void Remove() => _removes = true;

    /// <summary>Returns the edited root. A root that is removed becomes an empty container.</summary>
    public Node Apply(Node root) => Decorated(Edit(root) ?? Emptied(root));

    /// <summary>Edits an entry of a container. Null stands for "no node", in the argument and in the result.</summary>
    public Node? EditEntry(Node container, string? key, Node? old)
    {
        if (Edit(old) is not { } value)
        {
            return null;
        }

        return Decorated(container.IsElement ? Elements.Mark(key, value) : value);
    }

    private static Node Emptied(Node root) => root switch
    {
        ListNode list => list.Rebuild([], []),
        MapNode map => map.WithEntries([]),
        _ => MapNode.Empty,
    };

    private Node Decorated(Node node)
    {
        if (Comment is null && Neighbour is null)
        {
            return node;
        }

        if (node is ListNode { IsElement: true } repetitions)
        {
            return repetitions.ChangeItems(Decorated);
        }

        // An alias or a repeated entry would not stay one with decor, so only the order of the graph places it.
        bool isPlain = !node.FollowsAnotherPlace && node.Repeats is null;
        if (Neighbour is not null && (isPlain || Neighbour.Value.Sibling.IsElement))
        {
            node = node.WithDecor((node.Decor ?? Decor.None) with { Beside = Neighbour });
        }

        return Comment is null ? node : NodeComments.Set(node, CommentPlace, Comment);
    }

    private EditTree BranchInside(EmbeddedDocument document, NodePath host)
    {
        _inside ??= (document, new EditTree());
        (EmbeddedDocument first, EditTree edits) = _inside.Value;
        if (first.Name != document.Name)
        {
            throw new EditException($"one edit cannot take {host} for both {first.Name} and {document.Name}");
        }

        return edits;
    }

    private EditTree BranchFor(NodePath step)
    {
        if (step.Embedded is { } document)
        {
            return BranchInside(document, step.Parent!);
        }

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
            return _keepsNothing ? _value : Replace(node, _value);
        }

        if (_inside is var (opened, edits))
        {
            EmbeddedDocument document = opened.In(node);
            Node root = edits._removes && document.Format is null ? "" : edits.Apply(document.Root);
            node = Replace(node, document.TextWith(root));
        }

        if (_keys is not null && _indexes is not null && node?.Repeats is not null)
        {
            throw new EditException("one edit cannot address repeats both by index and as a whole", node.Span);
        }

        if (_keys is not null)
        {
            node = EditedContainers.AsMap(node, _keys);
        }

        if (_indexes is not null)
        {
            node = EditedContainers.AsList(node, _indexes);
        }

        return node is null || Afterwards is null ? node : Afterwards(node);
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
}
