namespace DataSelect.Expressions;

/// <summary>Takes one result, and returns whether more are wanted.</summary>
internal delegate bool Sink(Item item);

/// <summary>A value on its way through an expression.</summary>
/// <param name="Value">The value, which is null only in <see cref="None"/>.</param>
/// <param name="Path">How it was reached, while paths are being tracked and as long as it is part of the input.</param>
internal readonly record struct Item(Node Value, Trail? Path = null)
{
    private const int ShownLength = 30;

    /// <summary>No value at all, which is not the same as the null value.</summary>
    public static Item None => default;

    public bool Exists => Value is not null;

    /// <summary>The same value without its path.</summary>
    public Item Untracked => new(Value);

    /// <summary>A value without a path, or <see cref="None"/> for a null reference.</summary>
    public static implicit operator Item(Node? value) => new(value!);

    /// <summary>A value from which paths start, so that whatever is reached from it knows the way.</summary>
    public static Item Tracking(Node root) => new(root, Trail.Root);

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

        if (Value is MapNode map)
        {
            return Child(map.Shape.NameAt(position), child);
        }

        return Child(new NumberScalar(position), child);
    }

    /// <summary>The keys that lead here. It is an error if the value has no path.</summary>
    public Node[] Keys()
    {
        if (Path is null)
        {
            throw new RaisedError($"Invalid path expression with result {Faults.Show(Value, ShownLength)}");
        }

        return Path.ToArray();
    }
}
