using DataSelect.Plugins;

namespace DataSelect.Expressions;

/// <summary>Reads and sets tags. A standard one, such as <c>!!int</c>, converts the value in any format.</summary>
internal static class TagBuiltins
{
    public static void AddTo(BuiltinTable table)
    {
        table.Add("tag", value => TagOf(value));
        table.Add("tag", SetTag);
    }

    private static string TagOf(Node value)
    {
        string? tag = value.Decor?.Tag ?? value.Tag;
        if (tag is null or "" || StandardTags.Contains(tag))
        {
            return StandardTags.Of(value);
        }

        return tag;
    }

    private static Node SetTag(Node value, Node name)
    {
        if (!name.IsText || !IsTag(name.Text))
        {
            throw Faults.Of(name, "is not a tag, such as \"!Ref\" or \"!!str\"");
        }

        string tag = name.Text;
        if (value.Kind == NodeKind.Date && tag == StandardTags.Of(value))
        {
            return value;
        }

        Decor decor = value.DecorSoFar with { Tag = tag };
        if (!StandardTags.Contains(tag) || tag == StandardTags.Of(value))
        {
            return value.WithDecor(decor);
        }

        if (value is not ScalarNode scalar || Convert(scalar, tag) is not { } converted)
        {
            throw Faults.Of(value, $"cannot be read as {tag}");
        }

        // Quotes would make a string of it again.
        if (decor.Style is { IsForStrings: true })
        {
            decor = decor with { Style = ValueStyle.Plain, BeforeQuoting = null };
        }

        return value.Becoming(converted).WithDecor(decor);
    }

    // A tag is empty, a name after one or two exclamation marks, or a URI.
    private static bool IsTag(string text)
    {
        if (text.Length == 0)
        {
            return true;
        }

        if (text.Any(character => char.IsWhiteSpace(character) || char.IsControl(character)))
        {
            return false;
        }

        return text switch
        {
            ['!', '!', .. string name] => name is [not '!', ..],
            ['!', .. string name] => name is [not '<', ..],
            _ => text.Contains(':', StringComparison.Ordinal),
        };
    }

    private static ScalarNode? Convert(ScalarNode scalar, string tag) => tag switch
    {
        StandardTags.String => Node.FromString(scalar.Text),
        StandardTags.Integer when Parse(NodeKind.Number, scalar) is { IsInteger: true } whole => whole,
        StandardTags.Float when Parse(NodeKind.Number, scalar) is { } number =>
            ScalarNode.Create(NodeKind.Number, NumberText.AsFloat(number.CanonicalText)),
        StandardTags.Boolean => Parse(NodeKind.Boolean, scalar),
        StandardTags.Null when scalar.Text is "" or "~" or "null" or "Null" or "NULL" => Node.Null,
        _ => null,
    };

    private static ScalarNode? Parse(NodeKind kind, ScalarNode scalar) =>
        ScalarNode.TryParse(kind, scalar.CanonicalText, out ScalarNode? parsed) ? parsed : null;
}
