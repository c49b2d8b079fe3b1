using DataSelect.Plugins;

namespace DataSelect.Editing;

/// <summary>Gives the warnings that readers left with <see cref="ReadContext.WarnIfConverted"/>.</summary>
internal static class ConversionWarnings
{
    /// <summary>Looks at a node and all below it, which are about to be written in that format.</summary>
    public static void Report(Node node, IDataFormat format, WriteContext context)
    {
        Dictionary<Node, string>? reasons = ReasonsFor(node.Span.Source, format);
        if (reasons is null && node.IsAsRead)
        {
            return;
        }

        if (reasons?.GetValueOrDefault(node) is { } reason)
        {
            context.Warn(node, reason);
        }

        Limits.EnsureStack();
        foreach (Node child in Children.Of(node))
        {
            Report(child, format, context);
        }
    }

    private static Dictionary<Node, string>? ReasonsFor(SourceText? source, IDataFormat format)
    {
        if (source?.ConversionWarnings is not { } reasons || source.Format?.Name == format.Name)
        {
            return null;
        }

        return reasons;
    }
}
