namespace DataSelect.Selectors;

/// <summary>
/// Where a step that may branch leads. On an INI section or an HCL block, <c>[*]</c> and <c>(condition)</c> can mean
/// its children or its repeats, and the rest of the selector decides which.
/// </summary>
internal static class Branching
{
    /// <param name="step">The step that is taken.</param>
    /// <param name="from">Where it starts.</param>
    /// <param name="steps">The whole selector.</param>
    /// <param name="rest">The index of the step that follows.</param>
    /// <param name="walk">The evaluation.</param>
    public static IEnumerable<SelectorMatch> Follow(Step step, SelectorMatch from, Step[] steps, int rest, Walk walk)
    {
        IEnumerable<SelectorMatch> children = step.Select(from, walk);
        if (!Repetition.StandsForList(from.Node, from.Path))
        {
            return children;
        }

        if (step is WildcardStep { Bracketed: true })
        {
            // In JSONPath, a wildcard on a map is its children wherever they lead to something.
            bool mayMeanChildren = from.Node.Repeats is null || walk.IsJsonPath;
            bool meansChildren = mayMeanChildren && LeadsOn(children, steps, rest, walk);
            return meansChildren ? children : ItemAccess.EachRepeat(from);
        }

        if (step is not FilterStep filter || LeadsOn(children, steps, rest, walk))
        {
            return children;
        }

        // A put may still add the rest of its path to a child that passed.
        IEnumerable<SelectorMatch> repeats = filter.SelectRepeats(from, walk);
        if (!LeadsOn(repeats, steps, rest, walk) && children.Any(child => child.Node is not ScalarNode))
        {
            return children;
        }

        return repeats;
    }

    private static bool LeadsOn(IEnumerable<SelectorMatch> branches, Step[] steps, int rest, Walk walk) =>
        branches.Any(branch => Walker.Walk(steps, rest, branch, walk).Any());
}
