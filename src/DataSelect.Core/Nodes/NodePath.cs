namespace DataSelect;

/// <summary>The keys and indexes that lead from the root to one node.</summary>
public sealed class NodePath
{
    private const int NoIndex = -1;

    // A key, an embedded document, or null for an index. One field for both keeps the many paths small.
    private readonly object? _step;

    private NodePath(NodePath? parent, object? step, int index)
    {
        Parent = parent;
        _step = step;
        Index = index;
    }

    /// <summary>The path with no steps.</summary>
    public static NodePath Root { get; } = new(parent: null, step: null, NoIndex);

    /// <summary>The path of the container, or null at the root.</summary>
    public NodePath? Parent { get; }

    /// <summary>The last step when it is a map key, else null.</summary>
    public string? Key => _step as string;

    /// <summary>The last step when it is a list index, else -1.</summary>
    public int Index { get; }

    /// <summary>
    /// The format of the document in a string that the path ends in, after a step such as <c>[@yaml]</c>; else null.
    /// </summary>
    public IDataFormat? EmbeddedFormat
    {
        get
        {
            NodePath? step = this;
            while (step is not null && step.Embedded?.Format is null)
            {
                step = step.Parent;
            }

            return step?.Embedded!.Format;
        }
    }

    /// <summary>The last step when it leads into a string, else null.</summary>
    internal EmbeddedDocument? Embedded => _step as EmbeddedDocument;

    /// <summary>The path of the entry <paramref name="key"/> below this one.</summary>
    public NodePath Append(string key)
    {
        ArgumentNullException.ThrowIfNull(key);
        return new NodePath(this, key, NoIndex);
    }

    /// <summary>The path of the item <paramref name="index"/> below this one.</summary>
    public NodePath Append(int index) => new(this, step: null, index);

    /// <summary>The node at this path below <paramref name="root"/>, or null when there is none.</summary>
    /// <remarks>What a string holds is no node of the root, so a path with a step into one finds nothing.</remarks>
    public Node? Find(Node root)
    {
        Node? node = root;
        foreach (NodePath step in Steps())
        {
            node = node switch
            {
                MapNode map when step.Key is not null => map.Find(step.Key),
                ListNode list => list.Find(step.Index),

                { Repeats: ListNode repeats } => repeats.Find(step.Index),

                // What could repeat but does not counts as a list of one.
                { IsElement: true } or { IsRepeatable: true } when step.Index == 0 => node,
                _ => null,
            };
        }

        return node;
    }

    /// <summary>The path as a selector that selects the same node, such as <c>.a[0]."b.c"</c>.</summary>
    public override string ToString() => PathText.AsSelector(this);

    /// <summary>The path as a normalized path of RFC 9535, such as <c>$['a'][0]</c>.</summary>
    /// <exception cref="ConversionException">It leads into a string, which only a selector can.</exception>
    public string ToJsonPath() => PathText.AsJsonPath(this);

    /// <summary>The path as a JSON pointer of RFC 6901, such as <c>/a/0</c>.</summary>
    /// <inheritdoc cref="ToJsonPath" path="/exception"/>
    public string ToPointer() => PathText.AsPointer(this);

    internal NodePath Append(EmbeddedDocument document) => new(this, document, NoIndex);

    internal bool IsSameAs(NodePath other)
    {
        (NodePath? left, NodePath? right) = (this, other);
        while (left != right)
        {
            if (left is null || right is null || !left.EndsLike(right))
            {
                return false;
            }

            (left, right) = (left.Parent, right.Parent);
        }

        return true;
    }

    internal bool IsBelow(NodePath ancestor) => Steps().Any(step => step.Parent!.IsSameAs(ancestor));

    /// <summary>The paths from the first step down to this one.</summary>
    internal Stack<NodePath> Steps()
    {
        Stack<NodePath> steps = new();
        for (NodePath step = this; step.Parent is not null; step = step.Parent)
        {
            steps.Push(step);
        }

        return steps;
    }

    /// <summary>
    /// Finds the instance <paramref name="target"/> in <paramref name="node"/>, which stands at this path. Writers
    /// call it when they fail, so that they need not track a path as they go.
    /// </summary>
    internal NodePath? Search(Node node, Node target)
    {
        Limits.EnsureStack();
        if (ReferenceEquals(node, target))
        {
            return this;
        }

        ReadOnlySpan<Node> children = Children.Of(node);
        for (int i = 0; i < children.Length; i++)
        {
            if (Child(node, i).Search(children[i], target) is { } found)
            {
                return found;
            }
        }

        return null;
    }

    /// <summary>The path of the child at <paramref name="position"/> of the container at this path.</summary>
    internal NodePath Child(Node container, int position)
    {
        if (container is MapNode map)
        {
            return Append(map.Shape.NameAt(position));
        }

        return Append(position);
    }

    private bool EndsLike(NodePath other) =>
        Key == other.Key && Index == other.Index && Embedded?.Name == other.Embedded?.Name;
}
