using System.Text;
using static DataSelect.Expressions.ValueAccess;

namespace DataSelect.Expressions;

/// <summary>Mapping, adding, searching and reshaping lists.</summary>
internal static class CollectionBuiltins
{
    public static void AddTo(BuiltinTable table)
    {
        table.AddHigherOrder("map", Map);
        table.AddHigherOrder("map_values", (value, change, scope) => MapValues(value, child => change.First(child, scope).Value));
        table.Add("walk", 1, arguments => Filter.Many((input, scope, sink) => arguments[0].Run(WalkChildren(input.Value, arguments[0], scope), scope, sink)));
        table.Add("add", value => Sum(value.Iterate()));
        table.AddHigherOrder("add", (value, source, scope) => Sum(source.Collect(value, scope)));
        table.Add("flatten", value => ListOf(Flatten(value, double.PositiveInfinity, [])));
        table.Add("flatten", (value, depth) => ListOf(Flatten(value, depth.Number >= 0 ? depth.Number : throw new RaisedError("flatten depth must not be negative"), [])));
        table.Add("reverse", Reverse);
        table.Add("contains", (whole, part) => CheckedContains(whole, part));
        table.Add("inside", (part, whole) => CheckedContains(whole, part));
        table.Add("indices", Indices);
        table.Add("index", (whole, part) => Indexing.Get(Indices(whole, part), Numeric(0)));
        table.Add("rindex", (whole, part) => Indexing.Get(Indices(whole, part), Numeric(-1)));
        table.Define("first", "", ".[0]");
        table.Define("last", "", ".[-1]");
        table.Define("nth", "$index", ".[$index]");
        table.Define("transpose", "", ". as $rows | [range(map(length) | max // 0) as $column | $rows | map(.[$column])]");
        table.Define("combinations", "", "def from($i; $chosen): if $i < length then .[$i][] as $next | from($i + 1; $chosen + [$next]) else $chosen end; from(0; [])");
        table.Define("combinations", "$count", "[limit($count; repeat(.))] | combinations");
        table.Define("INDEX", "rows; key", "[rows | {key: (key | tostring), value: .}] | from_entries");
        table.Define("INDEX", "key", "INDEX(.[]; key)");
        table.Define("JOIN", "$index; key", "map([., $index[key]])");
        table.Define("JOIN", "$index; rows; key", "rows | [., $index[key]]");
        table.Define("JOIN", "$index; rows; key; combine", "JOIN($index; rows; key) | combine");
    }

    // Each result remembers its item, for an edit. Only a list whose items were all kept or edited takes the span too, and so prints as an edit.
    private static ListNode Map(Node container, Filter change, Scope scope)
    {
        (List<Node> results, List<int> sources, int next, int first, bool isEdit) = ([], [], 0, 0, true);
        Sink keep = item =>
        {
            Node old = Children.Of(container)[next];
            results.Add(item.Value.Replacing(old));
            sources.Add(sources.Count == first ? next : -1);
            isEdit &= results[^1].Origin == old.Origin;
            return true;
        };
        for (; next < container.Iterate().Length; next++)
        {
            first = results.Count;
            change.Run(Children.Of(container)[next], scope, keep);
        }

        ListNode mapped = (container as ListNode)?.Rebuild([.. results], [.. sources]) ?? new ListNode([.. results]);
        return isEdit && results.Count > 0 ? mapped : (ListNode)mapped.Annotate(default, Plugins.NodeHints.None, mapped.Tag);
    }

    // A child for which there is no result is deleted.
    private static Node MapValues(Node container, Func<Node, Node?> change)
    {
        Node?[] values = Array.ConvertAll([.. container.Iterate()], child => change(child)?.Replacing(child));
        if (container is MapNode map)
        {
            return values.Contains(null) ? map.WithEntries(map.Shape.Names.Zip(values, KeyValuePair.Create).Where(entry => entry.Value is not null)!) : map.Rebuild(map.Shape, values!);
        }

        return ((ListNode)container).Rebuild([.. values.OfType<Node>()], [.. Enumerable.Range(0, values.Length).Where(index => values[index] is not null)]);
    }

