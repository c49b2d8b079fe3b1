using DataSelect.Plugins;

namespace DataSelect.Editing;

/// <summary>Prepares data for any writer: applies the write options, and warns of what will not carry over.</summary>
internal static class WritePreparation
{
    /// <param name="root">The data to write.</param>
    /// <param name="format">The format that it will be written in.</param>
    /// <param name="context">The options, and where warnings go.</param>
    /// <param name="kept">In an edit, the text whose unchanged nodes are not written again.</param>
    public static Node Prepare(Node root, IDataFormat format, WriteContext context, SourceText? kept = null)
    {
        if (kept is null)
        {
            WrittenSizeLimit.Enforce(root);
        }

        root = Unfolding.Apply(root, kept);

        WriteOptions options = context.Options;
        if (options.DropNulls || options.SortKeys)
        {
            root = Reshape(root, options);
        }

        if (options.Wrap is not null)
        {
            root = Wrap(root, options.Wrap);
        }

        context.Root = root;
        ConversionWarnings.Report(root, format, context);
        RewriteWarnings.Report(root, context, kept);
        if (!format.Traits.HasFlag(FormatTraits.Tags))
        {
            LossWarnings.Report(root, format, context, kept);
        }

        return root;
    }

    /// <summary>Whether a value is written, and not left out by <see cref="WriteOptions.DropNulls"/>.</summary>
    public static bool IsWritten(Node value, WriteOptions options) => !options.DropNulls || value.Kind != NodeKind.Null;

    // Under a key, a list of documents is an ordinary list.
    private static MapNode Wrap(Node root, string key)
    {
        Node value = root.Annotate(root.Span, root.Hints & ~NodeHints.Documents, root.Tag);
        return MapNode.Empty.With(key, value);
    }

    // Drops nulls and sorts keys at every depth.
    private static Node Reshape(Node node, WriteOptions options)
    {
        node = Children.Change(node, child => Reshape(child, options));
        return node switch
        {
            MapNode map => ReshapeMap(map, options),
            ListNode list => ReshapeList(list, options),
            _ => node,
        };
    }

    private static MapNode ReshapeMap(MapNode map, WriteOptions options)
    {
        if (!options.SortKeys && AreAllWritten(map.Values, options))
        {
            return map;
        }

        IEnumerable<KeyValuePair<string, Node>> entries = map.Where(entry => IsWritten(entry.Value, options));
        if (options.SortKeys)
        {
            entries = entries.OrderBy(entry => entry.Key, StringComparer.Ordinal);
        }

        return map.WithEntries(entries);
    }

    private static ListNode ReshapeList(ListNode list, WriteOptions options)
    {
        if (AreAllWritten(list.Items, options))
        {
            return list;
        }

        int[] indexes = [.. Enumerable.Range(0, list.Count).Where(index => IsWritten(list[index], options))];
        Node[] items = [.. indexes.Select(index => list[index])];
        return list.Rebuild(items, indexes);
    }

    private static bool AreAllWritten(ReadOnlySpan<Node> values, WriteOptions options)
    {
        foreach (Node value in values)
        {
            if (!IsWritten(value, options))
            {
                return false;
            }
        }

        return true;
    }
}
