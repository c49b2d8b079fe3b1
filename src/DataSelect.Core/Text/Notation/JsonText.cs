using DataSelect.Plugins;

namespace DataSelect;

/// <summary>JSON notation, in which every node can be shown: in messages, in cells, and as a document.</summary>
public static class JsonText
{
    /// <summary>Writes <paramref name="node"/> without a final line end, escaping only what JSON requires.</summary>
    /// <exception cref="ConversionException">
    /// The node holds NaN or infinity and the style has no spelling for it.
    /// </exception>
    public static void Write(Node node, TextOutput output, JsonStyle style) =>
        new JsonEmitter(root: node, output, style).Write(node, depth: 0);

    /// <summary>Returns what <see cref="Write"/> would write; compact JSON unless a style is given.</summary>
    public static string ToString(Node node, JsonStyle? style = null)
    {
        TextOutput output = new();
        Write(Unfolding.Apply(node), output, style ?? JsonStyle.Compact);
        return output.ToString();
    }

    /// <summary>Returns <paramref name="text"/> as a JSON string, quotes included.</summary>
    public static string Quote(string text) => ToString(Node.FromString(text));
}
