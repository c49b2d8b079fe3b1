namespace DataSelect.Selectors;

/// <summary>The test between the brackets of a dynamic or search selector.</summary>
internal abstract class Condition
{
    public abstract bool Holds(Node candidate, EntryKey key);

    /// <summary>Adds what would satisfy this condition to <paramref name="item"/>; null when that is not simply <c>key=value</c>.</summary>
    /// <param name="item">The item so far.</param>
    /// <param name="sibling">An existing item, whose types the new one follows.</param>
    public virtual Node? Satisfy(Node item, Node? sibling) => null;
}

/// <summary>Conditions joined by <c>&amp;&amp;</c> when <paramref name="needsAll"/>, else by <c>||</c>.</summary>
internal sealed class Junction(Condition[] parts, bool needsAll) : Condition
{
    public static Condition Of(List<Condition> parts, bool needsAll) => parts.Count == 1 ? parts[0] : new Junction([.. parts], needsAll);

    public override bool Holds(Node candidate, EntryKey key)
    {
        Limits.EnsureStack();
        foreach (Condition part in parts)
        {
            if (part.Holds(candidate, key) != needsAll)
            {
                return !needsAll;
            }
        }

        return needsAll;
    }

    public override Node? Satisfy(Node item, Node? sibling) =>
        needsAll ? parts.Aggregate<Condition, Node?>(item, (built, part) => built is null ? null : part.Satisfy(built, sibling)) : null;
}

internal sealed class Negation(Condition inner) : Condition
{
    public override bool Holds(Node candidate, EntryKey key)
    {
        Limits.EnsureStack();
        return !inner.Holds(candidate, key);
    }
}
