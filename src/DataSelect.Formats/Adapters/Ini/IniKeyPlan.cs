namespace DataSelect.Formats;

/// <summary>Turns the change of a map's keys into that of its lines, since one key may be written on several.</summary>
internal sealed class IniKeyPlan(IniRules rules, Change change)
{
    private readonly List<Line> _lines = [];
    private readonly List<EntryChange> _removed = [];
    private bool _reordersRepeats;

    // Where the line stands that a new key follows.
    private int _previous = -1;

    /// <summary>All that is written under the name of a node.</summary>
    public static ListNode WrittenOf(Node node) => node.Repeats ?? ListNode.Create([node]);

    /// <summary>The change from what is written under a name to a list of repeats.</summary>
    public static (IReadOnlyList<EntryChange> Entries, IReadOnlyList<EntryChange> Removed, bool IsReordered) Compare(
        Node old, ListNode repeats, NodePath path)
    {
        ListNode written = WrittenOf(old);
        if (Change.Between(written, repeats, path) is { Entries: { } entries } change)
        {
            return (entries, change.Removed, change.IsReordered);
        }

        return ([.. written.Select(Unchanged)], [], false);
    }

    /// <param name="entries">The keys in their new order.</param>
    /// <param name="removed">The keys that go.</param>
    public EntryPlan Build(IReadOnlyList<EntryChange> entries, IEnumerable<EntryChange> removed)
    {
        int lastWritten = entries.ToList().FindLastIndex(entry => entry.Old is not null);
        for (int i = 0; i < entries.Count; i++)
        {
            _previous = i > lastWritten ? int.MaxValue : _previous;
            AddKey(entries[i]);
        }

        foreach (EntryChange entry in removed)
        {
            Remove(WrittenOf(entry.Old!));
        }

        if (change.IsReordered)
        {
            return new EntryPlan([.. _lines.Select(line => line.Entry)], _removed, Reordering.All);
        }

        // The repeats of different keys may interleave, and a new line must follow its own namesake.
        EntryChange[] inTextOrder = [.. _lines.OrderBy(line => line.Position).Select(line => line.Entry)];
        return new EntryPlan(inTextOrder, _removed, _reordersRepeats ? Reordering.WithinKey : Reordering.None);
    }

    private static EntryChange Unchanged(Node written) => new(Key: null, written, written);

    private void AddKey(EntryChange entry)
    {
        if (entry.Old is null)
        {
            IEnumerable<Node> values = IniWriter.EachRepeat(entry.New!);
            _lines.AddRange(values.Select(value => new Line(entry with { New = value }, _previous)));
            return;
        }

        if (entry.New is ListNode repeats)
        {
            AddRepeats(entry, repeats);
            return;
        }

        // A value alone takes the place of the last. Those that it overrode are not worth a new name.
        ListNode written = WrittenOf(entry.Old);
        IEnumerable<Node> earlier = written.SkipLast(1);
        if (entry.OldKey is not null && !rules.AddsUp(entry.OldKey))
        {
            Remove(earlier);
            earlier = [];
        }

        AddLines(entry, [.. earlier.Select(Unchanged), entry with { Old = written[^1] }]);
    }

    private void AddRepeats(EntryChange key, ListNode repeats)
    {
        (IReadOnlyList<EntryChange> entries, IReadOnlyList<EntryChange> removed, bool isReordered) =
            Compare(key.Old!, repeats, change.Path.Append(key.Key!));
        _reordersRepeats |= isReordered;
        _removed.AddRange(removed);

        // Lines that all give way to new ones leave them their place.
        if (removed.Count > 0)
        {
            _previous = removed[0].Old!.Span.EntryStart;
        }

        AddLines(key, entries);
    }

    // The lines that stay take the places of the written ones in turn, and a new one stands next to them.
    private void AddLines(EntryChange key, IReadOnlyList<EntryChange> lines)
    {
        Queue<int> places = new(lines.Select(line => line.Old?.Span.EntryStart).OfType<int>().Order());
        if (places.Count > 0)
        {
            _previous = places.Peek() - 1;
        }

        foreach (EntryChange line in lines)
        {
            string? oldKey = null;
            if (line.Old is not null)
            {
                oldKey = key.OldKey;
                _previous = places.Dequeue();
            }

            _lines.Add(new Line(line with { Key = key.Key, OldKey = oldKey }, _previous));
        }
    }

    private void Remove(IEnumerable<Node> written) =>
        _removed.AddRange(written.Select(value => new EntryChange(Key: null, value, New: null)));

    /// <summary>A line, and the offset in the old text at which it will stand.</summary>
    private readonly record struct Line(EntryChange Entry, int Position);
}
