using DataSelect.Plugins;

namespace DataSelect.Selectors;

/// <summary>
/// In <c>net.core.max = 512</c> or <c>[a.b]</c>, INI has one name where TOML has several. A selector that finds nothing
/// step by step finds such a name, in INI and wherever a flat format was only assumed.
/// </summary>
internal static class DottedKey
{
    /// <summary>The steps with the first few as one key of the root, or else as they are.</summary>
    public static Step[] Join(Step[] steps, Node root)
    {
        if (steps is not [KeyStep first, KeyStep second, ..] || root is not MapNode map || !IsFlat(map.Span.Source))
        {
            return steps;
        }

        if (map.Find(first.NameIn(map)) is { } section && second.IsIn(section))
        {
            return steps;
        }

        bool isAssumed = map.Span.Source!.Remark is not null;
        KeyStep[] keys = [.. steps.TakeWhile(step => step is KeyStep).Cast<KeyStep>()];
        for (int count = keys.Length; count > 1; count--)
        {
            KeyStep joined = AsOne(keys[..count]);
            if (map.Find(joined.NameIn(map)) is { } value && (isAssumed || value.IsRepeatable))
            {
                return [joined, .. steps[count..]];
            }
        }

        return steps;
    }

    /// <summary>The target of a move. A name with dots stays one name if it keeps its first part.</summary>
    public static Step[] JoinLike(Step[] steps, Step[] source, Node root)
    {
        steps = Join(steps, root);
        if (steps is not [KeyStep first, _, ..] || !Array.TrueForAll(steps, step => step is KeyStep))
        {
            return steps;
        }

        bool isFlat = IsFlat(root.Span.Source) && !first.IsIn(root);
        if (isFlat && source is [KeyStep old] && old.Name.StartsWith(first.Name + '.', StringComparison.Ordinal))
        {
            return [AsOne([.. steps.Cast<KeyStep>()])];
        }

        return steps;
    }

    private static KeyStep AsOne(KeyStep[] keys) => keys[0] with
    {
        Name = string.Join('.', keys.Select(key => key.Name)),
        AsIndex = null,
        Range = keys[0].Range.Start..keys[^1].Range.End,
    };

    private static bool IsFlat(SourceText? source) => source?.Format?.Traits.HasFlag(FormatTraits.TextOnly) == true;
}
