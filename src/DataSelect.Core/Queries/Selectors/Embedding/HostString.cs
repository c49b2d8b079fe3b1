using System.Globalization;
using DataSelect.Editing;
using DataSelect.Plugins;

namespace DataSelect.Selectors;

/// <summary>The string that a step such as <c>[@yaml]</c> leads into.</summary>
/// <param name="Path">Where it stands.</param>
/// <param name="Node">The string, or null where a put is about to make it.</param>
internal readonly record struct HostString(NodePath Path, ScalarNode? Node)
{
    public const char ByteOrderMark = '\uFEFF';

    public string Text => Node?.Kind == NodeKind.String ? Node.Text : "";

    public SourceSpan Span => Node?.Span ?? default;

    /// <summary>Whether a document that is started here takes one line, as the values of flat formats do.</summary>
    public bool PrefersOneLine { get; private init; }

    /// <summary>The key, if it looks like the name of a file. That may tell a dialect, as <c>my.cnf</c> does.</summary>
    public string? FileName
    {
        get
        {
            NodePath entry = Path;
            while (entry.Embedded is not null)
            {
                entry = entry.Parent!;
            }

            if (entry.Key is not { } key || !key.Contains('.', StringComparison.Ordinal) || key.Any(char.IsControl))
            {
                return null;
            }

            return key;
        }
    }

    /// <summary>A string, or the text of an element that also has attributes. Null for anything else.</summary>
    public static HostString? In(SelectorMatch match)
    {
        if (Elements.TextOf(match.Node) is not { Kind: NodeKind.String } text)
        {
            return null;
        }

        NodePath path = match.Node is MapNode ? match.Path.Append(Elements.TextKey) : match.Path;
        return new HostString(path, text);
    }

    /// <summary>The string that a put leads into, or the place for a new one. Null for anything else.</summary>
    public static HostString? ForPut(PutPlace place, Node root)
    {
        IDataFormat? around = place.Path.EmbeddedFormat ?? root.Span.Source?.Format;
        bool isFlat = place.Path.Embedded is null && around?.Traits.HasFlag(FormatTraits.TextOnly) == true;
        if (place.Node is MapNode { IsElement: true } element && element.Shape.Names.All(Elements.IsAttribute))
        {
            place = place.Child(Elements.TextKey);
        }

        HostString? found = place.IsVacant ? new HostString(place.Path, place.Node as ScalarNode) : In(place.ToMatch());
        if (found is not { } host)
        {
            return null;
        }

        return host with { PrefersOneLine = isFlat && host.Text.Length == 0 };
    }

    /// <summary>What stands here now, or null if that has the same text.</summary>
    public HostString? ChangedTo(Node? node)
    {
        HostString now = this with { Node = node as ScalarNode };
        return now.Text == Text ? null : now;
    }

    /// <summary>A text that this string holds, whose places are reported as places in the file.</summary>
    /// <param name="text">The text.</param>
    /// <param name="isLiteral">False if it was decoded from the string.</param>
    /// <param name="limits">The bound on its size.</param>
    public SourceText Enclose(string text, bool isLiteral, Limits limits)
    {
        SourceText alone = new(text);
        CheckSize(alone, limits);
        return new SourceText(alone.Memory, FileName) { Enclosure = new Enclosure(Span, isLiteral ? alone : null) };
    }

    public void CheckSize(SourceText text, Limits limits)
    {
        if (text.Length > limits.MaxDocumentBytes)
        {
            string most = limits.MaxDocumentBytes.ToString(CultureInfo.InvariantCulture);
            throw new LimitException($"{Path} is larger than the limit of {most} bytes (--max-size)", Span.StartOnly);
        }
    }
}