    private static Node WalkChildren(Node value, Filter change, Scope scope)
    {
        scope.Evaluation.Check();
        if (value is not ListNode list)
        {
            return value is MapNode ? MapValues(value, child => change.First(WalkChildren(child, change, scope), scope).Value) : value;
        }

        Node[][] results = [.. list.Select(item => Array.ConvertAll(change.Collect(WalkChildren(item, change, scope), scope), result => result.Replacing(item)))];
        return list.Rebuild([.. results.SelectMany(each => each)], [.. results.SelectMany((each, index) => each.Select((_, nth) => nth == 0 ? index : -1))]);
    }

    // Adding strings or lists two at a time would copy the total again and again.
    private static Node Sum(ReadOnlySpan<Node> values)
    {
        Node total = Node.Null;
        for (int next = 0; next < values.Length;)
        {
            int start = next++;
            NodeKind kind = NodeOrder.Rank(values[start]);
            while (kind >= NodeKind.String && next < values.Length && NodeOrder.Rank(values[next]) == kind)
            {
                next++;
            }

            total = Arithmetic.Add(total, next == start + 1 || (!total.IsNull && NodeOrder.Rank(total) != kind) ? values[start] : Join([.. values[start..next]]));
        }

        return total;
    }

    private static Node Join(Node[] alike) => alike[0] switch
    {
        ListNode first => first.Rebuild([.. alike.SelectMany(list => (ListNode)list)]),
        MapNode first => first.WithEntries(alike.SelectMany(map => (MapNode)map)),
        _ => string.Concat(alike.Select(text => text.Text)),
    };

    private static List<Node> Flatten(Node container, double depth, List<Node> flat)
    {
        Limits.EnsureStack();
        foreach (Node child in container.Iterate())
        {
            if (child is ListNode && depth > 0)
            {
                Flatten(child, depth - 1, flat);
            }
            else
            {
                flat.Add(child);
            }
        }

        return flat;
    }

    private static Node Reverse(Node value) =>
        value.IsText ? string.Concat(value.Text.EnumerateRunes().Reverse())
        : value.IsNull ? ListNode.Empty
        : PathEdits.Pick(value.AsList("cannot be reversed"), Enumerable.Range(0, Children.Count(value)).Reverse());

    private static bool CheckedContains(Node whole, Node part) =>
        NodeOrder.Rank(whole) == NodeOrder.Rank(part) ? Contains(whole, part) : throw Faults.Of(whole, part, "cannot have their containment checked");

    private static bool Contains(Node whole, Node part)
    {
        Limits.EnsureStack();
        return (whole, part) switch
        {
            (MapNode map, MapNode wanted) => wanted.All(entry => map.Find(entry.Key) is { } value && Contains(value, entry.Value)),
            (ListNode list, ListNode wanted) => ContainsAll(list, wanted),
            ({ IsText: true }, { IsText: true }) => whole.Text.Contains(part.Text, StringComparison.Ordinal),
            _ => Equality.Instance.Equals(whole, part),
        };
    }

    // An item that the list holds as it is needs no search among them all.
    private static bool ContainsAll(ListNode list, ListNode wanted)
    {
        const int WorthHashing = 16;
        HashSet<Node> scalars = new(wanted.Count < WorthHashing ? [] : list.OfType<ScalarNode>(), Equality.Instance);
        return wanted.All(sought => (sought is ScalarNode && scalars.Contains(sought)) || list.Any(item => Contains(item, sought)));
    }

    private static Node Indices(Node whole, Node part)
    {
        static ListNode CodePoints(Node text) => ListOf(text.Text.EnumerateRunes().Select((Rune rune) => Numeric(rune.Value)));
        return whole.IsText && part.IsText ? Indexing.Get(CodePoints(whole), CodePoints(part)) : Indexing.Get(whole, whole is ListNode && part is not ListNode ? ListOf([part]) : part);
    }
}
