namespace DataSelect.Formats;

/// <summary>Adds, removes and moves the tables of an array that is written as <c>[[name]]</c> sections.</summary>
internal sealed class TomlArrayLayout(EditContext context, TomlSections sections, string name, Action<Change> editItem)
{
    private readonly SourceText _source = context.Source;

    public void Apply(Change change)
    {
        EntryPlan plan = EntryPlan.For(change, context);
        if (plan.InsertedFirst is { Count: > 0 } first)
        {
            string gap = sections.IsSpaced ? _source.NewLine : "";
            context.Insert(StartOf(plan.Written(0)), Spell(first) + gap);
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
                MoveInto(written, entry);
            }

            if (plan.InsertedAfter(slot) is { Count: > 0 } added)
            {
                sections.Append(written, Spell(added));
            }
        }
    }

    private string Spell(IReadOnlyList<EntryChange> items) =>
        sections.Spell(name, ListNode.Create(items.Select(item => item.New!)));

    private void Edit(EntryChange entry)
    {
        if (entry.Inner is not null)
        {
            editItem(entry.Inner);
        }
    }

    private void MoveInto(Node written, EntryChange entry)
    {
        Node table = entry.Old!;
        string text = context.Capture(StartOf(table), sections.After(table), () => Edit(entry));
        context.Replace(StartOf(written), sections.After(written), text);
    }

    // A table starts with the comments above its header. Those on the very first line are taken for the file's.
    private int StartOf(Node table)
    {
        int comments = CommentStyle.Hash.HeadStart(_source, table.Span.Start, floor: 0);
        return comments > 0 ? comments : _source.LineStart(table.Span.Start);
    }
}
