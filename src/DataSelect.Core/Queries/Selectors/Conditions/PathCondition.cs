using DataSelect.Editing;

namespace DataSelect.Selectors;

/// <summary>
/// Holds when any match of a selector from the candidate passes a comparison or, without one, exists.
/// </summary>
/// <param name="left">The selector, which starts at the candidate.</param>
/// <param name="comparison">Null when the test only asks whether there is a match.</param>
/// <param name="isWordValue">
/// Whether the selector is the word <c>value</c>, which is a key on a map and the candidate itself on anything else.
/// </param>
internal sealed class PathCondition(Step[] left, Comparison? comparison, bool isWordValue) : Condition
{
    // A candidate that is a lone element is only recognized as one when its path ends in a key.
    private static readonly NodePath CandidatePath = NodePath.Root.Append("");

    public override bool Holds(Node candidate, EntryKey key)
    {
        if (isWordValue && candidate is not MapNode)
        {
            return Passes(candidate);
        }

        // Plain keys, by far the most common left side, are followed without building paths.
        Node reached = candidate;
        for (int next = 0; next < left.Length; next++)
        {
            if (reached.IsElement || left[next] is not KeyStep { AsIndex: null } step)
            {
                return AnyMatchPasses(reached, next);
            }

            if (reached is not MapNode map || map.Peek(step.NameIn(map)) is not { } value)
            {
                return false;
            }

            reached = value;
        }

        return Passes(reached);
    }

    public override Node? Satisfy(Node item, Node? sibling)
    {
        if (comparison is not { Operator: "=" } || !Array.TrueForAll(left, step => step is KeyStep))
        {
            return null;
        }

        NodePath path = PathInNewItem(sibling);
        bool siblingHasText = sibling is not null && path.Find(sibling)?.Kind == NodeKind.String;
        bool staysText = comparison.Quoted || siblingHasText;
        Node value = staysText ? comparison.Right : ScalarNode.Infer(comparison.Right);

        EditTree edits = new();
        edits.At(path).Set(value);
        return edits.Apply(item);
    }

    private NodePath PathInNewItem(Node? sibling)
    {
        if (isWordValue && sibling is ScalarNode)
        {
            return NodePath.Root;
        }

        NodePath path = NodePath.Root;
        foreach (Step step in left)
        {
            path = path.Append(((KeyStep)step).Name);
        }

        return path;
    }

    private bool AnyMatchPasses(Node from, int next)
    {
        Limits.EnsureStack();
        SelectorMatch start = new(CandidatePath, from);
        foreach (SelectorMatch match in Walker.Walk(left, next, start, new Walk(from, Multiple: true)))
        {
            if (Passes(match.Node))
            {
                return true;
            }
        }

        return false;
    }

    private bool Passes(Node node)
    {
        if (comparison is null)
        {
            return true;
        }

        if (node.Repetition is { AddsUp: true } repetition)
        {
            return repetition.All.Any(comparison.Accepts);
        }

        if (Elements.IsRepetitions(node))
        {
            return ((ListNode)node).Any(comparison.Accepts);
        }

        return comparison.Accepts(node);
    }
}
