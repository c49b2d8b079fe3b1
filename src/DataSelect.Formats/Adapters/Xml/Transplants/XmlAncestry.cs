namespace DataSelect.Formats;

/// <summary>Finds the elements that a node stood in when it was read.</summary>
internal sealed class XmlAncestry
{
    private readonly Dictionary<MapNode, Node[]> _childrenInOrder = [];
    private readonly Dictionary<MapNode, int?> _orderedContentCounts = [];

    /// <summary>The elements around a node that was read from XML, the innermost first.</summary>
    public Stack<MapNode> Around(Node node)
    {
        Stack<MapNode> around = new();
        int offset = node.Span.EntryStart;
        MapNode? parent = XmlLayout.Of(node).Document;
        while (parent is not null)
        {
            parent = ChildAround(parent, offset);
            if (parent is not null)
            {
                around.Push(parent);
            }
        }

        return around;
    }

    /// <summary>
    /// The element of mixed or interleaved content whose text and children a map has taken over, as a merge or
    /// <c>with_entries</c> does. Only that element tells their order.
    /// </summary>
    /// <param name="element">The map.</param>
    /// <param name="home">The element in whose place it stands, and whose own children say nothing.</param>
    public MapNode? OwnerOfContent(MapNode element, Node home)
    {
        Node? arrival = Content(element).FirstOrDefault(node => HasArrived(node, home));
        if (arrival is null || !Around(arrival).TryPeek(out MapNode? owner))
        {
            return null;
        }

        KeyValuePair<string, Node>[] content = [.. element.Where(IsContent)];
        bool isSame = OrderedContentCount(owner) == content.Length
            && content.All(entry => owner.TryGetValue(entry.Key, out Node? own) && Node.DeepEquals(own, entry.Value));

        // A merge leaves the keys in any order, but an expression that builds a map chooses theirs.
        bool keepsOrder = XmlText.IsFromXml(element) || ChildNames(element).SequenceEqual(ChildNames(owner));
        return isSame && keepsOrder ? owner : null;
    }

    /// <summary>The owner as an edit would have rebuilt it to have the entries of this element.</summary>
    public static MapNode Rejoin(MapNode owner, MapNode element)
    {
        IEnumerable<KeyValuePair<string, Node>> content =
            owner.Where(IsContent).Select(entry => KeyValuePair.Create(entry.Key, element[entry.Key]));
        return owner.WithEntries([.. element.Where(entry => !IsContent(entry)), .. content]);
    }

    private static IEnumerable<string> ChildNames(MapNode element) =>
        element.Select(entry => entry.Key).Where(XmlShape.IsChild);

    private static bool IsContent(KeyValuePair<string, Node> entry) => !XmlShape.IsAttribute(entry.Key);

    private static bool HasArrived(Node node, Node home) =>
        XmlText.IsFromXml(node) && !XmlChildOrder.IsWrittenIn(home, node);

    private static IEnumerable<Node> Content(MapNode element)
    {
        IEnumerable<Node> children = XmlChildOrder.Grouped(element).Select(child => child.Value);
        return element.TryGetValue(XmlText.TextKey, out Node? text) ? children.Prepend(text) : children;
    }

    // Null for an element whose order the graph tells by itself.
    private int? OrderedContentCount(MapNode element)
    {
        if (!_orderedContentCounts.TryGetValue(element, out int? count))
        {
            bool hasOwnOrder = XmlShape.IsMixed(element) || XmlChildOrder.Interleaves(element);
            count = hasOwnOrder ? element.Count(IsContent) : null;
            _orderedContentCounts[element] = count;
        }

        return count;
    }

    private MapNode? ChildAround(MapNode parent, int offset)
    {
        if (!_childrenInOrder.TryGetValue(parent, out Node[]? children))
        {
            IEnumerable<Node> grouped = XmlChildOrder.Grouped(parent).Select(child => child.Value);
            children = [.. grouped.OrderBy(child => child.Span.EntryStart)];
            _childrenInOrder[parent] = children;
        }

        int found = children.AsSpan().BinarySearch(new Inside(offset));
        return found < 0 ? null : children[found] as MapNode;
    }

    /// <summary>Equals the element that has this offset after its first byte.</summary>
    private readonly record struct Inside(int Offset) : IComparable<Node>
    {
        public int CompareTo(Node? other)
        {
            if (Offset <= other!.Span.EntryStart)
            {
                return -1;
            }

            return Offset < other.Span.End ? 0 : 1;
        }
    }
}
