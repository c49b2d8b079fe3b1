namespace DataSelect.Formats;

/// <summary>Fits new values to what the dialect can hold, and has <see cref="IniSplicer"/> write them.</summary>
/// <remarks>An instance serves one edit.</remarks>
internal sealed class IniEditor : IFormatEditor
{
    // For each string that stands in for another scalar, that scalar as it was given.
    private readonly Dictionary<Node, Node> _given = [];

    public Node Adapt(Node root, EditContext context)
    {
        IniRules rules = IniRules.Of(context.Root.Span.Source)!;
        MapNode fitted = new IniShape(rules, context.Writing).Fit(root, written: context.Root);
        return AsReadBack(fitted, rules, context);
    }

    public void Edit(Change change, EditContext context)
    {
        IniRules rules = IniRules.Of(context.Root.Span.Source)!;
        if (rules.HasGlobalNames)
        {
            IniGlobalNames.Check(change, context);
        }

        IniWriter writer = new(rules, given: value => _given.GetValueOrDefault(value, value))
        {
            Editing = context,
            Quotes = new IniQuoteHabit(rules, context),
        };
        new IniSplicer(context, change, rules, writer).Edit();
    }

    private Node AsReadBack(Node node, IniRules rules, EditContext context)
    {
        if (context.IsUnchanged(node))
        {
            return node;
        }

        if (node is MapNode map)
        {
            return map.ChangeValues((_, value) => AsReadBack(value, rules, context));
        }

        if (node is ListNode repeats)
        {
            return repeats.ChangeItems(value => AsReadBack(value, rules, context));
        }

        string text = rules.Values.AsReadBack(node.PlainText);
        if (node.Kind == NodeKind.String && text == node.PlainText)
        {
            return node;
        }

        Node readBack = text;
        _given[readBack] = node;
        return readBack;
    }
}
