using static DataSelect.Expressions.ValueAccess;

namespace DataSelect.Expressions;

/// <summary>The streamed form of a value: <c>[path, leaf]</c> for each leaf, and <c>[path]</c> of its last child to close a container.</summary>
internal static class StreamBuiltins
{
    public static void AddTo(BuiltinTable table)
    {
        table.Add("tostream", Filter.Many((input, scope, sink) => ToStream(new Item(input.Value, Trail.Root), scope, sink)));
        table.Add("fromstream", 1, arguments => Filter.Many((input, scope, sink) => FromStream(arguments[0], input, scope, sink)));
        table.Define("truncate_stream", "events", "truncate_stream(.; null | events)");
        table.Define("truncate_stream", "$depth; events", "events | select(.[0] | length > $depth) | .[0] |= .[$depth:]");
    }

    private static bool ToStream(Item item, Scope scope, Sink sink)
    {
        scope.Evaluation.Check();
        int count = Children.Count(item.Value);
        return count == 0
            ? sink(ListOf(new ListNode(item.Keys()), item.Value))
            : Enumerable.Range(0, count).All(position => ToStream(item.Child(position), scope, sink)) && sink(new ListNode([new ListNode(item.Child(count - 1).Keys())]));
    }

    private static bool FromStream(Filter events, Item input, Scope scope, Sink sink)
    {
        Node value = Node.Null;
        return events.Run(input.Untracked, scope, item =>
        {
            Node[] path = PathEdits.AsPath(Indexing.Get(item.Value, Numeric(0)));
            bool isLeaf = Children.Count(item.Value) > 1;
            value = isLeaf ? PathEdits.Set(value, path, Children.Of(item.Value)[1]) : value;
            if (path.Length != (isLeaf ? 0 : 1))
            {
                return true;
            }

            (Node complete, value) = (value, Node.Null);
            return scope.Emit(sink, complete);
        });
    }
}
