namespace DataSelect.Formats;

/// <summary>A change laid onto the text of one container.</summary>
/// <remarks>
/// Each written entry is a slot, and slots are numbered in the order of the text. A slot keeps its entry, takes one
/// that moves there, or is emptied. New entries have no slots, but follow one. From <c>[a, b, c]</c> to
/// <c>[c, x, a]</c>:
/// <code>
/// slot   written   occupant   inserted after
///   0       a         c             x
///   1       b       (none)
///   2       c         a
/// </code>
/// </remarks>
internal sealed class EntryPlan
{
    // The number that stands for the place before the first slot.
    private const int BeforeFirst = -1;

    // The EntryIndex of a slot that is emptied or holds a hidden entry, since neither has a place in the new order.
    private const int NoEntry = -1;

    private readonly Dictionary<int, List<EntryChange>> _inserted = [];
    private readonly Slot[] _slots;

    /// <param name="entries">The entries in their new order.</param>
    /// <param name="removed">The entries that go.</param>
    /// <param name="reordering">Which entries move.</param>
    /// <param name="hidden">Written entries that the graph does not show. They go when their key does.</param>
    /// <param name="renamesHidden">Whether those are renamed with their key, and do not go then.</param>
    public EntryPlan(
        IReadOnlyList<EntryChange> entries,
        IReadOnlyList<EntryChange> removed,
        Reordering reordering,
        IEnumerable<KeyValuePair<string, Node>>? hidden = null,
        bool renamesHidden = false)
    {
        IEnumerable<Slot> slots = SlotsOf(entries, removed, hidden ?? [], renamesHidden);
        _slots = [.. slots.OrderBy(slot => slot.Written.Span.EntryStart)];
        if (reordering != Reordering.None)
        {
            Reorder(reordering);
        }

        LastKept = Array.FindLastIndex(_slots, slot => slot.Occupant is not null);
        PlaceNewEntries(entries);
    }

    public int Count => _slots.Length;

    /// <summary>The last slot that is not emptied, or -1.</summary>
    public int LastKept { get; }

    public bool HasInserted => _inserted.Count > 0;

    public bool LeavesNothing => LastKept < 0 && _inserted.Count == 0;

    /// <summary>The new entries that come before every slot.</summary>
    public IReadOnlyList<EntryChange> InsertedFirst => InsertedAfter(BeforeFirst);

    /// <summary>Whether the first slot is emptied and new entries come first, so that they take its place.</summary>
    public bool ReplacesFirst => InsertedFirst.Count > 0 && IsEmptied(0);

    public static EntryPlan For(Change change, EditContext context)
    {
        Reordering reordering = change.IsReordered ? Reordering.All : Reordering.None;
        return new EntryPlan(change.Entries!, change.Removed, reordering, context.HiddenEntries(change.Old));
    }

    /// <summary>
    /// The entries and removals of a change, in which each entry that cannot be edited in place is removed and inserted
    /// instead.
    /// </summary>
    public static (EntryChange[] Entries, EntryChange[] Removed) SplitWhere(
        Change change,
        Func<EntryChange, bool> mustMove)
    {
        EntryChange[] entries = [.. change.Entries!];
        List<EntryChange> removed = [.. change.Removed];
        for (int i = 0; i < entries.Length; i++)
        {
            EntryChange entry = entries[i];
            if (entry.Old is not null && mustMove(entry))
            {
                entries[i] = new EntryChange(entry.Key, Old: null, entry.New);
                removed.Add(new EntryChange(entry.OldKey ?? entry.Key, entry.Old, New: null));
            }
        }

        return (entries, [.. removed]);
    }

    /// <summary>Whether the change only edits entries where they stand, which needs no plan.</summary>
    public static bool IsInPlace(Change change)
    {
        if (change.IsReordered || change.Removed.Count > 0)
        {
            return false;
        }

        return change.Entries!.All(entry => entry.Old is not null && entry.OldKey is null);
    }

    /// <summary>The node that stands in a slot before the edit.</summary>
    public Node Written(int slot) => _slots[slot].Written;

    /// <summary>The entry that will stand there, or null when the slot is emptied.</summary>
    public EntryChange? Occupant(int slot) => _slots[slot].Occupant;

    public bool IsEmptied(int slot) => _slots[slot].Occupant is null;

    /// <summary>Whether a slot is emptied and nothing new takes its place.</summary>
    public bool IsDeleted(int slot) => IsEmptied(slot) && !(slot == 0 && ReplacesFirst);

