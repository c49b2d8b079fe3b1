namespace DataSelect;

/// <summary>One place at which two values differ.</summary>
/// <param name="Path">The place.</param>
/// <param name="Before">What the first has there, or null when it has nothing.</param>
/// <param name="After">What the second has there, or null when it has nothing.</param>
public sealed record Difference(NodePath Path, Node? Before, Node? After)
{
    /// <summary>A <c>- PATH: OLD</c> line, a <c>+ PATH: NEW</c> line, or both, each with its line end.</summary>
    public override string ToString() => Line('-', Before) + Line('+', After);

    private string Line(char sign, Node? value) => value is null ? "" : $"{sign} {Path}: {(value.Tag is not null && Before?.Tag != After?.Tag ? value.Tag + " " : "")}{JsonText.ToString(value, Plugins.JsonStyle.Lenient)}\n";
}

/// <summary>Compares data, whatever formats it came from. Key order and the spelling of numbers do not count.</summary>
public static class DataDiff
{
    /// <summary>The changes and removals in the order of <paramref name="before"/>, then the additions. Lists are compared by index.</summary>
    public static IReadOnlyList<Difference> Compare(Node before, Node after)
    {
        ArgumentNullException.ThrowIfNull(before);
        ArgumentNullException.ThrowIfNull(after);
        List<Difference> changes = [];
        List<Difference> additions = [];
        Visit(NodePath.Root, before, after);
        return [.. changes, .. additions];

        void Visit(NodePath path, Node old, Node? now)
        {
            Limits.EnsureStack();
            bool isRetagged = now is not null && now.Retags(old) && old.Retags(now);
            if (now is null || old is ScalarNode || old.Kind != now.Kind || isRetagged)
            {
                changes.AddRange(now is not null && !isRetagged && Node.DeepEquals(old, now) ? [] : [new Difference(path, old, now)]);
                return;
            }

            for (int i = 0; i < Children.Of(old).Length; i++)
            {
                Visit(path.Child(old, i), Children.Of(old)[i], Counterpart(old, i, now));
            }

            for (int i = 0; i < Children.Of(now).Length; i++)
            {
                additions.AddRange(Counterpart(now, i, old) is null ? [new Difference(path.Child(now, i), null, Children.Of(now)[i])] : []);
            }
        }
    }

    /// <summary>The RFC 6902 patch that makes these differences, which came from <see cref="Compare"/>.</summary>
    public static ListNode ToPatch(IEnumerable<Difference> differences)
    {
        // Removing an item shifts those after it, so removals go from the back.
        ILookup<bool, Difference> byRemoval = differences.ToLookup(difference => difference.After is null);
        return ListNode.Create(byRemoval[true].Reverse().Concat(byRemoval[false]).Select(difference =>
        {
            MapNode operation = MapNode.Empty
                .With("op", difference.After is null ? "remove" : difference.Before is null ? "add" : "replace")
                .With("path", difference.Path.ToPointer());
            return difference.After is null ? operation : operation.With("value", difference.After);
        }));
    }

    private static Node? Counterpart(Node container, int position, Node other) =>
        container is MapNode map ? ((MapNode)other).Find(map.Keys[position]) : ((ListNode)other).Find(position);
}
