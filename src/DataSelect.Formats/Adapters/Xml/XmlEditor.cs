namespace DataSelect.Formats;

/// <summary>
/// Brings new values into the shape that XML reads them in, and has <see cref="XmlSplicer"/> write them.
/// </summary>
internal sealed class XmlEditor(XmlFormat format) : IFormatEditor
{
    private readonly XmlAskedPlaces _places = new();

    public Node Adapt(Node root, EditContext context)
    {
        if (root is MapNode document && (document.Count == 0 || XmlShape.HasOneRoot(document)))
        {
            Node adapted = XmlPrefixes.Declare(context.Root, AdaptEntries(XmlFragments.Unwrap(document), context));
            _places.Carry(root, adapted, context);
            return adapted;
        }

        throw NeedsOneRoot(context.Root);
    }

    public void Edit(Change change, EditContext context) =>
        new XmlEditState(_places).SplicerOf(context).EditDocument(change);

    private static EditException NeedsOneRoot(Node oldRoot)
    {
        string reason = "an XML document has one root element; start the selector with it";
        if (oldRoot is MapNode { Count: 1 } document)
        {
            reason += $", as in {NodePath.Root.Append(document.Keys[0])}.NAME";
        }

        return new EditException(reason, oldRoot.Span with { End = 0 });
    }

    private static Node AsText(Node value, string reasonIfNested, EditContext context)
    {
        if (!value.Children.IsEmpty)
        {
            throw context.Writing.CannotHold(value, reasonIfNested);
        }

        return value.AsString();
    }

    // A list of repetitions that was emptied leaves no element behind.
    private static MapNode WithoutEmptyLists(MapNode element)
    {
        if (!element.Any(IsEmptyList))
        {
            return element;
        }

        return element.WithEntries(element.Where(entry => !IsEmptyList(entry)));
    }

    private static bool IsEmptyList(KeyValuePair<string, Node> entry) => entry.Value is ListNode { Count: 0 };

    // Whitespace that xml:space made the text of an element is none once there are children beside it.
    private static MapNode WithoutKeptSpace(MapNode element)
    {
        Node? text = element.GetValueOrDefault(XmlText.TextKey);
        if (text is null || !XmlText.KeepsSpace(element) || !XmlShape.HasChildren(element))
        {
            return element;
        }

        return XmlContent.IsWhitespace(text.PlainText) ? element.Without(XmlText.TextKey) : element;
    }

    // Empty text is no entry, and an element without attributes and children is just its text.
    private static Node Simplify(MapNode element)
    {
        if (element.TryGetValue(XmlText.TextKey, out Node? text))
        {
            if (text.PlainText.Length == 0)
            {
                element = element.Without(XmlText.TextKey);
            }
            else if (element.Count == 1)
            {
                return text;
            }
        }

        if (element.Count == 0)
        {
            return "";
        }

        return element;
    }

    private MapNode AdaptEntries(MapNode element, EditContext context) => element.ChangeValues((key, value) =>
    {
        if (XmlShape.IsChild(key))
        {
            return AdaptRepetitions(key, value, context);
        }

        return AsText(value, XmlShape.NotAScalar, context);
    });

    private Node AdaptRepetitions(string name, Node value, EditContext context)
    {
        Node adapted;
        if (value is ListNode { Count: > 0 } repetitions)
        {
            adapted = repetitions.ChangeItems(item => AdaptElement(item, context));
        }
        else
        {
            adapted = AdaptElement(value, context);
        }

        // One element is read as a list only when the format asks for that by its name.
        if (format.ListElements.Contains(name))
        {
            return adapted as ListNode ?? ListNode.Create([adapted]);
        }

        if (adapted is ListNode { Count: 1 } one)
        {
            return one[0];
        }

        return adapted;
    }

    private Node AdaptElement(Node element, EditContext context)
    {
        if (element is not MapNode map)
        {
            return AsText(element, XmlShape.ListInList, context);
        }

        if (context.IsUnchanged(map))
        {
            return map;
        }

        MapNode adapted = AdaptEntries(WithoutEmptyLists(map), context);
        return Simplify(WithoutKeptSpace(adapted));
    }
}
