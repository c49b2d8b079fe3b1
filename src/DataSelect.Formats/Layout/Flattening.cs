using System.Globalization;

namespace DataSelect.Formats;

/// <summary>Turns nested data into one level of joined names, for formats that have no nesting.</summary>
internal static class Flattening
{
    /// <summary>Every scalar and empty container below <paramref name="root"/>, with the keys and indexes that lead to it joined.</summary>
    public static List<KeyValuePair<string, Node>> Leaves(Node root, string separator)
    {
        List<KeyValuePair<string, Node>> leaves = [];
        Collect(root, null);
        return leaves;

        void Collect(Node container, string? prefix)
        {
            Limits.EnsureStack();
            for (int i = 0; i < container.Children.Length; i++)
            {
                (string name, Node child) = (prefix + KeyAt(container, i), container.Children[i]);
                if (child.Children.IsEmpty)
                {
                    leaves.Add(new(name, child));
                }
                else
                {
                    Collect(child, name + separator);
                }
            }
        }
    }

    public static string KeyAt(Node container, int position) => container is MapNode map ? map.Keys[position] : position.ToString(CultureInfo.InvariantCulture);

    /// <summary>The leaves of a map as a flat map of strings. Two leaves with one name are an error.</summary>
    public static MapNode ToStrings(Node root, string separator, string format, WriteContext context)
    {
        if (root is not MapNode map)
        {
            throw context.CannotHold(root, $"is not a map, which {format} needs; --wrap KEY puts it under a key");
        }

        List<KeyValuePair<string, Node>> leaves = Leaves(map, separator);
        MapNode flat = map.WithEntries(leaves.Select(leaf => KeyValuePair.Create(leaf.Key, leaf.Value.AsString())));
        return flat.Count < leaves.Count && leaves.GroupBy(leaf => leaf.Key).First(name => name.Count() > 1) is var clash
            ? throw context.CannotHold(clash.Last().Value, $"would get the name {clash.Key}, which another value has")
            : flat;
    }
}
