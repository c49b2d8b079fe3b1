namespace DataSelect.Formats;

/// <summary>Adds, removes and moves the tables of an array that is written as <c>[[name]]</c> sections.</summary>
internal sealed class TomlArrayLayout(EditContext context, TomlSections sections)
{
    /// <summary>Spells a new table, given the written one that it is to look like.</summary>
    public required Func<Node, Node, string> Spell { get; init; }

    public required Action<Change> EditItem { get; init; }

    public void Apply(Change change)
    {
        EntryPlan plan = EntryPlan.For(change, context);
        ListNode array = (ListNode)change.Old;
        if (plan.InsertedFirst.Count > 0 && !plan.ReplacesFirst)
        {
            InsertFirst(plan.InsertedFirst, plan.Written(0), array);
        }

        for (int slot = 0; slot < plan.Count; slot++)
        {
            Node written = plan.Written(slot);
            if (plan.Occupant(slot) is not { } entry)
            {
                sections.Remove(written);
            }
            else if (entry.Old == written)
            {
                Edit(entry);
            }
            else
            {
                MoveInto(written, entry, array);
            }

            bool takesNewFirst = slot == 0 && plan.ReplacesFirst;
            sections.Append(written, SpellAll(takesNewFirst ? plan.InsertedFirst : plan.InsertedAfter(slot), written));
        }
    }

    private void InsertFirst(IReadOnlyList<EntryChange> items, Node first, ListNode array)
    {
        // A copy never takes a comment away from its original.
        bool copiesFirst = items.Any(item => item.New!.Span == first.Span);
        int start = copiesFirst ? sections.StartOf(first) : sections.StartOf(first, array);
        sections.InsertAbove(start, SpellAll(items, first));
    }

    private string[] SpellAll(IReadOnlyList<EntryChange> items, Node like) =>
        [.. items.Select(item => Spell(item.New!, like))];

    private void Edit(EntryChange entry)
    {
        if (entry.Inner is not null)
        {
            EditItem(entry.Inner);
        }
    }

    private void MoveInto(Node written, EntryChange entry, ListNode array)
    {
        Node table = entry.Old!;
        string text = context.Capture(sections.StartOf(table, array), sections.After(table), () => Edit(entry));
        context.Replace(sections.StartOf(written, array), sections.After(written), text);
    }
}
