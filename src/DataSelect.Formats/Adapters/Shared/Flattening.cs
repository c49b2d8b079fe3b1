using System.Globalization;

namespace DataSelect.Formats;

/// <summary>Turns nested data into one level of joined names, for formats that have no nesting.</summary>
internal static class Flattening
{
    /// <summary>Every scalar and empty container below <paramref name="root"/>, with the keys and indexes that lead to it joined.</summary>
    public static List<KeyValuePair<string, Node>> Leaves(Node root, string separator, Func<Node, bool>? staysWhole = null)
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
                if (child.Children.IsEmpty || (prefix is null && staysWhole?.Invoke(child) == true))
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
    /// <param name="root">The map.</param>
    /// <param name="separator">What joins the keys.</param>
    /// <param name="format">The format's name, for messages.</param>
    /// <param name="context">For errors.</param>
    /// <param name="staysWhole">Tells the entries of the root that are to be left as they are.</param>
    public static MapNode ToStrings(Node root, string separator, string format, WriteContext context, Func<Node, bool>? staysWhole = null)
    {
        if (root is not MapNode map)
        {
            throw context.CannotHold(root, $"is not a map, which {format} needs; --wrap KEY puts it under a key");
        }

        List<KeyValuePair<string, Node>> leaves = Leaves(map, separator, staysWhole);
        MapNode flat = map.WithEntries(leaves.Select(leaf => KeyValuePair.Create(leaf.Key, staysWhole?.Invoke(leaf.Value) == true && map.GetValueOrDefault(leaf.Key) == leaf.Value ? leaf.Value : leaf.Value.AsString())));
        return flat.Count < leaves.Count && leaves.GroupBy(leaf => leaf.Key).First(name => name.Count() > 1) is var clash
            ? throw context.CannotHold(clash.Last().Value, $"would get the name {clash.Key}, which another value has; '.{JsonText.Quote(clash.Key)}' selects that one")
            : flat;
    }
}
