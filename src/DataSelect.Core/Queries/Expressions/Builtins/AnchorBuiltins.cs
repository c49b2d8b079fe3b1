using DataSelect.Plugins;

namespace DataSelect.Expressions;

/// <summary>Reads and sets anchors and aliases, and has them written out.</summary>
internal static class AnchorBuiltins
{
    public static void AddTo(BuiltinTable table)
    {
        table.Add("anchor", value => AnchorOf(value));
        table.Add("anchor", SetAnchor);
        table.Add("alias", value => AliasOf(value));
        table.Add("alias", SetAlias);
        table.Add("explode", ExplodeOrSplit);

        Filter explode = Filter.Single((input, _) => Explode(input.Value));
        table.AddBuilder("explode", places => Assignment.Update(places, explode));
    }

    private static string AnchorOf(Node value)
    {
        Decor decor = value.DecorSoFar;
        if (decor.Anchor is not null && !decor.ExplodesLast)
        {
            return decor.Anchor;
        }

        if (decor.Explodes || decor.Alias is not null)
        {
            return "";
        }

        return (value.StyleSyntax as IAnchorSyntax)?.GetAnchor(value.Origin) ?? "";
    }

    private static string AliasOf(Node value)
    {
        Decor decor = value.DecorSoFar;
        if (decor.Alias is not null && !decor.ExplodesLast)
        {
            return decor.Alias;
        }

        if (decor.Explodes)
        {
            return "";
        }

        return (value.StyleSyntax as IAnchorSyntax)?.GetAlias(value.Origin) ?? "";
    }

    private static Node SetAnchor(Node value, Node name)
    {
        string anchor = NameIn(name);
        Decor decor = value.DecorSoFar;
        if (decor.Alias is null)
        {
            return value.WithDecor(decor with { Anchor = anchor, ExplodesLast = false });
        }

        if (anchor.Length > 0)
        {
            throw Faults.Of(value, "is to be an alias, which cannot have an anchor");
        }

        return value;
    }

    private static Node SetAlias(Node value, Node name)
    {
        string alias = NameIn(name);
        Decor decor = value.DecorSoFar;
        if (alias.Length > 0)
        {
            return value.WithDecor(decor with { Alias = alias, Anchor = null, ExplodesLast = false });
        }

        // A value that stops being an alias is written out.
        return AliasOf(value).Length > 0 ? Explode(value) : value;
    }

    // YAML allows more, but its readers agree only on names without blanks and punctuation.
    private static string NameIn(Node name)
    {
        if (!name.IsText || !name.Text.All(character => char.IsLetterOrDigit(character) || "_-.".Contains(character)))
        {
            throw Faults.Of(name, "is not a name for an anchor, which has only letters, digits, _, - and .");
        }

        return name.Text;
    }

    // On a string, the name means what it does in jq.
    private static Node ExplodeOrSplit(Node value)
    {
        if (value.IsContainer || (!value.IsText && HasName(value)))
        {
            return Explode(value);
        }

        return StringBuiltins.CodePoints(value.AsText("cannot be exploded, as it is not a string"));
    }

    private static Node Explode(Node value)
    {
        Node marked = Children.Change(value, MarkBelow);
        return HasName(value) || value.StyleSyntax is IAnchorSyntax ? Mark(marked) : marked;
    }

    // The parts are marked too, since the expression may go on to take them out of the value.
    private static Node MarkBelow(Node node)
    {
        bool isOfOtherFormat = node.IsAsRead && node.StyleSyntax is not IAnchorSyntax;
        if (isOfOtherFormat || IsMerged(node))
        {
            return node;
        }

        // What an alias shows is not gone through, as that can be far more than the text holds.
        if (node.Hints.HasFlag(NodeHints.Alias))
        {
            return Mark(node);
        }

        Node marked = Children.Change(node, MarkBelow);
        return HasName(node) || HasMergedEntry(node) ? Mark(marked) : marked;
    }

    private static Node Mark(Node node)
    {
        Decor decor = node.DecorSoFar;
        bool undoesSetter = decor.Alias is not null || decor.Anchor is { Length: > 0 };
        return node.WithDecor(decor with { Explodes = true, ExplodesLast = undoesSetter });
    }

    private static bool HasName(Node node) => AnchorOf(node).Length > 0 || AliasOf(node).Length > 0;

    private static bool HasMergedEntry(Node node) => node is MapNode map && map.Any(entry => IsMerged(entry.Value));

    private static bool IsMerged(Node node) => node.Hints.HasFlag(NodeHints.Inherited);
}
