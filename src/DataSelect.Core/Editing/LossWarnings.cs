using DataSelect.Plugins;

namespace DataSelect.Editing;

/// <summary>Warns of what a format without <see cref="FormatTraits.Tags"/> loses: tags and leading zeros.</summary>
internal static class LossWarnings
{
    /// <summary>Looks at a node and all below it, except for what stays unchanged in <paramref name="kept"/>.</summary>
    public static void Report(Node node, IDataFormat format, WriteContext context, SourceText? kept)
    {
        // Deferred containers have neither tags nor such numbers, and looking into them would build their children.
        if (node.IsDeferred || (kept is not null && node.IsUnchangedFrom(kept)))
        {
            return;
        }

        if (node.Tag is { } tag)
        {
            context.Warn(node, $"the tag {tag} is dropped, because {format.Name} has no tags");
        }

        if (node.Kind is NodeKind.List or NodeKind.Map)
        {
            Limits.EnsureStack();
            foreach (Node child in Children.Of(node))
            {
                // A scalar that is only a piece of its source has no tag.
                bool losesNothing = child is SourceScalar { Kind: not NodeKind.Number };
                if (!losesNothing)
                {
                    Report(child, format, context, kept);
                }
            }
        }
        else if (node.Kind == NodeKind.Number && node is ScalarNode number)
        {
            ReportLeadingZero(number, format, context);
        }
    }

    private static void ReportLeadingZero(ScalarNode number, IDataFormat format, WriteContext context)
    {
        if (HasLeadingZero(number) && number.IsInteger && !format.Traits.HasFlag(FormatTraits.TextOnly))
        {
            context.Warn(
                number,
                $"{number.Text} is written as the decimal {number.CanonicalText};"
                    + " spell it 0o... if it is octal, or quote it if it is text");
        }
    }

    private static bool HasLeadingZero(ScalarNode number)
    {
        ReadOnlySpan<byte> digits = number.Utf8.TrimStart("+-"u8);
        return digits.Length > 1 && digits[0] == '0' && char.IsAsciiDigit((char)digits[1]);
    }
}
