namespace DataSelect.Formats;

/// <summary>Brings new values into the shape that XML reads them in, and has <see cref="XmlSplicer"/> write them.</summary>
internal sealed class XmlEditor(XmlFormat format) : IFormatEditor
{
    public Node Adapt(Node root, EditContext context)
    {
        if (root is not MapNode map || map.Count > 1 || (map.Count == 1 && (!XmlText.IsChild(map.Keys[0]) || map.Values[0] is ListNode { Count: > 1 })))
        {
            string example = context.Root is MapNode { Count: 1 } old ? $", as in {NodePath.Root.Append(old.Keys[0])}.NAME" : "";
            throw new EditException($"an XML document has one root element; start the selector with it{example}", context.Root.Span with { End = 0 });
        }

        return AdaptEntries(map, context);
    }

    public void Edit(Change change, EditContext context) => new XmlSplicer(context).EditDocument(change);

    private MapNode AdaptEntries(MapNode map, EditContext context) => map.ChangeValues((key, value) =>
        XmlText.IsChild(key) ? AdaptRepetitions(key, value, context)
        : value.Children.IsEmpty ? value.AsString()
        : throw context.Writing.CannotHold(value, "is not a scalar, which an attribute or #text must be"));

    private Node AdaptRepetitions(string name, Node value, EditContext context)
    {
        Node adapted = value is ListNode { Count: > 0 } list ? list.ChangeItems(item => AdaptElement(item, context)) : AdaptElement(value, context);
        return format.ListElements.Contains(name) ? adapted as ListNode ?? ListNode.Create([adapted])
            : adapted is ListNode { Count: 1 } one ? one[0]
            : adapted;
    }

    private Node AdaptElement(Node element, EditContext context)
    {
        if (element is not MapNode map)
        {
            return element.Children.IsEmpty ? element.AsString() : throw context.Writing.CannotHold(element, "is a list inside a list, which XML cannot hold");
        }

        if (context.IsUnchanged(map))
        {
            return map;
        }

        // A list of repetitions that was emptied leaves no element behind.
        map = map.Any(entry => entry.Value is ListNode { Count: 0 }) ? map.WithEntries(map.Where(entry => entry.Value is not ListNode { Count: 0 })) : map;
        map = AdaptEntries(map, context);
        map = map.TryGetValue(XmlText.TextKey, out Node? text) && text.PlainText.Length == 0 ? map.Without(XmlText.TextKey) : map;
        return map.Count == 0 ? "" : map.Count == 1 && map.ContainsKey(XmlText.TextKey) ? text! : map;
    }
}
