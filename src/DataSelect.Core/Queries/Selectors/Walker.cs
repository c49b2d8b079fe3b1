namespace DataSelect.Selectors;

/// <summary>Follows a chain of steps, lazily. A branch that lacks the rest of the chain yields nothing.</summary>
internal static class Walker
{
    public static IEnumerable<SelectorMatch> Walk(Step[] steps, int next, SelectorMatch from, Walk walk)
    {
        for (; next < steps.Length; next++)
        {
            if (steps[next] is KeyStep key && key.LooksInEach(from.Node))
            {
                return Branch(from.EachChild(), steps, next, walk, firstOnly: !walk.Multiple);
            }

            if (steps[next] is not SingleStep single)
            {
                IEnumerable<SelectorMatch> branches = steps[next].Select(from, walk);
                return next + 1 == steps.Length ? branches : Branch(branches, steps, next + 1, walk, firstOnly: false);
            }

            if (single.Follow(from) is not { } reached)
            {
                return [];
            }

            from = reached;
        }

        return [from];
    }

    private static IEnumerable<SelectorMatch> Branch(IEnumerable<SelectorMatch> branches, Step[] steps, int next, Walk walk, bool firstOnly)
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
