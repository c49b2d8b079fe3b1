namespace DataSelect.Selectors;

/// <summary>Something computed about a node: its length or its type.</summary>
internal sealed record FactStep(Func<Node, Node> Fact) : SingleStep
{
    public static FactStep Length { get; } = new(node => node is ScalarNode scalar ? Utf8Text.CountCodePoints(scalar.Utf8) : Children.Count(node));

    public static FactStep Type { get; } = new(node => node.TypeName());

    public override SelectorMatch? Follow(SelectorMatch from) => new(from.Path, Fact(from.Node));
}
