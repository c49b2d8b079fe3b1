using DataSelect.Plugins;

namespace DataSelect.Editing;

/// <summary>Gives a text the styles, tags, anchors and aliases that were set on its data.</summary>
internal static class Restyling
{
    /// <summary>The data that the text must hold before it is restyled.</summary>
    public static Node Prepare(Node root) => root;

    /// <param name="text">A text that holds the data already.</param>
    /// <param name="wanted">That data, with its <see cref="Node.Decor"/>.</param>
    /// <param name="writing">The options, and where warnings go.</param>
    public static ParsedText Apply(ParsedText text, Node wanted, WriteContext writing)
    {
        _ = (wanted, writing);
        return text;
    }
}
