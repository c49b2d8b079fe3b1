using DataSelect.Editing;
using DataSelect.Plugins;

namespace DataSelect.Comments;

/// <summary>The comments that one edit, or one writing afresh, brings to new places.</summary>
internal sealed class TravellingComments
{
    private readonly CommentGatherer _gatherer;
    private readonly HashSet<Comment> _all = new(ReferenceEqualityComparer.Instance);
    private readonly List<Node> _removed = [];

    private TravellingComments(bool dropsNulls) => _gatherer = new CommentGatherer(dropsNulls);

    public static TravellingComments None { get; } = new(dropsNulls: false);

    public List<Arrival> Arrivals { get; } = [];

    /// <summary>Those of the values that a change adds, or puts in the place of others.</summary>
    public static TravellingComments Of(Change change)
    {
        TravellingComments travelling = new(dropsNulls: false);
        travelling.Follow(change, new Spot(change.New));
        return travelling;
    }

    /// <summary>All those of data that is written afresh.</summary>
    public static TravellingComments Of(Node root, WriteOptions options)
    {
        TravellingComments travelling = new(options.DropNulls);
        travelling.Add(new Arrival(new Spot(root), replaced: null, isWhole: true));
        return travelling;
    }

    public bool Includes(Comment comment) => _all.Contains(comment);

    /// <summary>The nodes that the change removes, for telling a move from a copy.</summary>
    public HashSet<SourceSpan> RemovedSpans() => [.. _removed.Select(node => node.Span)];

    /// <summary>The comments of removed entries that go along, and so must not stay behind.</summary>
    public List<Comment> Leaving()
    {
        if (_all.Count == 0)
        {
            return [];
        }

        return [.. _removed.SelectMany(CommentLookup.OnAndInside).Where(Includes)];
    }

    // One element or block that becomes several, or the other way round, keeps its text.
    private static bool ChangesOnlyItsNumber(Change change)
    {
        bool mayRepeat = change.Old.IsElement || change.Old.IsRepeatable;
        return mayRepeat && (change.Old is ListNode) != (change.New is ListNode);
    }

    // The commonest change brings and removes no comment, and may come by the thousand.
    private static bool IsPlainPut(Change change) =>
        change is { Old: ScalarNode, New: ScalarNode { Span.Source: null } };

    private static ListNode AsList(Node node) => node as ListNode ?? node.Repeats ?? ListNode.Create([node]);

    private void Follow(Change change, Spot spot)
    {
        Limits.EnsureStack();
        if (ChangesOnlyItsNumber(change))
        {
            FollowRepeats(change, spot);
            return;
        }

        if (change.Entries is null)
        {
            Add(new Arrival(spot, change.Old, isWhole: true));
            if (!change.Old.FollowsAnotherPlace)
            {
                _removed.AddRange(Children.Of(change.Old));
            }

            return;
        }

        if (spot.Parent is not null && change.New.Origin != change.Old)
        {
            Add(new Arrival(spot, change.Old, isWhole: false));
        }

        FollowEntries(change, spot.Child);
    }

    private void FollowRepeats(Change change, Spot spot)
    {
        ListNode repeats = change.New as ListNode ?? ListNode.Create([change.New]);
        if (Reconciler.Compare(AsList(change.Old), repeats, change.Path) is { Entries: not null } asLists)
        {
            FollowEntries(asLists, position => change.New is ListNode ? spot.Child(position) : spot);
        }
    }

    private void FollowEntries(Change change, Func<int, Spot> spotAt)
    {
        foreach (EntryChange entry in change.Removed)
        {
            _removed.Add(entry.Old!);
        }

        for (int position = 0; position < change.Entries!.Count; position++)
        {
            EntryChange entry = change.Entries[position];
            if (entry.Old is null)
            {
                Arrival arrival = new(spotAt(position), replaced: null, isWhole: true);
                if (position > 0 && change.Entries[position - 1] is { Old: null, New: { } previous })
                {
                    _gatherer.GatherHeadings(arrival, previous, change.Old.Span.Source);
                }

                Add(arrival);
            }
            else if (entry.Inner is not null && !IsPlainPut(entry.Inner))
            {
                Follow(entry.Inner, spotAt(position));
            }
        }
    }

    private void Add(Arrival arrival)
    {
        _gatherer.Gather(arrival);
        if (arrival.Comments.Count > 0)
        {
            Arrivals.Add(arrival);
            _all.UnionWith(arrival.Comments.Select(carried => carried.Comment));
        }
    }
}
