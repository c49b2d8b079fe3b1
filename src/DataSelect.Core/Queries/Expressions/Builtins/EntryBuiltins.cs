using static DataSelect.Expressions.ValueAccess;

namespace DataSelect.Expressions;

/// <summary>Keys, and maps as lists of entries.</summary>
internal static class EntryBuiltins
{
    private static readonly MapKeys EntryShape = new(["key", "value"]);
    private static readonly string[] KeyNames = ["key", "k", "name", "Name", "K", "Key"];
    private static readonly string[] ValueNames = ["value", "v", "Value"];

    public static void AddTo(BuiltinTable table)
    {
        table.Add("keys", value => ListOf(value is MapNode map ? NodeOrder.SortedKeys(map).Select(Node.FromString) : Keys(value)));
        table.Add("keys_unsorted", value => ListOf(Keys(value)));
        table.Add("has", (container, key) => Has(container, key));
        table.Add("in", (key, container) => Has(container, key));
        table.Add("to_entries", value => ListOf(Entries(value)));
        table.Add("from_entries", value => MapNode.Create(value.Iterate().ToArray().Select(FromEntry)));
        table.AddHigherOrder("with_entries", (value, change, scope) =>
            (value as MapNode ?? MapNode.Empty).WithEntries(Entries(value).SelectMany(entry => change.Collect(entry, scope)).Select(FromEntry)));
    }

    private static IEnumerable<Node> Keys(Node value) => value switch
    {
        MapNode map => map.Shape.Names.Select(Node.FromString),
        ListNode list => Enumerable.Range(0, list.Count).Select(index => Numeric(index)),
        _ => throw Faults.Of(value, "has no keys"),
    };

    private static IEnumerable<Node> Entries(Node value) => Keys(value).Select((key, position) => new MapNode(EntryShape, [key, Children.Of(value)[position]]));

    private static KeyValuePair<string, Node> FromEntry(Node entry)
    {
        MapNode fields = entry as MapNode ?? throw Faults.CannotIndex(entry, "key");
        Node key = KeyNames.Select(fields.Find).FirstOrDefault(found => found is { IsNull: false }) ?? Node.Null;
        return new(key.IsNumber || key.Kind == NodeKind.Boolean ? JsonStrings.Encode(key) : key.AsKey(), ValueNames.Select(fields.Find).FirstOrDefault(found => found is not null) ?? Node.Null);
    }

    private static bool Has(Node container, Node key) => container switch
    {
        MapNode map when key.IsText => map.ContainsKey(key.Text),
        ListNode list when key.IsNumber => key.Number >= 0 && key.Number < list.Count,
        { IsNull: true } => false,
        _ => throw new RaisedError($"Cannot check whether {container.TypeWord} has a {key.TypeWord} key", container),
    };
}
