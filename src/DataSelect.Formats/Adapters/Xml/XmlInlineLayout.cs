namespace DataSelect.Formats;

/// <summary>Children among text in which all whitespace counts, so that none may come or go with them.</summary>
internal sealed class XmlInlineLayout(EditContext context) : EntryLayout(context, CommentStyle.None)
{
    /// <summary>Deletes a child and the comments that leave with it, but none of the whitespace between them.</summary>
    public static void Delete(Node child, EditContext context)
    {
        foreach (int comment in XmlText.MarkupIn(context.Source, context.RemovalStart(child), child.Span.EntryStart))
        {
            context.Delete(comment, XmlText.SkipMarkup(context.Source, comment));
        }

        context.Delete(child.Span.EntryStart, XmlText.ElementEnd(child));
    }

    public override void Apply(EntryPlan plan)
    {
        InsertAt(plan.Written(0).Span.EntryStart, plan.InsertedFirst);
        for (int slot = 0; slot < plan.Count; slot++)
        {
            Node written = plan.Written(slot);
            if (plan.Occupant(slot) is not { } entry)
            {
                Delete(written, Context);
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
