namespace DataSelect.Expressions;

/// <summary>A path whose steps are values: keys, indexes and slices. Each step links to the one before it.</summary>
internal sealed class Trail
{
    private readonly Trail? _parent;
    private readonly Node? _key;
    private readonly int _length;

    private Trail()
    {
    }

    private Trail(Trail parent, Node key)
    {
        _parent = parent;
        _key = key;
        _length = parent._length + 1;
    }

    /// <summary>The path with no steps.</summary>
    public static Trail Root { get; } = new();

    public Trail Append(Node key) => new(this, key);

    public Node[] ToArray()
    {
        Node[] keys = new Node[_length];
        for (Trail step = this; step._parent is not null; step = step._parent)
        {
            keys[step._length - 1] = step._key!;
        }

        return keys;
    }
}
