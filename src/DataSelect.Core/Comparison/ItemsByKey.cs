namespace DataSelect;

/// <summary>Tells where the items of later lists belong in an earlier one, by a key such as <c>name</c>.</summary>
/// <remarks>An item without the key is identified by all that it holds, so merging twice adds nothing.</remarks>
internal sealed class ItemsByKey
{
    private readonly Dictionary<Node, int> _positionsByIdentity = new(NodeEquality.ByValue);
    private readonly HashSet<Node> _anonymousItems = new(NodeEquality.ByValue);
    private readonly string _key;
    private int _count;

    public ItemsByKey(ListNode earlier, string key)
    {
        _key = key;
        foreach (Node item in earlier.Items)
        {
            AddEarlierItem(item);
        }
    }

    /// <summary>The item's value of the key, or null when it has none.</summary>
    public static Node? IdentityOf(Node item, string? key)
    {
        if (key is null || item is not MapNode map)
        {
            return null;
        }

        return map.Find(key);
    }

    /// <summary>
    /// The position of the first item with the same identity, or else a new one at the end. Null for an item that has
    /// no identity and is in the list already.
    /// </summary>
    public int? Place(Node item)
    {
        Node? identity = IdentityOf(item, _key);
        if (identity is null)
        {
            bool isNew = _anonymousItems.Add(item);
            return isNew ? TakeNextPosition() : null;
        }

        if (!_positionsByIdentity.TryGetValue(identity, out int position))
        {
            position = TakeNextPosition();
            _positionsByIdentity.Add(identity, position);
        }

        return position;
    }

    private void AddEarlierItem(Node item)
    {
        int position = TakeNextPosition();
        Node? identity = IdentityOf(item, _key);
        if (identity is null)
        {
            _anonymousItems.Add(item);
        }
        else
        {
            _positionsByIdentity.TryAdd(identity, position);
        }
    }

    private int TakeNextPosition() => _count++;
}
