namespace DataSelect.Formats;

/// <summary>Deletes the entries of a <see cref="LineLayout"/>, with the lines or spaces that are theirs.</summary>
internal sealed class LineRemover(EditContext context, LineLayout layout, EntryPlan plan)
{
    private SourceText Source => context.Source;

    public void Remove(int slot)
    {
        Node entry = plan.Written(slot);
        if (!layout.OwnsLines(entry))
        {
            RemoveFromSharedLine(entry);
        }
        else if (Source.StartsLine(entry.Span.EntryStart))
        {
            context.Delete(Source.LineStart(context.RemovalStart(entry)), layout.AfterRemoval(entry));
        }
        else
        {
            RemoveHanging(slot);
        }
    }

    private void RemoveFromSharedLine(Node entry)
    {
        layout.DeleteLeavingComments(entry);
        int start = entry.Span.EntryStart;
        if (Source.Has(start - layout.InlineGap.Length, layout.InlineGap))
        {
            start -= layout.InlineGap.Length;
        }

        context.Delete(start, layout.EndOf(entry));
    }

    // The next entry or comment that stays moves up to the dash.
    private void RemoveHanging(int slot)
    {
        Node entry = plan.Written(slot);
        int nextText = Source.SkipWhitespace(layout.AfterRemoval(entry));
        for (int later = slot + 1; later < plan.Count; later++)
        {
            Node following = plan.Written(later);
            if (!plan.IsEmptied(later) || Source.SkipSpaces(context.RemovalStart(following)) != nextText)
            {
                break;
            }

            nextText = Source.SkipWhitespace(layout.AfterRemoval(following));
        }

        context.Delete(entry.Span.EntryStart, nextText);
    }
}
