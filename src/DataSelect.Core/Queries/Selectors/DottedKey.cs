using DataSelect.Plugins;

namespace DataSelect.Selectors;

/// <summary>
/// A line such as <c>net.core.max = 512</c> is one key in INI and three in TOML. Where the format was only assumed,
/// a selector finds the value either way.
/// </summary>
internal static class DottedKey
{
    /// <summary>The steps as one key, if the root has that key and not the first step's; else as they are.</summary>
    public static Step[] Join(Step[] steps, Node root)
    {
        if (steps is not [KeyStep first, _, ..] || root is not MapNode || !IsAssumedFlat(root.Span.Source))
        {
            return steps;
        }

        if (first.IsIn(root) || !Array.TrueForAll(steps, step => step is KeyStep))
        {
            return steps;
        }

        KeyStep joined = new(string.Join('.', steps.Select(step => ((KeyStep)step).Name)))
        {
            IgnoresCase = first.IgnoresCase,
            Range = first.Range.Start..steps[^1].Range.End,
        };
        return joined.IsIn(root) ? [joined] : steps;
    }

    private static bool IsAssumedFlat(SourceText? source) =>
        source is { Remark: not null, Format: { } format } && format.Traits.HasFlag(FormatTraits.TextOnly);
}
