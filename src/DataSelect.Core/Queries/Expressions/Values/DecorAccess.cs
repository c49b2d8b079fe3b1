using DataSelect.Plugins;

namespace DataSelect.Expressions;

/// <summary>What the getters and setters of styles, tags and anchors share.</summary>
internal static class DecorAccess
{
    extension(Node node)
    {
        public Decor DecorSoFar => node.Decor ?? Decor.None;

        /// <summary>The styles of the format that <see cref="Node.Origin"/> was read in, or null.</summary>
        public IStyleSyntax? StyleSyntax => node.Origin.Span.Source?.Format?.Styles;

        /// <summary>A scalar of another kind in the place of this one.</summary>
        /// <remarks>It has no span, since the text that stands there spells another value.</remarks>
        public Node Becoming(ScalarNode other) =>
            other.Annotate(span: default, node.Hints & NodeHints.Element, node.Tag);
    }
}
