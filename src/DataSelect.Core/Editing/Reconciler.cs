using DataSelect.Plugins;

namespace DataSelect.Editing;

/// <summary>Walks an old and a new graph together and reports what to replace, insert, remove and move.</summary>
internal static class Reconciler
{
    /// <summary>Null when the nodes hold the same data in the same order.</summary>
    public static Change? Compare(Node old, Node @new, NodePath path)
    {
        if (ReferenceEquals(old, @new))
        {
            return null;
        }

        Limits.EnsureStack();

        // A container that gets another tag is replaced as a whole.
        bool keepsTag = !@new.Retags(old);
        if (keepsTag && old is MapNode oldMap && @new is MapNode newMap)
        {
            return CompareEntries(old, @new, path, KeyMatcher.Match(oldMap, newMap));
        }

        if (keepsTag && old is ListNode oldList && @new is ListNode newList)
        {
            return CompareEntries(old, @new, path, ListMatcher.Match(oldList, newList));
        }

        if (old is ScalarNode && @new is ScalarNode && NodeEquality.ChangesNothing(old, @new))
        {
            return null;
        }

        return new Change(path, old, @new);
    }

    private static Change? CompareEntries(Node old, Node @new, NodePath path, int[] oldIndexes)
    {
        ReadOnlySpan<Node> before = Children.Of(old);
        ReadOnlySpan<Node> after = Children.Of(@new);
        EntryChange[] entries = new EntryChange[after.Length];
        bool[] survives = new bool[before.Length];
        bool hasEdits = false;
        bool isReordered = false;
        int previousOldIndex = ListMatcher.Unmatched;
        for (int i = 0; i < after.Length; i++)
        {
            string? key = EntryKey.Of(@new, i).Name;
            int oldIndex = oldIndexes[i];
            if (oldIndex == ListMatcher.Unmatched)
            {
                entries[i] = new EntryChange(key, Old: null, after[i]);
                hasEdits = true;
                continue;
            }

            // Most children are shared, and testing that here spares making their paths.
            Change? inner = null;
            if (!ReferenceEquals(before[oldIndex], after[i]))
            {
                inner = Compare(before[oldIndex], after[i], path.Child(@new, i));
            }

            string? oldKey = EntryKey.Of(old, oldIndex).Name;
            string? renamedFrom = oldKey == key ? null : oldKey;
            entries[i] = new EntryChange(key, before[oldIndex], after[i], inner, renamedFrom);
            hasEdits |= inner is not null || renamedFrom is not null;
            isReordered |= oldIndex < previousOldIndex;

            // Where names interleave, an element or a block can move in the text and keep its place in the graph.
            bool hasAskedPlace = after[i].Decor?.Beside is not null;
            isReordered |= hasAskedPlace && before[oldIndex].IsElement;
            hasEdits |= hasAskedPlace && before[oldIndex] is MapNode && before[oldIndex] != after[i];
            survives[oldIndex] = true;
            previousOldIndex = oldIndex;
        }

        List<EntryChange> removed = RemovedEntries(old, survives);
        if (!hasEdits && !isReordered && removed.Count == 0)
        {
            return null;
        }

        return new Change(path, old, @new, entries, [.. removed], isReordered);
    }

    private static List<EntryChange> RemovedEntries(Node old, bool[] survives)
    {
        ReadOnlySpan<Node> children = Children.Of(old);
        List<EntryChange> removed = [];
        for (int i = 0; i < children.Length; i++)
        {
            if (!survives[i])
            {
                removed.Add(new EntryChange(EntryKey.Of(old, i).Name, children[i], New: null));
            }
        }

        return removed;
    }
}
