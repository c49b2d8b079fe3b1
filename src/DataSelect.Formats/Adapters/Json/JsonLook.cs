namespace DataSelect.Formats;

/// <summary>The written containers whose look new ones copy: one line or several, and the spaces inside.</summary>
/// <remarks>One instance serves the entries of one container, so that its siblings are gone through once.</remarks>
/// <param name="parent">The written container whose entries are the models.</param>
internal sealed class JsonLook(Node parent)
{
    /// <summary>Whether the entries are items of a list, which are alike more often than the values of a map.</summary>
    public bool IsOfItems => parent is ListNode;

    // Most edits add no container, and so never make these.
    private Dictionary<NodeKind, Node?> UsualByKind => field ??= [];

    private Dictionary<Node, JsonLook> InnerLooks => field ??= [];

    private Dictionary<Node, bool> OneLiners => field ??= [];

    /// <summary>The entry that a new value should look like, or null.</summary>
    /// <param name="value">The new value.</param>
    /// <param name="closest">The item beside it, or the entry that has its key.</param>
    public Node? ModelFor(Node value, Node? closest)
    {
        if (closest is not null && closest.Kind == value.Kind && !closest.Children.IsEmpty)
        {
            return closest;
        }

        if (!UsualByKind.TryGetValue(value.Kind, out Node? usual))
        {
            usual = FindUsual(value.Kind);
            UsualByKind[value.Kind] = usual;
        }

        return usual;
    }

    /// <summary>The models for the children of a value that looks like this entry.</summary>
    public JsonLook Inside(Node model)
    {
        if (!InnerLooks.TryGetValue(model, out JsonLook? inner))
        {
            inner = new JsonLook(model);
            InnerLooks[model] = inner;
        }

        return inner;
    }

    /// <summary>The entry that has this key, if any.</summary>
    public Node? Find(string? key) => key is null ? null : (parent as MapNode)?.GetValueOrDefault(key);

    public bool IsOneLine(Node model)
    {
        if (!OneLiners.TryGetValue(model, out bool isOneLine))
        {
            isOneLine = !SpansLines(model);
            OneLiners[model] = isOneLine;
        }

        return isOneLine;
    }

    private static bool SpansLines(Node node) => node.Span.Source!.SpansLines(node.Span.Start, node.Span.End);

    // The last entry of a kind. One on several lines wins, since any value can be written so.
    private Node? FindUsual(NodeKind kind)
    {
        Node? oneLine = null;
        ReadOnlySpan<Node> entries = parent.Children;
        for (int i = entries.Length - 1; i >= 0; i--)
        {
            if (entries[i].Kind != kind || entries[i].Children.IsEmpty)
            {
                continue;
            }

            if (SpansLines(entries[i]))
            {
                return entries[i];
            }

            oneLine ??= entries[i];
        }

        return oneLine;
    }
}
