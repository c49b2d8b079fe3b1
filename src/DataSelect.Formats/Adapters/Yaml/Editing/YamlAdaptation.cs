namespace DataSelect.Formats;

/// <summary>Turns the data that an edit asks for into the data that its text will read as.</summary>
internal sealed class YamlAdaptation(EditContext context)
{
    private readonly YamlLayout _layout = (YamlLayout)context.Layout!;

    /// <summary>Whether the change is to a value that stands for a collection with only a template's lines.</summary>
    public static bool LeavesOnlyTemplate(Change change) =>
        change.Old.IsBlockCollection && change.New is ScalarNode && change.New.Span == change.Old.Span;

    public Node Adapt(Node node)
    {
        if (context.IsUnchanged(node))
        {
            return node;
        }

        Limits.EnsureStack();
        return node switch
        {
            ScalarNode { Kind: NodeKind.Number } number => YamlNumberText.Respell(number),
            ScalarNode => node,
            { Children.IsEmpty: true } => AdaptEmpty(node),
            MapNode map => map.ChangeValues((_, value) => Adapt(value)),
            _ => ((ListNode)node).ChangeItems(Adapt),
        };
    }

    // When a template's lines still fill an emptied collection, "{}" must not be written above them. What is left then
    // reads as null, or as the text of the actions beside its key. That value has the span of the collection.
    private Node AdaptEmpty(Node empty)
    {
        if (_layout.Template is not { } template || _layout.Unedited(empty) is not { } old)
        {
            return empty;
        }

        bool standsBelowKey = old.IsBlockCollection && context.Source.StartsLine(old.Span.Start);
        if (!standsBelowKey || old.Is(YamlStyle.Root) || !new YamlTemplateReach(template).HasOwnOutput(old))
        {
            return empty;
        }

        int headEnd = _layout.PropertiesOf(old, context.Source).End;
        List<YamlAction> besideKey = template.Between(headEnd, template.Masked.LineEnd(headEnd));
        if (!besideKey.Exists(action => action.IsOutputLine))
        {
            return ScalarNode.Create(NodeKind.Null, "null", old.Span);
        }

        string actions = context.Source.Slice(besideKey[0].Start, besideKey[^1].End);
        return ScalarNode.Create(NodeKind.String, actions, old.Span);
    }
}
