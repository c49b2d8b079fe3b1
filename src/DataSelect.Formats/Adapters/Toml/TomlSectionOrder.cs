namespace DataSelect.Formats;

/// <summary>Places a table's new sections among those that stay. Give it both in their new order.</summary>
internal sealed class TomlSectionOrder(Change table, EditContext context)
{
    private readonly List<TomlNewSection> _awaitingNext = [];
    private Node? _previous;

    public List<TomlNewSection> NewSections { get; } = [];

    /// <summary>Whether a written table was asked to go beside another. No other reordering moves a table.</summary>
    public bool Moves(EntryChange entry) =>
        table.IsReordered && entry.Old!.ComesFromSections && AskedPlace(entry.New!) is not null;

    public void Add(string name, Node value)
    {
        TomlNewSection section = new(name, value) { Place = AskedPlace(value) };
        NewSections.Add(section);
        if (section.Place is null && !table.IsReordered)
        {
            _awaitingNext.Add(section);
        }
    }

    public void Keep(Node written)
    {
        foreach (TomlNewSection section in _awaitingNext)
        {
            section.Place = (_previous ?? written, IsAfter: _previous is not null);
        }

        _awaitingNext.Clear();
        _previous = written;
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
