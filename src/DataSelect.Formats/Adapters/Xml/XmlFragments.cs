namespace DataSelect.Formats;

/// <summary>A document that is put at the name of its root element is that element, and not a child of it.</summary>
internal static class XmlFragments
{
    /// <summary>The data with each such document replaced by its element.</summary>
    public static MapNode Unwrap(MapNode document)
    {
        // Without a source, the map was made around a document on purpose, as by --wrap.
        if (document.Span.Source is not { } source || document.IsAsRead)
        {
            return document;
        }

        return UnwrapChildren(document, source);
    }

    private static MapNode UnwrapChildren(MapNode element, SourceText target) =>
        element.ChangeValues((name, value) => Unwrap(name, value, target));

    private static Node Unwrap(string name, Node value, SourceText target)
    {
        bool isOtherDocument = XmlText.IsDocument(value) && value.Span.Source != target;
        if (isOtherDocument && value is MapNode { Count: 1 } fragment && fragment.Keys[0] == name)
        {
            // The format may have been asked to read this name as a list.
            value = fragment.Values[0] is ListNode { Count: 1 } one ? one[0] : fragment.Values[0];
        }

        if (value.IsAsRead)
        {
            return value;
        }

        return value switch
        {
            MapNode element => UnwrapChildren(element, target),
            ListNode repetitions => repetitions.ChangeItems(item => Unwrap(name, item, target)),
            _ => value,
        };
    }
}
