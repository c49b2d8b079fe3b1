namespace DataSelect.Selectors;

/// <summary>The test between the brackets of a dynamic or search selector.</summary>
internal abstract class Condition
{
    public abstract bool Holds(Node candidate, EntryKey key);

    /// <summary>
    /// Adds what would satisfy this condition to <paramref name="item"/>; null when that is not simply
    /// <c>key=value</c>.
    /// </summary>
    /// <param name="item">The item that an upsert has built so far.</param>
    /// <param name="sibling">An existing item, whose types the new one follows.</param>
    public virtual Node? Satisfy(Node item, Node? sibling) => null;
}

/// <summary>Conditions joined by <c>&amp;&amp;</c>.</summary>
internal sealed class AllOf(Condition[] parts) : Condition
{
    public static Condition Join(List<Condition> parts) => parts is [Condition only] ? only : new AllOf([.. parts]);

    public override bool Holds(Node candidate, EntryKey key)
    {
        Limits.EnsureStack();
        foreach (Condition part in parts)
        {
            if (!part.Holds(candidate, key))
            {
                return false;
            }
        }

        return true;
    }

    public override Node? Satisfy(Node item, Node? sibling)
    {
        foreach (Condition part in parts)
        {
            if (part.Satisfy(item, sibling) is not { } extended)
            {
                return null;
            }

            item = extended;
        }

        return item;
    }
}

/// <summary>Conditions joined by <c>||</c>.</summary>
internal sealed class AnyOf(Condition[] parts) : Condition
{
    public static Condition Join(List<Condition> parts) => parts is [Condition only] ? only : new AnyOf([.. parts]);

    public override bool Holds(Node candidate, EntryKey key)
    {
        Limits.EnsureStack();
        foreach (Condition part in parts)
        {
            if (part.Holds(candidate, key))
            {
                return true;
            }
        }

        return false;
    }
}

internal sealed class Negation(Condition inner) : Condition
{
    public override bool Holds(Node candidate, EntryKey key)
    {
        Limits.EnsureStack();
        return !inner.Holds(candidate, key);
    }
}
