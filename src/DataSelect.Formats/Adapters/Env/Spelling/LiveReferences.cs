namespace DataSelect.Formats;

/// <summary>Decides which references in a new text stay live: those to variables that its origin referred to.</summary>
internal static class LiveReferences
{
    /// <summary>The references that a shell is to expand, in order.</summary>
    public static IReadOnlyList<ShellMark> In(string text, WrittenValue? origin)
    {
        if (origin is null || !origin.Marks.Any(mark => mark.IsLive))
        {
            return [];
        }

        List<ShellMark> marks = ShellMarks.InText(text);
        ILookup<string?, ShellMark> marksBefore = origin.Marks.ToLookup(mark => mark.Name);
        HashSet<ShellMark> continued = [.. marks
            .Where(mark => mark.Name is not null)
            .GroupBy(mark => mark.Name)
            .SelectMany(uses => StillLive([.. uses], [.. marksBefore[uses.Key]]))];
        return WithoutThoseAroundText(marks, continued);
    }

    // In "\$A is $A" only the order tells the two apart.
    private static IEnumerable<ShellMark> StillLive(ShellMark[] uses, ShellMark[] usesBefore)
    {
        if (usesBefore.Length > 0 && usesBefore.All(use => use.IsLive))
        {
            return uses;
        }

        if (usesBefore.Length != uses.Length)
        {
            return [];
        }

        return uses.Where((_, index) => usesBefore[index].IsLive);
    }

    // A reference is written as it is, so one with a mark in its default that must be escaped becomes text too.
    private static List<ShellMark> WithoutThoseAroundText(List<ShellMark> marks, HashSet<ShellMark> continued)
    {
        List<ShellMark> live = [];
        int nextText = int.MaxValue;
        foreach (ShellMark mark in Enumerable.Reverse(marks))
        {
            if (continued.Contains(mark) && mark.End <= nextText)
            {
                live.Add(mark);
            }
            else
            {
                nextText = mark.Start;
            }
        }

        live.Reverse();
        return live;
    }
}
