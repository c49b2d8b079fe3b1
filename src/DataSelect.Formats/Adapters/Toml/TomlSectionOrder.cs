namespace DataSelect.Formats;

/// <summary>Orders the sections of a table that stay and come. Give it both in their new order.</summary>
internal sealed class TomlSectionOrder(Change table, EditContext context, TomlSections sections)
{
    private const string Scattered = "the tables keep their order, since this one is written in several pieces";
    private const string LosesHead = "the tables keep their order, since this one loses a part in the same edit";

    private readonly List<(string Name, EntryChange Entry)> _kept = [];

    // The new sections that were asked for no place, each with the number of kept ones before it.
    private readonly List<(TomlNewSection Section, int Rank)> _unplaced = [];

    public List<TomlNewSection> NewSections { get; } = [];

    /// <summary>Whether a written table was asked to go beside another, and so is written again there.</summary>
    public bool Moves(EntryChange entry) =>
        table.IsReordered && entry.Old!.ComesFromSections && AskedPlace(entry.New!) is not null;

    public void Add(string name, Node value)
    {
        TomlNewSection section = new(name, value) { Place = AskedPlace(value) };
        NewSections.Add(section);
        if (section.Place is null)
        {
            _unplaced.Add((section, _kept.Count));
        }
    }

    public void Keep(string name, EntryChange entry) => _kept.Add((name, entry));

    /// <summary>Brings the tables that stay into their new order, and gives the new ones their places.</summary>
    /// <param name="edit">Splices the changes of a table that stays, given its spelled key.</param>
    public void Apply(Action<string, EntryChange> edit)
    {
        if (_kept.Count == 0)
        {
            return;
        }

        Node[] tables = [.. _kept.Select(kept => kept.Entry.Old!)];
        Node[] slots = table.IsReordered ? SlotsFor(tables) : tables;
        foreach ((int rank, (string name, EntryChange entry)) in _kept.Index())
        {
            if (slots[rank] == entry.Old)
            {
                edit(name, entry);
            }
            else
            {
                sections.MoveInto(slots[rank], entry.Old!, slots, () => edit(name, entry));
            }
        }

        foreach ((TomlNewSection section, int rank) in _unplaced.Where(added => added.Rank < slots.Length))
        {
            section.Place = rank == 0 ? (slots[0], IsAfter: false) : (slots[rank - 1], IsAfter: true);
        }
    }

    // A first header that goes takes the blank line above it, which is not part of the text that moves.
    private static bool LosesFirstHeader(Change? change)
    {
        if (change?.Entries is null || change.Old.Form == TomlForm.Value)
        {
            return false;
        }

        Limits.EnsureStack();
        Node? first = TomlSections.InOrder(change.Old).FirstOrDefault();
        if (first is null || first == change.Old)
        {
            return false;
        }

        return change.Removed.Any(HoldsFirst) || change.Entries.Where(HoldsFirst).Any(LosesIt);

        bool HoldsFirst(EntryChange entry) => entry.Old is not null && TomlSections.Of(entry.Old).Contains(first);

        static bool LosesIt(EntryChange entry) =>
            !TomlForms.Keeps(entry, isInline: false) || LosesFirstHeader(entry.Inner);
    }

    // For each table, the written one whose place it takes.
    private Node[] SlotsFor(Node[] tables)
    {
        Node[] slots = [.. tables.OrderBy(written => written.Span.EntryStart)];
        foreach ((int rank, (string _, EntryChange entry)) in _kept.Index())
        {
            if (slots[rank] != entry.Old && ReasonToStay(entry) is { } reason)
            {
                context.Writing.Warn(entry.Old!, reason);
                return tables;
            }
        }

        return slots;
    }

    private string? ReasonToStay(EntryChange entry)
    {
        if (!sections.IsOnePiece(entry.Old!))
        {
            return Scattered;
        }

        return LosesFirstHeader(entry.Inner) ? LosesHead : null;
    }

    private (Node Sibling, bool IsAfter)? AskedPlace(Node value)
    {
        if (context.PlaceAskedFor(value) is not (Node asked, bool isAfter))
        {
            return null;
        }

        Node? sibling = Array.Find(table.Old.Children.ToArray(), child => child.Span == asked.Span);
        return sibling is { ComesFromSections: true } ? (sibling, isAfter) : null;
    }
}