    /// <summary>The written node that moves into a slot from another, if any.</summary>
    public Node? MovedInto(int slot)
    {
        Node? occupant = Occupant(slot)?.Old;
        return occupant == Written(slot) ? null : occupant;
    }

    /// <summary>The new entries that follow a slot; -1 gives those that come first.</summary>
    public IReadOnlyList<EntryChange> InsertedAfter(int slot)
    {
        if (_inserted.TryGetValue(slot, out List<EntryChange>? entries))
        {
            return entries;
        }

        return [];
    }

    /// <summary>Offers each new entry in turn for a place outside the plan, and forgets those that are taken.</summary>
    public void OfferInserted(Func<EntryChange, bool> take)
    {
        foreach (int slot in _inserted.Keys.Order().ToArray())
        {
            List<EntryChange> left = [.. _inserted[slot].Where(entry => !take(entry))];
            _inserted[slot] = left;
            if (left.Count == 0)
            {
                _inserted.Remove(slot);
            }
        }
    }

    private static IEnumerable<Slot> SlotsOf(
        IReadOnlyList<EntryChange> entries,
        IReadOnlyList<EntryChange> removed,
        IEnumerable<KeyValuePair<string, Node>> hidden,
        bool renamesHidden)
    {
        HashSet<string?> goneKeys = [];
        Dictionary<string, string?> newKeys = [];
        for (int i = 0; i < entries.Count; i++)
        {
            EntryChange entry = entries[i];
            goneKeys.Add(entry.OldKey);
            if (renamesHidden && entry.OldKey is not null)
            {
                newKeys[entry.OldKey] = entry.Key;
            }

            if (entry.Old is not null)
            {
                yield return new Slot(entry.Old, entry, i);
            }
        }

        foreach (EntryChange entry in removed)
        {
            goneKeys.Add(entry.Key);
            yield return new Slot(entry.Old!, Occupant: null, NoEntry);
        }

        foreach ((string key, Node value) in hidden)
        {
            EntryChange? occupant = null;
            if (newKeys.TryGetValue(key, out string? newKey))
            {
                occupant = new EntryChange(newKey, value, value, OldKey: key);
            }
            else if (!goneKeys.Contains(key))
            {
                occupant = new EntryChange(key, value, value);
            }

            yield return new Slot(value, occupant, NoEntry);
        }
    }

    private void Reorder(Reordering reordering)
    {
        IEnumerable<int> movable = Enumerable.Range(0, Count).Where(slot => _slots[slot].EntryIndex != NoEntry);
        if (reordering == Reordering.All)
        {
            SortOccupants([.. movable]);
            return;
        }

        foreach (IGrouping<string?, int> sameKey in movable.GroupBy(slot => Occupant(slot)!.Value.Key))
        {
            SortOccupants([.. sameKey]);
        }
    }

    // Deals the occupants of these slots out among them again, in the new order.
    private void SortOccupants(int[] slots)
    {
        Slot[] inNewOrder = [.. slots.Select(slot => _slots[slot]).OrderBy(content => content.EntryIndex)];
        for (int i = 0; i < slots.Length; i++)
        {
            int slot = slots[i];
            _slots[slot] = inNewOrder[i] with { Written = Written(slot) };
        }
    }

    // A new entry follows the surviving entry before it. One that is appended follows all that is kept in the text.
    private void PlaceNewEntries(IReadOnlyList<EntryChange> entries)
    {
        int[] slotOfEntry = new int[entries.Count];
        int lastSurvivor = NoEntry;
        for (int slot = 0; slot < Count; slot++)
        {
            int index = _slots[slot].EntryIndex;
            if (index != NoEntry)
            {
                slotOfEntry[index] = slot;
                lastSurvivor = Math.Max(lastSurvivor, index);
            }
        }

        int previousSlot = BeforeFirst;
        for (int index = 0; index < entries.Count; index++)
        {
            if (entries[index].Old is not null)
            {
                previousSlot = slotOfEntry[index];
            }
            else if (index > lastSurvivor)
            {
                InsertAfter(LastKept, entries[index]);
            }
            else
            {
                InsertAfter(previousSlot, entries[index]);
            }
        }
    }

    private void InsertAfter(int slot, EntryChange entry)
    {
        if (!_inserted.TryGetValue(slot, out List<EntryChange>? entries))
        {
            entries = [];
            _inserted[slot] = entries;
        }

        entries.Add(entry);
    }

    /// <summary>What is written in a slot, what will stand there, and the index of that in the new order.</summary>
    private readonly record struct Slot(Node Written, EntryChange? Occupant, int EntryIndex);
}
