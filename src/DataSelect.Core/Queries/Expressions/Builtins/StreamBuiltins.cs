using static DataSelect.Expressions.ValueAccess;

namespace DataSelect.Expressions;

/// <summary>The streamed form of a value.</summary>
/// <remarks>
/// That is an event <c>[path, leaf]</c> for each leaf, and <c>[path]</c> of a container's last child to close it.
/// </remarks>
internal static class StreamBuiltins
{
    public static void AddTo(BuiltinTable table)
    {
        table.Add("tostream", Filter.Many((input, scope, sink) => EmitEvents(Item.Tracking(input.Value), scope, sink)));
        table.AddBuilder("fromstream", FromStream);
        table.Define("truncate_stream(events)", "truncate_stream(.; null | events)");
        table.Define("truncate_stream($depth; events)", "events | select(.[0] | length > $depth) | .[0] |= .[$depth:]");
    }

    private static bool EmitEvents(Item item, Scope scope, Sink sink)
    {
        scope.Evaluation.Check();
        int count = Children.Count(item.Value);
        if (count == 0)
        {
            return sink(LeafEvent(item));
        }

        for (int i = 0; i < count; i++)
        {
            if (!EmitEvents(item.Child(i), scope, sink))
            {
                return false;
            }
        }

        return sink(ClosingEvent(lastChild: item.Child(count - 1)));
    }

    private static ListNode LeafEvent(Item leaf) => new([new ListNode(leaf.Keys()), leaf.Value]);

    private static ListNode ClosingEvent(Item lastChild) => new([new ListNode(lastChild.Keys())]);

    private static Filter FromStream(Filter events)
    {
        return Filter.Many((input, scope, sink) =>
        {
            Node partial = Node.Null;
            bool TakeEvent(Item item)
            {
                Node[] path = PathEdits.AsPath(Indexing.Get(item.Value, Numeric(0)));
                bool isLeaf = Children.Count(item.Value) > 1;
                if (isLeaf)
                {
                    partial = PathEdits.Set(partial, path, Children.Of(item.Value)[1]);
                }

                // A value is complete when it is itself a leaf, or when its outermost container closes.
                bool isLoneLeaf = isLeaf && path.Length == 0;
                bool closesOutermost = !isLeaf && path.Length == 1;
                if (!isLoneLeaf && !closesOutermost)
                {
                    return true;
                }

                Node complete = partial;
                partial = Node.Null;
                return scope.Emit(sink, complete);
            }

            return events.Run(input.Untracked, scope, TakeEvent);
        });
    }
}
