using DataSelect.Editing;

namespace DataSelect.Selectors;

/// <summary>Holds when any match of a selector from the candidate passes a comparison or, without one, exists.</summary>
internal sealed class PathCondition(Step[] left, Comparison? comparison, bool meansKey, bool meansValue) : Condition
{
    // A candidate that is a lone element is only recognized as one when its path ends in a key.
    private static readonly NodePath CandidatePath = NodePath.Root.Append("");

    public override bool Holds(Node candidate, EntryKey key)
    {
        if (meansKey)
        {
            return key.Text is { } name && (comparison?.Accepts(name) ?? true);
        }

        int next = meansValue && candidate is not MapNode ? left.Length : 0;

        // Plain keys, by far the most common left side, are followed without building paths.
        for (; next < left.Length && !candidate.IsElement && left[next] is KeyStep { AsIndex: null } step; next++)
        {
            if ((candidate as MapNode)?.Peek(step.Name) is not { } value)
            {
                return false;
            }

            candidate = value;
        }

        return next == left.Length ? Passes(candidate) : AnyPasses(candidate, next);
    }

    public override Node? Satisfy(Node item, Node? sibling)
    {
        if (meansKey || comparison is not { Operator: "=" } || !Array.TrueForAll(left, step => step is KeyStep))
        {
            return null;
        }

        NodePath path = meansValue && sibling is ScalarNode ? NodePath.Root : left.Aggregate(NodePath.Root, (parent, step) => parent.Append(((KeyStep)step).Name));
        bool isText = comparison.Quoted || (sibling is not null && path.Find(sibling)?.Kind == NodeKind.String);
        EditTree edits = new();
        edits.At(path).Set(isText ? comparison.Right : ScalarNode.Infer(comparison.Right));
        return edits.Apply(item);
    }

    private bool AnyPasses(Node from, int next)
    {
        Limits.EnsureStack();
        foreach (SelectorMatch match in Walker.Walk(left, next, new(CandidatePath, from), new Walk(from, Multiple: true)))
        {
            if (Passes(match.Node))
            {
                return true;
            }
        }

        return false;
    }

    private bool Passes(Node node) =>
        comparison is null || (Elements.IsRepetitions(node) ? ((ListNode)node).Any(comparison.Accepts) : comparison.Accepts(node));
}
