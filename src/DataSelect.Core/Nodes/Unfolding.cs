using DataSelect.Plugins;

namespace DataSelect;

/// <summary>Turns repeats that count into lists, for whatever takes the data as a whole.</summary>
internal static class Unfolding
{
    /// <summary>The node with lists for the repeats below it. Its own repeats stay, as it was picked alone.</summary>
    /// <param name="node">The data.</param>
    /// <param name="kept">In an edit, the text whose repeats need no list while they are unchanged.</param>
    public static Node Apply(Node node, SourceText? kept = null)
    {
        if (!HasRepeatsBelow(node, kept))
        {
            return node;
        }

        return UnfoldChildren(node, kept);
    }

    private static Node UnfoldChildren(Node node, SourceText? kept) =>
        Children.Change(node, child => Unfold(child, kept));

    private static Node Unfold(Node node, SourceText? kept)
    {
        if (!NeedsList(node, kept))
        {
            return Apply(node, kept);
        }

        // An editor must see which of the repeats is left. To any other writer, one is just a value.
        ListNode repeats = node.Repeats!;
        bool isPlainValue = kept is null && repeats.Count == 1;
        return Apply(isPlainValue ? repeats[0] : repeats, kept);
    }

    private static bool NeedsList(Node node, SourceText? kept)
    {
        if (!node.IsRepeatable || node.Repetition is not { Counts: true } repetition)
        {
            return false;
        }

        return kept is null || !repetition.All.IsUnchangedFrom(kept);
    }

    // Most data has no repeats, so this allocates nothing and stops at containers whose source has none.
    private static bool HasRepeatsBelow(Node node, SourceText? kept)
    {
        if (node is ScalarNode || node.IsDeferred)
        {
            return false;
        }

        SourceText? source = node.Span.Source;
        if (node.IsAsRead && (source == kept || !source!.HasRepeats))
        {
            return false;
        }

        Limits.EnsureStack();
        foreach (Node child in Children.Of(node))
        {
            if (NeedsList(child, kept) || HasRepeatsBelow(child, kept))
            {
                return true;
            }
        }

        return false;
    }
}
