using DataSelect.Plugins;

namespace DataSelect;

/// <summary>What is written once reads as a value and not as a list, yet a merge may find it one of a series.</summary>
internal static class MergedRepeats
{
    /// <summary>Whether two values at one place are to be combined as lists, though one or both are none.</summary>
    public static bool AreSeries(Node earlier, Node later, MergeOptions options)
    {
        if (!options.AppendLists && options.ListKey is null)
        {
            return false;
        }

        if (earlier.IsElement)
        {
            return earlier is ListNode || later is ListNode || HaveDifferentIdentities(earlier, later, options);
        }

        // Plain values may be either side of a merge with repeats, so each side can tell.
        if (!earlier.IsRepeatable && !later.IsRepeatable)
        {
            return false;
        }

        if (earlier is ListNode list)
        {
            return later is not ListNode && CanJoin(list, later);
        }

        if (!earlier.IsRepeatable)
        {
            return false;
        }

        if (later is ListNode laterList)
        {
            return CanJoin(laterList, earlier);
        }

        if (earlier.Repeats is not null || later.Repeats is not null)
        {
            return CanJoin(AsList(earlier), later);
        }

        return AreLoneItems(earlier, later, options);
    }

    /// <summary>The items that a value of a series stands for.</summary>
    public static ListNode AsList(Node value)
    {
        if (value is ListNode list)
        {
            return list;
        }

        if (value.IsRepeatable)
        {
            return Repetition.ListOf(value);
        }

        return new ListNode([value], span: default, NodeHints.Element);
    }

    /// <summary>Whether a value merged from several layers could be told from the next, once it has this one.</summary>
    public static bool MayGainIdentity(Node merged, Node layer, MergeOptions options)
    {
        if (!merged.IsElement && !merged.IsRepeatable)
        {
            return false;
        }

        if (options.ListKey is null)
        {
            return options.AppendLists && IsAnonymous(merged);
        }

        return IdentityOf(merged, options) is null && IdentityOf(layer, options) is not null;
    }

    private static bool IsAnonymous(Node value) => value.Hints.HasFlag(NodeHints.Anonymous);

    private static Node? IdentityOf(Node item, MergeOptions options) => ItemsByKey.IdentityOf(item, options.ListKey);

    // A null or a text still replaces a list of maps.
    private static bool CanJoin(ListNode list, Node lone) =>
        lone.Kind != NodeKind.Null && list.All(item => item is MapNode == lone is MapNode);

    private static bool AreLoneItems(Node earlier, Node later, MergeOptions options)
    {
        if (options.ListKey is not null)
        {
            return HaveDifferentIdentities(earlier, later, options);
        }

        return IsAnonymous(earlier) && earlier is MapNode first && later is MapNode second && Disagree(first, second);
    }

    private static bool HaveDifferentIdentities(Node earlier, Node later, MergeOptions options)
    {
        if (IdentityOf(earlier, options) is not { } first || IdentityOf(later, options) is not { } second)
        {
            return false;
        }

        return !Node.DeepEquals(first, second);
    }

    private static bool Disagree(MapNode earlier, MapNode later) =>
        later.Any(entry => earlier.Find(entry.Key) is ScalarNode value && !Node.DeepEquals(value, entry.Value));
}
