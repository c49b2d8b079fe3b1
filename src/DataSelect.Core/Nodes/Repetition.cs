using DataSelect.Plugins;

namespace DataSelect;

/// <summary>All that is written under a name that repeats, kept behind the one value that the graph shows.</summary>
/// <param name="All">The repeats, in the order of the text.</param>
/// <param name="AddsUp">Whether each of them counts for the file's reader. Otherwise only the shown value does.</param>
/// <param name="IsEditedByIndex">Whether an edit has addressed single ones, which only a list can show.</param>
internal sealed record Repetition(ListNode All, bool AddsUp, bool IsEditedByIndex = false)
{
    /// <summary>Whether leaving out all but the shown value would lose data, or an edit.</summary>
    public bool Counts => AddsUp || IsEditedByIndex;

    /// <summary>Whether the node is no list, but an index may be used on it as if it were.</summary>
    /// <remarks>What an index has picked is one repeat already.</remarks>
    public static bool StandsForList(Node? node, NodePath path) =>
        node is { IsRepeatable: true, Kind: not NodeKind.List } && path.Index < 0;

    /// <summary>The list that such a node stands for.</summary>
    public static ListNode ListOf(Node node) => node.Repeats ?? new ListNode([node], node.Span, NodeHints.Repeatable);

    /// <summary>Shows edited repeats of a scalar as their last value again, as reading the text would.</summary>
    public static Node Fold(ListNode repeats, Node before)
    {
        if (before is not ScalarNode || repeats[^1] is not ScalarNode last)
        {
            return repeats;
        }

        bool addsUp = before.Repetition?.AddsUp ?? false;
        return new RepeatedScalar(last, new Repetition(repeats, addsUp, IsEditedByIndex: true));
    }

    /// <summary>Puts a scalar in the place of a repeatable one. Of repeats, it replaces the last.</summary>
    public static Node ReplaceLast(ScalarNode old, ScalarNode value)
    {
        if (old.Repetition is not { All: ListNode repeats } repetition)
        {
            return value.Annotate(value.Span, value.Hints | NodeHints.Repeatable, value.Tag);
        }

        return new RepeatedScalar(value, repetition with { All = repeats.With(repeats.Count - 1, value) });
    }
}
