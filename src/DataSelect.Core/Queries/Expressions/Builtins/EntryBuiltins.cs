using static DataSelect.Expressions.ValueAccess;

namespace DataSelect.Expressions;

/// <summary>Keys, and maps as lists of entries.</summary>
internal static class EntryBuiltins
{
    private static readonly MapKeys EntryShape = new(["key", "value"]);

    // What from_entries accepts as the two fields of an entry, in order of preference.
    private static readonly string[] KeyNames = ["key", "k", "name", "Name", "K", "Key"];
    private static readonly string[] ValueNames = ["value", "v", "Value"];

    public static void AddTo(BuiltinTable table)
    {
        table.Add("keys", value => ListOf(SortedKeys(value)));
        table.Add("keys_unsorted", value => ListOf(Keys(value)));
        table.Add("has", (container, key) => Has(container, key));
        table.Add("in", (key, container) => Has(container, key));
        table.Add("to_entries", value => ListOf(Entries(value)));
        table.Add("from_entries", FromEntries);
        table.AddHigherOrder("with_entries", WithEntries);
    }

    private static IEnumerable<Node> Keys(Node value) => value switch
    {
        MapNode map => map.Shape.Names.Select(Node.FromString),
        ListNode list => list.Indexes.Select(index => Numeric(index)),
        _ => throw Faults.Of(value, "has no keys"),
    };

    private static IEnumerable<Node> SortedKeys(Node value)
    {
        if (value is MapNode map)
        {
            return NodeOrder.SortedKeys(map).Select(Node.FromString);
        }

        return Keys(value);
    }

    private static bool Has(Node container, Node key) => container switch
    {
        MapNode map when key.IsText => map.ContainsKey(key.Text),
        ListNode list when key.IsNumber => key.Number >= 0 && key.Number < list.Count,
        { IsNull: true } => false,
        _ => throw new RaisedError($"Cannot check whether {container.TypeWord} has a {key.TypeWord} key", container),
    };

    private static IEnumerable<Node> Entries(Node container) =>
        Keys(container).Select((key, position) => new MapNode(EntryShape, [key, Children.Of(container)[position]]));

    private static MapNode FromEntries(Node entries)
    {
        Node[] all = [.. entries.Iterate()];
        return MapNode.Create(all.Select(ReadEntry));
    }

    // A map is edited, not made anew, so that it keeps its layout. Renames are noted, since the value may change too.
    private static MapNode WithEntries(Node container, Filter change, Scope scope)
    {
        MapNode original = container as MapNode ?? MapNode.Empty;
        List<KeyValuePair<string, Node>> results = [];
        Dictionary<string, string>? oldKeys = null;
        int position = 0;
        foreach (Node entry in Entries(container))
        {
            string? oldKey = FirstKeyOf(original, position++);
            foreach (Node changed in change.Collect(entry, scope))
            {
                KeyValuePair<string, Node> result = ReadEntry(changed);
                results.Add(result);
                if (oldKey is not null && result.Key != oldKey)
                {
                    oldKeys ??= [];
                    oldKeys[result.Key] = oldKey;
                }
            }
        }

        MapNode edited = original.WithEntries(results);
        if (oldKeys is null)
        {
            return edited;
        }

        return edited.WithProvenance(provenance => provenance with { OldKeys = oldKeys });
    }

    // The key that an entry had before any rename, or null for an item of a list.
    private static string? FirstKeyOf(MapNode map, int position)
    {
        if (position >= map.Count)
        {
            return null;
        }

        string key = map.Keys[position];
        return map.OldKeys?.GetValueOrDefault(key) ?? key;
    }

    private static KeyValuePair<string, Node> ReadEntry(Node entry)
    {
        if (entry is not MapNode fields)
        {
            throw Faults.CannotIndex(entry, "key");
        }

        return KeyValuePair.Create(SpellKey(KeyOf(fields)), ValueOf(fields));
    }

    private static string SpellKey(Node key)
    {
        if (key.IsNumber || key.IsBoolean)
        {
            return JsonStrings.Encode(key);
        }

        return key.AsKey();
    }

    private static Node KeyOf(MapNode entry)
    {
        foreach (string name in KeyNames)
        {
            if (entry.Find(name) is { IsNull: false } key)
            {
                return key;
            }
        }

        return Node.Null;
    }

    // Unlike a key, a value counts even if it is null.
    private static Node ValueOf(MapNode entry)
    {
        foreach (string name in ValueNames)
        {
            if (entry.Find(name) is { } value)
            {
                return value;
            }
        }

        return Node.Null;
    }
}
