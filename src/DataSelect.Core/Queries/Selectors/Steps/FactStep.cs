namespace DataSelect.Selectors;

/// <summary>Something computed about a node: its length or its type.</summary>
internal sealed record FactStep(Func<Node, Node> Fact) : SingleStep
{
    public static FactStep Length { get; } = new(node => LengthOf(node));

    public static FactStep Type { get; } = new(node => node.TypeName());

    /// <summary>The number of a scalar's characters, or of a container's children.</summary>
    public static int LengthOf(Node node)
    {
        if (node is ScalarNode scalar)
        {
            return Utf8Text.CountCodePoints(scalar.Utf8);
        }

        return Children.Count(node);
    }

    public override SelectorMatch? Follow(SelectorMatch from) => new(from.Path, Fact(from.Node));
}
