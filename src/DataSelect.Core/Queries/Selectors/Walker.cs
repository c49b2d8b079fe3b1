namespace DataSelect.Selectors;

/// <summary>Follows a chain of steps, lazily. A branch that lacks the rest of the chain yields nothing.</summary>
internal static class Walker
{
    /// <summary>The matches of the steps from the index <paramref name="next"/> on.</summary>
    public static IEnumerable<SelectorMatch> Walk(Step[] steps, int next, SelectorMatch from, Walk walk)
    {
        // Single steps are followed at once. The first step that may branch hands the rest to an enumerator.
        for (int i = next; i < steps.Length; i++)
        {
            Step step = steps[i];
            if (step is KeyStep key && key.LooksInEach(from.Node))
            {
                return WalkEach(from.EachChild(), steps, i, walk, firstOnly: !walk.Multiple);
            }

            if (step is not SingleStep single)
            {
                IEnumerable<SelectorMatch> branches = Branching.Follow(step, from, steps, rest: i + 1, walk);
                if (i == steps.Length - 1)
                {
                    return branches;
                }

                return WalkEach(branches, steps, i + 1, walk, firstOnly: false);
            }

            if (single.Follow(from) is not { } reached)
            {
                return [];
            }

            from = reached;
        }

        return [from];
    }

    // With firstOnly, it stops after the first branch that has any match.
    private static IEnumerable<SelectorMatch> WalkEach(
        IEnumerable<SelectorMatch> branches, Step[] steps, int next, Walk walk, bool firstOnly)
    {
        Limits.EnsureStack();
        foreach (SelectorMatch branch in branches)
        {
            bool matched = false;
            foreach (SelectorMatch match in Walk(steps, next, branch, walk))
            {
                matched = true;
                yield return match;
            }

            if (matched && firstOnly)
            {
                yield break;
            }
        }
    }
}
