namespace DataSelect.Formats;

/// <summary>
/// The graph groups children by name and joins the text between them, which only an exact edit undoes.
/// </summary>
internal static class XmlChildOrder
{
    /// <summary>Warns if writing an element that was read from XML may put its content in another order.</summary>
    public static void WarnIfLost(MapNode element, bool hasText, WriteContext context)
    {
        if (element.Span.Source?.Format is not XmlFormat || element.Count <= 1)
        {
            return;
        }

        Node[] children = [.. element.Where(entry => XmlShape.IsChild(entry.Key)).Select(entry => entry.Value)];
        if (children.Length > 0 && (hasText || Interleave(children)))
        {
            context.Warn(
                element,
                "written afresh, elements of the same name stand together and after any text, so their order changes");
        }
    }

    // Whether another name starts between the first and the last repetition of one, as in <a/><b/><a/>.
    private static bool Interleave(Node[] children)
    {
        IEnumerable<Node> written = children.Where(child => child.Span.Source is not null);
        int lastRepetitionStart = -1;
        foreach (Node child in written.OrderBy(child => child.Span.EntryStart))
        {
            if (child.Span.EntryStart < lastRepetitionStart)
            {
                return true;
            }

            if (child is ListNode { Count: > 1 } repetitions)
            {
                lastRepetitionStart = repetitions[^1].Span.EntryStart;
            }
        }

        return false;
    }
}
