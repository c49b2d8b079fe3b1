using DataSelect.Plugins;
using DataSelect.Selectors;

namespace DataSelect.Editing;

/// <summary>A path that a put reaches, and the node that is there, if any.</summary>
internal readonly record struct PutPlace(NodePath Path, Node? Node)
{
    /// <summary>Whether a container may be created here. Empty input reads as a map, but may become a list.</summary>
    public bool IsVacant => Node is null || Node.Kind == NodeKind.Null || ParsedText.IsEmptyInput(Node);

    public static PutPlace Of(SelectorMatch match) => new(match.Path, match.Node);

    /// <summary>The place at a path, which may lead into the documents that it has opened.</summary>
    public static PutPlace At(NodePath path, Node root)
    {
        PutPlace place = new(NodePath.Root, root);
        foreach (NodePath step in path.Steps())
        {
            Node? node = step switch
            {
                { Embedded: { } document } => document.Root,
                { Key: { } key } => place.Child(key).Node,
                _ => place.Item(step.Index).Node,
            };
            place = new PutPlace(step, node);
        }

        return place;
    }

    /// <summary>For a place that has a node.</summary>
    public SelectorMatch ToMatch() => new(Path, Node!);

    /// <summary>How many items are here, or null when this is no list and cannot become one.</summary>
    public int? CountItems()
    {
        if (IsVacant)
        {
            return 0;
        }

        return ItemAccess.Count(Node, Path);
    }

    /// <summary>Whether this is a map, or can become one that has the key.</summary>
    public bool CanTake(string key)
    {
        if (IsVacant || Node is MapNode)
        {
            return true;
        }

        return Node!.IsElement && Elements.CanTake(Node, key);
    }

    public PutPlace Child(string key)
    {
        Node? value = (Node as MapNode)?.Find(key);
        return new PutPlace(Path.Append(key), value);
    }

    /// <summary>An item or a repeat. What is no list counts as a list of one.</summary>
    public PutPlace Item(int index)
    {
        if ((Node?.Repeats ?? Node) is ListNode list)
        {
            return new PutPlace(Path.Append(index), list.Find(index));
        }

        return new PutPlace(Path.Append(index), index == 0 ? Node : null);
    }
}
