using DataSelect.Editing;
using DataSelect.Plugins;

namespace DataSelect.Comments;

/// <summary>Puts travelling comments into a text that holds their values already.</summary>
internal sealed class CommentDelivery
{
    private readonly SpotFinder _finder;
    private readonly HashSet<SourceSpan> _movedAway;
    private readonly List<Comment> _removed = [];
    private readonly List<Comment> _added = [];
    private readonly CrampedLists _cramped;

    private CommentDelivery(ParsedText text, TravellingComments travelling)
    {
        bool wantsDocuments = ParsedText.IsDocuments(RootOf(travelling.Arrivals[0].Spot).Node);
        _finder = new SpotFinder(wantsDocuments ? AsList(text.Root) : text.Root);
        _movedAway = travelling.RemovedSpans();
        _cramped = new CrampedLists(text, _finder);
        travelling.Arrivals.ForEach(Deliver);
    }

    /// <exception cref="EditException">The text would not hold the same data with the comments.</exception>
    public static ParsedText Apply(ParsedText text, TravellingComments travelling, WriteContext writing)
    {
        if (travelling.Arrivals.Count == 0)
        {
            return text;
        }

        CommentDelivery delivery = new(text, travelling);
        if (delivery._cramped.TryOpen(writing) is { } opened)
        {
            text = opened;
            delivery = new CommentDelivery(text, travelling);
        }

        if (delivery._added.Count == 0)
        {
            return text;
        }

        ICommentSyntax syntax = text.Format.Comments!;
        return ExactEdit.Splice(
            text, writing, context => syntax.EditComments(delivery._removed, delivery._added, context));
    }

    private static Spot RootOf(Spot spot) => spot.Parent is null ? spot : RootOf(spot.Parent);

    // A text without a value still needs a root that can take comments.
    private static Node AsList(Node root) => ParsedText.IsEmptyInput(root) ? root : ParsedText.AsDocuments(root);

    private static bool HaveSameKey(SourceSpan one, SourceSpan other) =>
        one.Source!.Bytes(one.EntryStart, one.Start).SequenceEqual(other.Source!.Bytes(other.EntryStart, other.Start));

    private void Deliver(Arrival arrival)
    {
        Dictionary<string, int> present = CountPresent(arrival);
        foreach ((Spot spot, CommentPlace place, Comment comment) in arrival.Comments)
        {
            if (present.GetValueOrDefault(comment.Text) > 0)
            {
                present[comment.Text]--;
                continue;
            }

            // An alias that is still one shows the lines of its anchor, which have their comments.
            if (_finder.IsShownByAlias(spot))
            {
                continue;
            }

            _cramped.NoteCommentAt(spot, arrival);
            Node entry = _finder.Nearest(spot, place);
            bool takesOverEntry = spot == arrival.Spot && arrival.Replaced is not null;
            if (takesOverEntry && YieldsToOwn(arrival, entry, place))
            {
                continue;
            }

            if (takesOverEntry && place == CommentPlace.Line)
            {
                _removed.AddRange(CommentLookup.At(entry, place));
            }

            // The line of another entry is for that one's own comment.
            bool lacksLine = place == CommentPlace.Line && _finder.Exactly(spot) is null;
            _added.Add(comment with { Entry = entry, Place = lacksLine ? CommentPlace.Above : place });
        }
    }

    // A transplant has brought the comments inside it already.
    private Dictionary<string, int> CountPresent(Arrival arrival)
    {
        if (_finder.Exactly(arrival.Spot) is not { } written)
        {
            return [];
        }

        IEnumerable<Comment> found = arrival.IsWhole ? CommentLookup.OnAndInside(written) : CommentLookup.Of(written);
        return found.CountBy(comment => comment.Text).ToDictionary();
    }

    /// <summary>Whether an incoming comment is left out, since the entry that is taken over has its own.</summary>
    private bool YieldsToOwn(Arrival arrival, Node entry, CommentPlace place)
    {
        if (place == CommentPlace.Below || CommentLookup.At(entry, place).Length == 0)
        {
            return false;
        }

        SourceSpan incoming = arrival.Spot.Node.Origin.Span;
        if (_movedAway.Contains(incoming))
        {
            return false;
        }

        if (place == CommentPlace.Above)
        {
            return true;
        }

        // A remark such as "v4.1" is about the value, unless that was only borrowed from another setting.
        SourceSpan old = arrival.Replaced!.Span;
        return incoming.Source == old.Source && !HaveSameKey(incoming, old);
    }
}
