namespace DataSelect.Formats;

/// <summary>Which of a container's entries may change places.</summary>
internal enum Reordering
{
    None,
    All,

    /// <summary>Only entries with the same key, as repeated elements have.</summary>
    WithinKey,
}

/// <summary>A change laid onto the text: each written entry is a slot that is kept, refilled or emptied, and new entries follow slots.</summary>
internal sealed class EntryPlan
{
    private readonly Dictionary<int, List<EntryChange>> _inserted = [];
    private readonly Slot[] _slots;

    /// <param name="entries">The entries in their new order.</param>
    /// <param name="removed">The entries that go.</param>
    /// <param name="reordering">Which entries move.</param>
    /// <param name="hidden">Written entries that the graph does not show. They go when their key does.</param>
    public EntryPlan(IReadOnlyList<EntryChange> entries, IReadOnlyList<EntryChange> removed, Reordering reordering, IEnumerable<KeyValuePair<string, Node>>? hidden = null)
    {
        HashSet<string?> goneKeys = [.. removed.Select(entry => entry.Key), .. entries.Select(entry => entry.OldKey)];
        _slots =
        [
            .. entries.Select((entry, index) => new Slot(entry.Old!, entry, index)).Where(slot => slot.Written is not null)
                .Concat(removed.Select(entry => new Slot(entry.Old!, null, -1)))
                .Concat((hidden ?? []).Select(entry => new Slot(entry.Value, goneKeys.Contains(entry.Key) ? null : new EntryChange(entry.Key, entry.Value, entry.Value), -1)))
                .OrderBy(slot => slot.Written.Span.EntryStart),
        ];
        if (reordering != Reordering.None)
        {
            Refill(reordering);
        }

        LastKept = Array.FindLastIndex(_slots, slot => slot.Occupant is not null);
        PlaceNewEntries(entries);
    }

    public int Count => _slots.Length;

    /// <summary>The last slot that is not emptied, or -1.</summary>
    public int LastKept { get; }

    public bool LeavesNothing => LastKept < 0 && _inserted.Count == 0;

    public static EntryPlan For(Change change, EditContext context) =>
        new(change.Entries!, change.Removed, change.IsReordered ? Reordering.All : Reordering.None, context.HiddenEntries(change.Old));

    /// <summary>The entries and removals of a change, in which each entry that cannot be edited in place is removed and inserted instead.</summary>
    public static (EntryChange[] Entries, EntryChange[] Removed) SplitWhere(Change change, Func<EntryChange, bool> mustMove)
    {
        bool Moves(EntryChange entry) => entry.Old is not null && mustMove(entry);
        return (
            [.. change.Entries!.Select(entry => Moves(entry) ? new EntryChange(entry.Key, null, entry.New) : entry)],
            [.. change.Removed, .. change.Entries!.Where(Moves).Select(entry => new EntryChange(entry.OldKey ?? entry.Key, entry.Old, null))]);
    }

    /// <summary>Whether the change only edits entries where they stand, which needs no plan.</summary>
    public static bool IsInPlace(Change change) =>
        change is { IsReordered: false, Removed.Count: 0 } && change.Entries!.All(entry => entry is { Old: not null, OldKey: null });

    /// <summary>The node that stands in a slot now.</summary>
    public Node Written(int slot) => _slots[slot].Written;

    /// <summary>The entry that will stand there, or null when the slot goes.</summary>
    public EntryChange? Occupant(int slot) => _slots[slot].Occupant;

    /// <summary>The new entries that follow a slot; -1 gives those that come first.</summary>
    public IReadOnlyList<EntryChange> InsertedAfter(int slot) => _inserted.GetValueOrDefault(slot) ?? (IReadOnlyList<EntryChange>)[];

    private void Refill(Reordering reordering)
    {
        IEnumerable<int> movable = Enumerable.Range(0, Count).Where(slot => _slots[slot].EntryIndex >= 0);
        foreach (IGrouping<string?, int> group in movable.GroupBy(slot => reordering == Reordering.WithinKey ? Occupant(slot)!.Value.Key : null))
        {
            Slot[] inNewOrder = [.. group.Select(slot => _slots[slot]).OrderBy(slot => slot.EntryIndex)];
            foreach ((int slot, Slot comer) in group.Zip(inNewOrder))
            {
                _slots[slot] = comer with { Written = Written(slot) };
            }
        }
    }

    private void PlaceNewEntries(IReadOnlyList<EntryChange> entries)
    {
        int[] slotOfEntry = new int[entries.Count];
        int lastSurvivor = -1;
        foreach ((int slot, Slot content) in _slots.Index().Where(slot => slot.Item.EntryIndex >= 0))
        {
            slotOfEntry[content.EntryIndex] = slot;
            lastSurvivor = Math.Max(lastSurvivor, content.EntryIndex);
        }

        for (int i = 0, previous = -1; i < entries.Count; i++)
        {
            previous = entries[i].Old is not null ? slotOfEntry[i] : i > lastSurvivor ? LastKept : previous;
            if (entries[i].Old is null)
            {
                (_inserted.TryGetValue(previous, out List<EntryChange>? group) ? group : _inserted[previous] = []).Add(entries[i]);
            }
        }
    }

    private readonly record struct Slot(Node Written, EntryChange? Occupant, int EntryIndex);
}
