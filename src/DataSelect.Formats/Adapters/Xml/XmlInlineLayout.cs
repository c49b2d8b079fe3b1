namespace DataSelect.Formats;

/// <summary>Children among text in which all whitespace counts, so that none may come or go with them.</summary>
internal sealed class XmlInlineLayout(EditContext context) : EntryLayout(context, CommentStyle.None)
{
    public override void Apply(EntryPlan plan)
    {
        InsertAt(plan.Written(0).Span.EntryStart, plan.InsertedFirst);
        for (int slot = 0; slot < plan.Count; slot++)
        {
            Node written = plan.Written(slot);
            if (plan.Occupant(slot) is not { } entry)
            {
                Context.Delete(written.Span.EntryStart, EndOf(written));
            }
            else if (entry.Old == written)
            {
                Edit(entry);
            }
            else
            {
                Move(entry, written, EndOf);
            }

            InsertAt(EndOf(written), plan.InsertedAfter(slot));
        }
    }

    private void InsertAt(int offset, IReadOnlyList<EntryChange> entries)
    {
        if (entries.Count > 0)
        {
            Context.Insert(offset, RenderAll(entries, OnSharedLine(neighbour: null, offset), separator: ""));
        }
    }
}
