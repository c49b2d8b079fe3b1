namespace DataSelect;

/// <summary>A node that a selector found, and where.</summary>
/// <param name="Path">The way to it from the root.</param>
/// <param name="Node">The value at that path.</param>
public readonly record struct SelectorMatch(NodePath Path, Node Node)
{
    /// <summary>
    /// The file, line and column at which the value was read; the default for a value that an edit added.
    /// </summary>
    public SourceLocation Location => Node.Location;

    /// <summary>The key that conditions see. The repetitions of an element all have its name.</summary>
    internal EntryKey Key
    {
        get
        {
            if (Path.Key is null && Node.IsElement)
            {
                return new EntryKey(Path.Parent?.Key, Path.Index);
            }

            return new EntryKey(Path.Key, Path.Index);
        }
    }

    /// <summary>The child at <paramref name="position"/> of this map or list.</summary>
    internal SelectorMatch Child(int position) => new(Path.Child(Node, position), Children.At(Node, position));

    /// <summary>This match alone, or each of its repetitions.</summary>
    internal IEnumerable<SelectorMatch> Repetitions() => Elements.IsRepetitions(Node) ? EachChild() : [this];

    internal IEnumerable<SelectorMatch> EachChild()
    {
        for (int i = 0; i < Children.Count(Node); i++)
        {
            yield return Child(i);
        }
    }
}
