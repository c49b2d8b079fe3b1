namespace DataSelect.Formats;

/// <summary>Where a node is about to be read.</summary>
/// <param name="EntryStart">Where its key or dash starts.</param>
/// <param name="Style">What its surroundings say of it.</param>
/// <param name="Depth">How many containers are around it.</param>
/// <param name="Indent">The column of the innermost block collection around it, or -1.</param>
/// <param name="IsUnusual">Whether the editor could not find its colon or marker by scanning.</param>
internal readonly record struct YamlSite(int EntryStart, YamlStyle Style, int Depth, int Indent, bool IsUnusual = false)
{
    public bool IsInFlow => (Style & YamlStyle.InFlow) != 0;

    /// <summary>The site of the entries of a collection that stands here. Each entry adds its own start.</summary>
    public YamlSite Inside(YamlStyle style, int indent) => new(EntryStart: -1, style, Depth + 1, indent);

    /// <summary>The site of the value in the map entry that starts here.</summary>
    public YamlSite OfValue(Node key, bool hasColon)
    {
        if (!hasColon)
        {
            return this with { Style = Style | YamlStyle.NoColon, IsUnusual = true };
        }

        return this with { IsUnusual = !YamlKeys.IsOrdinary(key, EntryStart) };
    }

    /// <summary>The span of the node that stands here, with what its own spelling adds to the style.</summary>
    public SourceSpan Span(SourceText source, int start, int end, YamlStyle own = YamlStyle.None) =>
        new(source, EntryStart, start, end, (byte)(Style | own));
}
