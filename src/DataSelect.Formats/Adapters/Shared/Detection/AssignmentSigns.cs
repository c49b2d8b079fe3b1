namespace DataSelect.Formats;

/// <summary>What the assignments of a sample show when they are taken together.</summary>
internal static class AssignmentSigns
{
    public static Signs OfKeys(List<SampleAssignment> assignments, bool hasSections)
    {
        if (assignments.Count == 0)
        {
            return Signs.None;
        }

        Signs signs = Signs.Assignments;
        if (Most(assignments, each => each.IsTight))
        {
            signs |= Signs.Tight;
        }

        if (assignments[0].IsVariable)
        {
            signs |= Signs.Variables;
        }

        if (!hasSections && Most(assignments, each => each.Key.Contains('.')))
        {
            signs |= Signs.DottedKeys;
        }

        return signs;
    }

    /// <summary>The defaults in comments count only where all the values could be of any format.</summary>
    public static Signs OfValues(List<SampleAssignment> assignments, List<SampleAssignment> commentedOut)
    {
        List<SampleAssignment> bare = assignments.FindAll(each => each.IsBare);
        if (!assignments.Exists(each => each.IsQuoted))
        {
            return bare.Count > 0 ? Signs.BareValues : OfDefaults(commentedOut);
        }

        if (bare.Count == 0)
        {
            return Signs.QuotedValues;
        }

        if (bare.TrueForAll(each => each.Value is [>= '0' and <= '9', ..]))
        {
            return Signs.QuotedValues | Signs.BareValues | Signs.ForgottenQuotes;
        }

        return Signs.QuotedValues | Signs.BareValues;
    }

    private static Signs OfDefaults(List<SampleAssignment> commentedOut)
    {
        int quoted = commentedOut.Count(each => each.IsQuoted);
        int bare = commentedOut.Count(each => each.IsBare);
        if (quoted > bare)
        {
            return Signs.QuotedValues;
        }

        return bare > 0 ? Signs.BareDefaults : Signs.None;
    }

    private static bool Most(List<SampleAssignment> assignments, Func<SampleAssignment, bool> test) =>
        assignments.Count(test) * 2 > assignments.Count;
}
