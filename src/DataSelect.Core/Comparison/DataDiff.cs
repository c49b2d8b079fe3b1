namespace DataSelect;

/// <summary>Compares data, whatever formats it came from. Key order and the spelling of numbers do not count.</summary>
public static class DataDiff
{
    /// <summary>
    /// The changes and removals in the order of <paramref name="before"/>, then the additions. Lists are compared by
    /// index.
    /// </summary>
    public static IReadOnlyList<Difference> Compare(Node before, Node after)
    {
        ArgumentNullException.ThrowIfNull(before);
        ArgumentNullException.ThrowIfNull(after);
        return DifferenceFinder.Find(Unfolding.Apply(before), Unfolding.Apply(after));
    }

    /// <summary>The RFC 6902 patch that makes these differences, which came from <see cref="Compare"/>.</summary>
    public static ListNode ToPatch(IEnumerable<Difference> differences)
    {
        ILookup<bool, Difference> byRemoval = differences.ToLookup(difference => difference.After is null);
        IEnumerable<Difference> removals = byRemoval[true];
        IEnumerable<Difference> others = byRemoval[false];

        // Removing an item shifts those after it, so removals go from the back.
        IEnumerable<Difference> ordered = removals.Reverse().Concat(others);
        return ListNode.Create(ordered.Select(ToOperation));
    }

    private static MapNode ToOperation(Difference difference)
    {
        if (difference.After is null)
        {
            return Operation("remove", difference.Path);
        }

        string name = difference.Before is null ? "add" : "replace";
        return Operation(name, difference.Path).With("value", difference.After);
    }

    private static MapNode Operation(string name, NodePath path) =>
        MapNode.Empty.With("op", name).With("path", path.ToPointer());
}
