using System.Globalization;

namespace DataSelect.Formats;

/// <summary>Turns nested data into one level of joined names, for formats that have no nesting.</summary>
internal static class Flattening
{
    /// <summary>Every scalar and empty container, named by the keys and indexes that lead to it.</summary>
    /// <param name="root">A map or a list.</param>
    /// <param name="separator">What joins the keys.</param>
    /// <param name="staysWhole">Tells the entries of the root that count as leaves whatever they hold.</param>
    public static List<KeyValuePair<string, Node>> Leaves(
        Node root,
        string separator,
        Func<Node, bool>? staysWhole = null)
    {
        List<KeyValuePair<string, Node>> leaves = [];
        Collect(root, prefix: "", staysWhole);
        return leaves;

        void Collect(Node container, string prefix, Func<Node, bool>? isLeaf)
        {
            Limits.EnsureStack();
            for (int i = 0; i < container.Children.Length; i++)
            {
                string name = prefix + KeyAt(container, i);
                Node child = container.Children[i];
                if (child.Children.IsEmpty || isLeaf?.Invoke(child) == true)
                {
                    leaves.Add(KeyValuePair.Create(name, child));
                }
                else
                {
                    Collect(child, name + separator, isLeaf: null);
                }
            }
        }
    }

    /// <summary>The key of a map's entry, or the index of a list's item.</summary>
    public static string KeyAt(Node container, int position)
    {
        if (container is MapNode map)
        {
            return map.Keys[position];
        }

        return position.ToString(CultureInfo.InvariantCulture);
    }

    /// <summary>The leaves of a map as a flat map of strings. Two leaves with one name are an error.</summary>
    /// <param name="root">The data, which is refused unless it is a map.</param>
    /// <param name="separator">What joins the keys.</param>
    /// <param name="format">The format's name, for messages.</param>
    /// <param name="context">Gives errors their paths.</param>
    /// <param name="staysWhole">Tells the entries of the root that are to be left as they are.</param>
    public static MapNode ToStrings(
        Node root,
        string separator,
        string format,
        WriteContext context,
        Func<Node, bool>? staysWhole = null)
    {
        if (root is not MapNode map)
        {
            throw context.CannotHold(root, $"is not a map, which {format} needs; --wrap KEY puts it under a key");
        }

        List<KeyValuePair<string, Node>> leaves = Leaves(map, separator, staysWhole);
        MapNode flat = map.WithEntries(leaves.Select(leaf => WithStringValue(leaf, map, staysWhole)));
        if (flat.Count < leaves.Count)
        {
            throw NameClash(leaves, context);
        }

        return flat;
    }

    private static KeyValuePair<string, Node> WithStringValue(
        KeyValuePair<string, Node> leaf,
        MapNode root,
        Func<Node, bool>? staysWhole)
    {
        (string name, Node value) = leaf;

        // Only an entry of the root itself can stay whole.
        if (staysWhole?.Invoke(value) == true && root.GetValueOrDefault(name) == value)
        {
            return leaf;
        }

        return KeyValuePair.Create(name, value.AsString());
    }

    private static ConversionException NameClash(List<KeyValuePair<string, Node>> leaves, WriteContext context)
    {
        (string name, Node value) = leaves.GroupBy(leaf => leaf.Key).First(sameName => sameName.Count() > 1).Last();
        return context.CannotHold(
            value,
            $"would get the name {name}, which another value has; '.{JsonText.Quote(name)}' selects that one");
    }
}
