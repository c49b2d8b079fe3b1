using static DataSelect.Expressions.ValueAccess;

namespace DataSelect.Expressions;

/// <summary><c>contains</c> and <c>indices</c>: whether and where one value is a part of another.</summary>
internal static class Containment
{
    // For fewer sought items, searching the list is cheaper than hashing it.
    private const int WorthHashing = 16;

    /// <summary>Different types are an error here, though further in they are merely not contained.</summary>
    public static bool Contains(Node whole, Node part)
    {
        if (NodeOrder.Rank(whole) != NodeOrder.Rank(part))
        {
            throw Faults.Of(whole, part, "cannot have their containment checked");
        }

        return Holds(whole, part);
    }

    /// <summary>Where a string stands in a string, or an item or a run of items in a list.</summary>
    public static Node Indices(Node whole, Node part)
    {
        // Indexing a list by a list gives the places where the one stands in the other.
        if (whole.IsText && part.IsText)
        {
            return Indexing.Get(StringBuiltins.CodePoints(whole.Text), StringBuiltins.CodePoints(part.Text));
        }

        if (whole is ListNode && part is not ListNode)
        {
            return Indexing.Get(whole, ListOf([part]));
        }

        return Indexing.Get(whole, part);
    }

    private static bool Holds(Node whole, Node part)
    {
        Limits.EnsureStack();
        if (whole is MapNode map && part is MapNode entries)
        {
            return HoldsEntries(map, entries);
        }

        if (whole is ListNode list && part is ListNode items)
        {
            return HoldsItems(list, items);
        }

        if (whole.IsText && part.IsText)
        {
            return whole.Text.Contains(part.Text, StringComparison.Ordinal);
        }

        return Equality.Instance.Equals(whole, part);
    }

    private static bool HoldsEntries(MapNode map, MapNode entries)
    {
        foreach ((string key, Node sought) in entries)
        {
            if (map.Find(key) is not { } value || !Holds(value, sought))
            {
                return false;
            }
        }

        return true;
    }

    private static bool HoldsItems(ListNode list, ListNode items)
    {
        // A scalar that the list has as it is needs no search among all the items.
        HashSet<Node> scalars = new(Equality.Instance);
        if (items.Count >= WorthHashing)
        {
            scalars.UnionWith(list.OfType<ScalarNode>());
        }

        foreach (Node sought in items.Items)
        {
            bool isThereAsItIs = sought is ScalarNode && scalars.Contains(sought);
            if (!isThereAsItIs && !AnyItemHolds(list, sought))
            {
                return false;
            }
        }

        return true;
    }

    private static bool AnyItemHolds(ListNode list, Node sought)
    {
        foreach (Node item in list.Items)
        {
            if (Holds(item, sought))
            {
                return true;
            }
        }

        return false;
    }
}
