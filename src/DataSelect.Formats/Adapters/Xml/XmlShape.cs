namespace DataSelect.Formats;

/// <summary>Which entries of a map stand for which parts of an element.</summary>
/// <remarks>
/// <code><![CDATA[
/// <a id="1">hi<b>x</b><b>y</b></a>     {"a": {"-id": "1", "#text": "hi", "b": ["x", "y"]}}
/// ]]></code>
/// </remarks>
internal static class XmlShape
{
    public const string NotAScalar = "is not a scalar, which an attribute or #text must be";
    public const string ListInList = "is a list inside a list, which XML cannot hold";
    public const string PrefixDeclaration = "-xmlns:";

    private const string SpaceAttribute = "-xml:space";

    public static bool IsAttribute(string key) => key.StartsWith('-');

    public static bool IsChild(string? key) => key is not null && key != XmlText.TextKey && !IsAttribute(key);

    public static bool HasChildren(MapNode element)
    {
        foreach (string key in element.Keys)
        {
            if (IsChild(key))
            {
                return true;
            }
        }

        return false;
    }

    public static bool IsMixed(MapNode element) => element.ContainsKey(XmlText.TextKey) && HasChildren(element);

    /// <summary>The elements that the value of a name stands for.</summary>
    public static ListNode Repetitions(Node value) => value as ListNode ?? ListNode.Create([value]);

    /// <summary>Whether an element's own <c>xml:space</c> asks to preserve whitespace; null when it has none.</summary>
    public static bool? SpaceModeOf(Node element) =>
        (element as MapNode)?.GetValueOrDefault(SpaceAttribute)?.PlainText switch
        {
            "preserve" => true,
            "default" => false,
            _ => null,
        };

    /// <summary>The prefix of an element's or an attribute's key, or null.</summary>
    public static string? PrefixOf(string key)
    {
        ReadOnlySpan<char> name = key.AsSpan().TrimStart('-');
        int colon = name.IndexOf(':');
        if (colon <= 0 || name.LastIndexOf(':') != colon)
        {
            return null;
        }

        return name[..colon].ToString();
    }

    /// <summary>Whether a map stands for exactly one element, as a document must.</summary>
    public static bool HasOneRoot(MapNode document) =>
        document.Count == 1 && IsChild(document.Keys[0]) && document.Values[0] is not ListNode { Count: > 1 };
}
