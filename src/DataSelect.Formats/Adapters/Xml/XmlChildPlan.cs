namespace DataSelect.Formats;

/// <summary>
/// Plans the edits to an element's children. The text has one entry for each repetition, where the graph has one for
/// each name.
/// </summary>
internal static class XmlChildPlan
{
    public static EntryPlan For(Change element)
    {
        List<EntryChange> entries = [];
        List<EntryChange> removed = [];
        bool movesRepetitions = false;
        foreach (EntryChange named in element.Entries!.Concat(element.Removed).Where(IsOrWasChild))
        {
            ListNode old = Repetitions(named.OldKey ?? named.Key, named.Old);
            Change? change = ChangeOfRepetitions(named, old, element.Path);
            foreach (EntryChange repetition in change?.Entries ?? Unchanged(old))
            {
                entries.Add(repetition with { Key = named.Key, OldKey = named.OldKey });
            }

            if (change is not null)
            {
                removed.AddRange(change.Removed);
                movesRepetitions |= change.IsReordered;
            }
        }

        if (MovesNames(element))
        {
            return new EntryPlan(entries, removed, Reordering.All);
        }

        if (movesRepetitions)
        {
            return new EntryPlan(entries, removed, Reordering.WithinKey);
        }

        return new EntryPlan(entries, removed, Reordering.None);
    }

    private static bool IsOrWasChild(EntryChange entry) =>
        XmlShape.IsChild(entry.Key) || XmlShape.IsChild(entry.OldKey);

    /// <summary>The elements that an entry stands for: none for an attribute, text or a missing value.</summary>
    private static ListNode Repetitions(string? key, Node? value)
    {
        if (value is null || !XmlShape.IsChild(key))
        {
            return ListNode.Empty;
        }

        return value as ListNode ?? ListNode.Create([value]);
    }

    private static Change? ChangeOfRepetitions(EntryChange named, ListNode old, NodePath path)
    {
        if (named is { Old: ListNode, New: ListNode })
        {
            return named.Inner;
        }

        return Change.Between(old, Repetitions(named.Key, named.New), path);
    }

    private static IEnumerable<EntryChange> Unchanged(ListNode repetitions) =>
        repetitions.Select(element => new EntryChange(Key: null, element, element));

    // The order of the map may also have changed among attributes alone.
    private static bool MovesNames(Change element)
    {
        if (!element.IsReordered)
        {
            return false;
        }

        IEnumerable<EntryChange> kept = element.Entries!.Where(IsKeptChild);
        int[] starts = [.. kept.Select(entry => entry.Old!.Span.EntryStart)];
        return !starts.SequenceEqual(starts.Order());
    }

    private static bool IsKeptChild(EntryChange entry) => entry.Old is not null && XmlShape.IsChild(entry.Key);
}
