using DataSelect.Plugins;

namespace DataSelect.Editing;

/// <summary>Walks an old and a new graph together and reports what to replace, insert, remove and move.</summary>
internal static class Reconciler
{
    public static Change? Compare(Node old, Node @new, NodePath path)
    {
        if (ReferenceEquals(old, @new))
        {
            return null;
        }

        Limits.EnsureStack();
        bool retagged = @new.Retags(old);
        return (old, @new) switch
        {
            (MapNode before, MapNode after) when !retagged => CompareEntries(before, after, path, MatchKeys(before, after)),
            (ListNode before, ListNode after) when !retagged => CompareEntries(before, after, path, ListMatcher.Match(before, after)),
            (ScalarNode, ScalarNode) when NodeEquality.ChangesNothing(old, @new) => null,
            _ => new Change(path, old, @new),
        };
    }

    // For each new entry, the index of the old one that it continues, or -1.
    private static int[] MatchKeys(MapNode old, MapNode @new)
    {
        int[] sources = new int[@new.Count];
        for (int i = 0; i < sources.Length; i++)
        {
            sources[i] = ReferenceEquals(old.Shape, @new.Shape) ? i : old.Shape.IndexOf(@new.Keys[i]);
        }

        if (sources.Contains(-1))
        {
            MatchRenamed(old, @new, sources);
        }

        return sources;
    }

    // A value that went from one key and came to another was renamed, and keeps its text.
    private static void MatchRenamed(MapNode old, MapNode @new, int[] sources)
    {
        Dictionary<Node, int> gone = new(ReferenceEqualityComparer.Instance);
        for (int i = 0; i < old.Count; i++)
        {
            if (!@new.ContainsKey(old.Keys[i]))
            {
                gone[old.Values[i]] = i;
            }
        }

        for (int i = 0; i < sources.Length && gone.Count > 0; i++)
        {
            if (sources[i] < 0 && gone.Remove(@new.Values[i].Origin, out int source))
            {
                sources[i] = source;
            }
        }
    }

    private static Change? CompareEntries(Node old, Node @new, NodePath path, int[] sources)
    {
        ReadOnlySpan<Node> before = Children.Of(old);
        ReadOnlySpan<Node> after = Children.Of(@new);
        EntryChange[] entries = new EntryChange[after.Length];
        bool[] survives = new bool[before.Length];
        (bool differs, bool reordered, int last) = (false, false, -1);
        for (int i = 0; i < after.Length; i++)
        {
            string? key = EntryKey.Of(@new, i).Name;
            int source = sources[i];
            if (source < 0)
            {
                (entries[i], differs) = (new EntryChange(key, null, after[i]), true);
                continue;
            }

            string? oldKey = EntryKey.Of(old, source).Name;
            Change? inner = ReferenceEquals(before[source], after[i]) ? null : Compare(before[source], after[i], path.Child(@new, i));
            entries[i] = new EntryChange(key, before[source], after[i], inner, oldKey == key ? null : oldKey);
            (differs, reordered) = (differs || inner is not null || oldKey != key, reordered || source < last);
            (survives[source], last) = (true, source);
        }

        List<EntryChange> removed = [];
        for (int i = 0; i < before.Length; i++)
        {
            if (!survives[i])
            {
                removed.Add(new EntryChange(EntryKey.Of(old, i).Name, before[i], null));
            }
        }

        return differs || reordered || removed.Count > 0 ? new Change(path, old, @new, entries, [.. removed], reordered) : null;
    }
}
