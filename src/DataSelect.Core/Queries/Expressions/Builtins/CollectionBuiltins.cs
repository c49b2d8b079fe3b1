using static DataSelect.Expressions.ValueAccess;

namespace DataSelect.Expressions;

/// <summary>Mapping, adding, searching and reshaping lists.</summary>
internal static class CollectionBuiltins
{
    private const string Transpose =
        ". as $rows | [range(map(length) | max // 0) as $column | $rows | map(.[$column])]";

    private const string Combinations =
        "def from($i; $chosen): "
        + "if $i < length then .[$i][] as $next | from($i + 1; $chosen + [$next]) else $chosen end; "
        + "from(0; [])";

    public static void AddTo(BuiltinTable table)
    {
        table.AddHigherOrder("map", Mapping.Map);
        table.AddHigherOrder("map_values", Mapping.MapValues);
        table.AddBuilder("walk", Mapping.Walk);
        table.Add("add", value => Sum(value.Iterate()));
        table.AddHigherOrder("add", (value, source, scope) => Sum(source.Collect(value, scope)));
        table.Add("flatten", value => Flatten(value, depth: double.PositiveInfinity));
        table.Add("flatten", (value, depth) => Flatten(value, depth.Number));
        table.Add("reverse", Reverse);
        table.Add("contains", (whole, part) => Containment.Contains(whole, part));
        table.Add("inside", (part, whole) => Containment.Contains(whole, part));
        table.Add("indices", Containment.Indices);
        table.Add("index", (whole, part) => Indexing.Get(Containment.Indices(whole, part), Numeric(0)));
        table.Add("rindex", (whole, part) => Indexing.Get(Containment.Indices(whole, part), Numeric(-1)));
        table.Define("first", ".[0]");
        table.Define("last", ".[-1]");
        table.Define("nth($index)", ".[$index]");
        table.Define("transpose", Transpose);
        table.Define("combinations", Combinations);
        table.Define("combinations($count)", "[limit($count; repeat(.))] | combinations");
        table.Define("INDEX(rows; key)", "[rows | {key: (key | tostring), value: .}] | from_entries");
        table.Define("INDEX(key)", "INDEX(.[]; key)");
        table.Define("JOIN($index; key)", "map([., $index[key]])");
        table.Define("JOIN($index; rows; key)", "rows | [., $index[key]]");
        table.Define("JOIN($index; rows; key; combine)", "JOIN($index; rows; key) | combine");
    }

    // Adding strings, lists or maps two at a time would copy the total again and again, so each run of them is joined
    // in one step.
    private static Node Sum(ReadOnlySpan<Node> values)
    {
        Node total = Node.Null;
        while (!values.IsEmpty)
        {
            ReadOnlySpan<Node> run = LeadingRun(values);
            values = values[run.Length..];

            // A run of another type is an error, whose message must show the first value and not the whole run.
            if (run.Length > 1 && CanBeAddedTo(total, run[0]))
            {
                total = Arithmetic.Add(total, Join([.. run]));
            }
            else
            {
                total = Arithmetic.Add(total, run[0]);
            }
        }

        return total;
    }

    // The strings, lists or maps at the start, or else just the first value.
    private static ReadOnlySpan<Node> LeadingRun(ReadOnlySpan<Node> values)
    {
        NodeKind kind = NodeOrder.Rank(values[0]);
        bool canBeJoined = kind is NodeKind.String or NodeKind.List or NodeKind.Map;

        int length = 1;
        while (canBeJoined && length < values.Length && NodeOrder.Rank(values[length]) == kind)
        {
            length++;
        }

        return values[..length];
    }

    private static bool CanBeAddedTo(Node total, Node value) =>
        total.IsNull || NodeOrder.Rank(total) == NodeOrder.Rank(value);

    private static Node Join(Node[] run) => run[0] switch
    {
        ListNode first => first.Rebuild([.. run.SelectMany(list => (ListNode)list)]),
        MapNode first => first.WithEntries(run.SelectMany(map => (MapNode)map)),
        _ => string.Concat(run.Select(text => text.Text)),
    };

    private static ListNode Flatten(Node container, double depth)
    {
        if (depth is < 0 or double.NaN)
        {
            throw new RaisedError("flatten depth must not be negative");
        }

        List<Node> flat = [];
        FlattenInto(flat, container, depth);
        return ListOf(flat);
    }

    private static void FlattenInto(List<Node> flat, Node container, double depth)
    {
        Limits.EnsureStack();
        foreach (Node child in container.Iterate())
        {
            if (child is ListNode && depth > 0)
            {
                FlattenInto(flat, child, depth - 1);
            }
            else
            {
                flat.Add(child);
            }
        }
    }

    private static Node Reverse(Node value)
    {
        if (value.IsText)
        {
            return string.Concat(value.Text.EnumerateRunes().Reverse());
        }

        if (value.IsNull)
        {
            return ListNode.Empty;
        }

        ListNode list = value.AsList("cannot be reversed");
        return list.Pick(list.Indexes.Reverse());
    }
}
