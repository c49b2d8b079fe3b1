using DataSelect.Plugins;

namespace DataSelect.Editing;

/// <summary>What happens to data before any writer sees it: the write options, and warnings for what will not carry over.</summary>
internal static class Conversion
{
    /// <param name="root">The data to write.</param>
    /// <param name="format">The format that it will be written in.</param>
    /// <param name="context">The options, and where warnings go.</param>
    /// <param name="kept">In an edit, the text whose unchanged nodes are not written again.</param>
    public static Node Prepare(Node root, IDataFormat format, WriteContext context, SourceText? kept = null)
    {
        if (kept is null && MostWrittenBytes(root) is long most && RoomLeftBy(root, most) < 0)
        {
            throw new LimitException(
                $"written out, the aliases here take more than the limit of {most} bytes (--max-expansion, --max-expansion-ratio)",
                root.Span with { End = root.Span.Start });
        }

        WriteOptions options = context.Options;
        root = options.DropNulls || options.SortKeys ? Reshape(root, options) : root;
        root = options.Wrap is null ? root : MapNode.Empty.With(options.Wrap, root.Annotate(root.Span, root.Hints & ~NodeHints.Documents, root.Tag));
        context.Root = root;
        if (!format.Traits.HasFlag(FormatTraits.Tags))
        {
            WarnOfLosses(root, format, context, kept);
        }

        return root;
    }

    // A container that was made from parts of a text, as by an expression, is bound by that text.
    private static long? MostWrittenBytes(Node node)
    {
        if (node.Span.Source is { } source)
        {
            return source.MostWrittenBytes;
        }

        Limits.EnsureStack();
        foreach (Node child in Children.Of(node))
        {
            if (MostWrittenBytes(child) is long most)
            {
                return most;
            }
        }

        return null;
    }

    // Stops as soon as the text is known not to fit.
    private static long RoomLeftBy(Node node, long room)
    {
        if (node is ScalarNode scalar)
        {
            return room - scalar.Utf8.Length;
        }

        Limits.EnsureStack();
        for (int i = 0; i < Children.Count(node) && room >= 0; i++)
        {
            room -= node is MapNode map ? System.Text.Encoding.UTF8.GetByteCount(map.Keys[i]) : 0;
            room = RoomLeftBy(Children.At(node, i), room);
        }

        return room;
    }

    private static Node Reshape(Node node, WriteOptions options)
    {
        node = Children.Change(node, child => Reshape(child, options));
        bool Stays(Node value) => !options.DropNulls || value.Kind != NodeKind.Null;
        if (node is MapNode map && (options.SortKeys || !map.All(entry => Stays(entry.Value))))
        {
            IEnumerable<KeyValuePair<string, Node>> entries = map.Where(entry => Stays(entry.Value));
            return map.WithEntries(options.SortKeys ? entries.OrderBy(entry => entry.Key, StringComparer.Ordinal) : entries);
        }

        return node is ListNode list && !list.All(Stays)
            ? list.Rebuild([.. list.Where(Stays)], [.. Enumerable.Range(0, list.Count).Where(i => Stays(list[i]))])
            : node;
    }

    private static void WarnOfLosses(Node node, IDataFormat format, WriteContext context, SourceText? kept)
    {
        // Deferred containers have neither tags nor odd numbers, and are better left unbuilt.
        if (node.IsDeferred || (kept is not null && node.IsUnchangedFrom(kept)))
        {
            return;
        }

        if (node.Tag is { } tag)
        {
            context.Warn(node, $"the tag {tag} is dropped, because {format.Name} has no tags");
        }

        if (node.Kind >= NodeKind.List)
        {
            Limits.EnsureStack();
            foreach (Node child in Children.Of(node))
            {
                if (child is not SourceScalar { Kind: not NodeKind.Number })
                {
                    WarnOfLosses(child, format, context, kept);
                }
            }
        }
        else if (node.Kind == NodeKind.Number && node is ScalarNode number && number.Utf8.TrimStart("+-"u8) is [(byte)'0', >= (byte)'0' and <= (byte)'9', ..]
            && number.IsInteger && (format.Traits & FormatTraits.TextOnly) == 0)
        {
            context.Warn(node, $"{number.Text} is written as the decimal {number.CanonicalText}; spell it 0o... if it is octal, or quote it if it is text");
        }
    }
}
