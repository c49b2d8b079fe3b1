using DataSelect.Plugins;

namespace DataSelect;

/// <summary>The conventions of nodes that carry <see cref="NodeHints.Element"/>.</summary>
internal static class Elements
{
    public const string TextKey = "#text";

    public static bool IsAttribute(string key) => key.StartsWith('-');

    public static bool IsRepetitions(Node node) => node is { Kind: NodeKind.List, IsElement: true };

    /// <summary>Whether the match is an element that stands alone, and so counts as a list of one.</summary>
    public static bool IsLone(Node? node, NodePath path) => node is { IsElement: true, Kind: not NodeKind.List } && path.Key is not null;

    /// <summary>Whether an element that is no map yet can get this key. Text has room for attributes, but not for children.</summary>
    public static bool CanTake(Node element, string key) => element is not ScalarNode { Text.Length: > 0 } || key == TextKey || IsAttribute(key);

    /// <summary>A scalar itself, or the text of an element that also has attributes.</summary>
    public static ScalarNode? TextOf(Node node) => node as ScalarNode ?? (node is MapNode { IsElement: true } map ? map.Find(TextKey) as ScalarNode : null);

    /// <summary>An element that has only text, as a map that can take attributes and children.</summary>
    public static MapNode AsMap(ScalarNode element)
    {
        MapBuilder entries = new();
        if (element.Kind != NodeKind.Null && element.Text.Length > 0)
        {
            entries.Set(TextKey, element.Annotate(default, NodeHints.None, null));
        }

        return entries.Build(element.Span, NodeHints.Element, new Provenance(null, element));
    }

    /// <summary>A scalar put on an element becomes its text, and the attributes stay.</summary>
    public static Node WithText(MapNode element, ScalarNode text) => element.Any(entry => IsAttribute(entry.Key))
        ? element.WithEntries(element.Where(entry => IsAttribute(entry.Key)).Append(new(TextKey, text)))
        : text;

    /// <summary>Gives a new value the hints that it would have if it had been read, so that later edits treat it alike.</summary>
    public static Node Mark(string? key, Node value)
    {
        if (value.IsElement || (key is not null && (key == TextKey || IsAttribute(key))))
        {
            return value;
        }

        Node marked = value is MapNode map ? map.ChangeValues(Mark) : Children.Change(value, item => Mark(null, item));
        return marked.Annotate(default, NodeHints.Element, marked.Tag);
    }
}
