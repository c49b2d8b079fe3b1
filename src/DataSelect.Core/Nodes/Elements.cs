using DataSelect.Plugins;

namespace DataSelect;

/// <summary>The conventions of nodes that carry <see cref="NodeHints.Element"/>.</summary>
internal static class Elements
{
    public const string TextKey = "#text";

    public static bool IsAttribute(string key) => key.StartsWith('-');

    /// <summary>Whether this is the list of the elements that share one name.</summary>
    public static bool IsRepetitions(Node node) => node is { Kind: NodeKind.List, IsElement: true };

    /// <summary>Whether the match is the only element of its name, and so counts as a list of one.</summary>
    public static bool IsLone(Node? node, NodePath path) =>
        node is { IsElement: true, Kind: not NodeKind.List } && path.Key is not null;

    /// <summary>
    /// Whether an element that is not yet a map can get this key. One with text can get attributes, but no children.
    /// </summary>
    public static bool CanTake(Node element, string key)
    {
        bool hasText = element is ScalarNode scalar && !string.IsNullOrWhiteSpace(scalar.Text);
        return !hasText || !NamesChildElement(key);
    }

    /// <summary>A scalar itself, or the text of an element that also has attributes.</summary>
    public static ScalarNode? TextOf(Node node) => node switch
    {
        ScalarNode scalar => scalar,
        MapNode { IsElement: true } element => element.Find(TextKey) as ScalarNode,
        _ => null,
    };

    /// <summary>An element that has only text, as a map that can take attributes and children.</summary>
    public static MapNode AsMap(ScalarNode element)
    {
        MapBuilder entries = new();
        if (element.Kind != NodeKind.Null && element.Text.Length > 0)
        {
            entries.Set(TextKey, element.Annotate(span: default, NodeHints.None, tag: null));
        }

        return entries.Build(element.Span, NodeHints.Element, new Provenance(Tag: null, Origin: element));
    }

    /// <summary>A scalar put on an element becomes its text, and the attributes stay.</summary>
    public static Node WithText(MapNode element, ScalarNode text)
    {
        if (!element.Any(entry => IsAttribute(entry.Key)))
        {
            return text;
        }

        IEnumerable<KeyValuePair<string, Node>> attributes = element.Where(entry => IsAttribute(entry.Key));
        return element.WithEntries(attributes.Append(new(TextKey, text)));
    }

    /// <summary>
    /// Gives a new value the hints that it would have if it had been read, so that later edits treat it alike.
    /// </summary>
    public static Node Mark(string? key, Node value)
    {
        if (value.IsElement)
        {
            return value;
        }

        if (key is not null && !NamesChildElement(key))
        {
            return value;
        }

        Node marked = value switch
        {
            MapNode map => map.ChangeValues(Mark),
            ListNode list => list.ChangeItems(item => Mark(key: null, item)),
            _ => value,
        };
        return marked.Annotate(span: default, NodeHints.Element, marked.Tag);
    }

    private static bool NamesChildElement(string key) => key != TextKey && !IsAttribute(key);
}
