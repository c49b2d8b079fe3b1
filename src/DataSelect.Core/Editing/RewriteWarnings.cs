using DataSelect.Plugins;

namespace DataSelect.Editing;

/// <summary>Gives the warnings that readers left with <see cref="ReadContext.WarnIfRewritten"/>.</summary>
internal static class RewriteWarnings
{
    /// <summary>Looks at a node and all below it, except for what an edit leaves in <paramref name="kept"/>.</summary>
    public static void Report(Node node, WriteContext context, SourceText? kept)
    {
        SourceText? source = node.Span.Source;
        if (source != kept && source?.RewriteWarnings?.GetValueOrDefault(node.Span) is { } reason)
        {
            context.Warn(node, reason);
        }

        if (node.IsAsRead)
        {
            return;
        }

        Limits.EnsureStack();
        foreach (Node child in Children.Of(node))
        {
            Report(child, context, kept);
        }
    }
}
