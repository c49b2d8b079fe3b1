namespace DataSelect.Expressions;

/// <summary>Takes one result, and returns whether more are wanted.</summary>
internal delegate bool Sink(Item item);

/// <summary>A value on its way through an expression. The default stands for no value at all.</summary>
/// <param name="Value">The value.</param>
/// <param name="Path">How it was reached, while paths are being tracked and as long as it is a part of the input.</param>
internal readonly record struct Item(Node Value, Trail? Path = null)
{
    public bool Exists => Value is not null;

    public Item Untracked => new(Value);

    public static implicit operator Item(Node? value) => new(value!);

    /// <summary>Another value, which keeps the path only if it is this very one.</summary>
    public Item With(Node? value) => ReferenceEquals(value, Value) ? this : value;

    public Item Child(Node key, Node value) => new(value, Path?.Append(key));

    /// <summary>The child at a position of this list or map.</summary>
    public Item Child(int position)
    {
        Node child = Children.At(Value, position);
        if (Path is null)
        {
            return child;
        }

        return Child(Value is MapNode map ? map.Shape.NameAt(position) : new NumberScalar(position), child);
    }

    /// <summary>The keys that lead here.</summary>
    public Node[] Keys() => Path?.ToArray() ?? throw new RaisedError($"Invalid path expression with result {Faults.Show(Value, 30)}");
}

/// <summary>A path whose steps are values: keys, indexes and slices.</summary>
internal sealed class Trail
{
    private readonly Trail? _parent;
    private readonly Node? _key;
    private readonly int _length;

    private Trail(Trail? parent, Node? key) => (_parent, _key, _length) = (parent, key, parent is null ? 0 : parent._length + 1);

    public static Trail Root { get; } = new(null, null);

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
