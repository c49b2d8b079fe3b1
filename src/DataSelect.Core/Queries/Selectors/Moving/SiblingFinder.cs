using DataSelect.Editing;
using DataSelect.Plugins;

namespace DataSelect.Selectors;

/// <summary>Puts entries beside the sibling that <see cref="PutOptions.Before"/> or <c>After</c> selects.</summary>
internal sealed class SiblingFinder
{
    private readonly Selector _selector;
    private readonly Node _root;
    private readonly bool _isAfter;
    private readonly bool _upserts;

    // What the selector finds from the root: the first match in each holder, and the paths of all that is above those.
    private readonly Dictionary<string, Seat> _byHolder = [];
    private readonly HashSet<string> _ancestors = [];

    // The first match that is written in each body, whichever maps group it there.
    private readonly Dictionary<string, Seat> _byBody = [];

    private SiblingFinder(Selector selector, Node root, PutOptions options)
    {
        _selector = selector;
        _root = root;
        _isAfter = options.After is not null;
        _upserts = options.Upsert;
        selector.RequireWritable();
        foreach (Seat seat in SeatsFrom(new PutPlace(NodePath.Root, root)))
        {
            Remember(seat);
        }
    }

    private string Side => _isAfter ? "after" : "before";

    /// <summary>Null when the options ask for no sibling.</summary>
    public static SiblingFinder? For(Node root, PutOptions options)
    {
        if (options is { Before: not null, After: not null })
        {
            throw new ArgumentException("Before and After cannot both be set.", nameof(options));
        }

        Selector? selector = options.Before ?? options.After;
        return selector is null ? null : new SiblingFinder(selector, root, options);
    }

    /// <summary>Whether the sibling is in this one of several repeats.</summary>
    public bool IsIn(SelectorMatch repeat) =>
        _ancestors.Contains(repeat.Path.ToString()) || SeatsFrom(PutPlace.Of(repeat)).Any();

    /// <summary>Places the entry at a path, or else one that the put makes on the way there.</summary>
    /// <exception cref="NotFoundException">The selector matches nothing.</exception>
    /// <exception cref="EditException">What it matches is no sibling.</exception>
    public void Place(EditTree edits, NodePath path)
    {
        for (NodePath step = path; Seat.Of(step, _root) is { } entry; step = step.Parent!)
        {
            bool mayMove = step == path || entry.Node is null || (_upserts && entry.Index is not null);
            if (!mayMove || FindSibling(entry) is not { } sibling)
            {
                continue;
            }

            if (!Seating.TryPlace(edits, entry, sibling, _isAfter))
            {
                throw Refusal(entry.Path, sibling, "the repeats of one name stay together");
            }

            return;
        }

        if (TryPlaceAcrossGroups(edits, path))
        {
            return;
        }

        if (_byHolder.Count == 0 && !_selector.Select(_root).Any())
        {
            throw NotFound(path);
        }

        throw Refusal(path, _byHolder.Values.Cast<Seat?>().FirstOrDefault(), "they are not siblings");
    }

    private bool TryPlaceAcrossGroups(EditTree edits, NodePath path)
    {
        for (NodePath step = path; Seat.Of(step, _root) is { } entry; step = step.Parent!)
        {
            bool isGroup = entry.Node is ListNode { IsRepeatable: true } || Seat.IsGrouping(entry.Node);
            bool mayMove = entry.Node is null || (step == path && !isGroup);
            if (mayMove && entry.Index is null && FindInSameBody(entry) is { } sibling)
            {
                Seating.PlaceAcrossGroups(edits, entry, sibling, _root, _isAfter);
                return true;
            }
        }

        return false;
    }

    private Seat? FindInSameBody(Seat entry)
    {
        Seat outermost = entry.Outermost(_root);
        IEnumerable<Seat> candidates = SeatsFrom(outermost.Holder);
        if (_byBody.TryGetValue(outermost.Holder.Path.ToString(), out Seat absolute))
        {
            candidates = candidates.Prepend(absolute);
        }

        return candidates.Where(IsInSameBody).Cast<Seat?>().FirstOrDefault();

        bool IsInSameBody(Seat other) =>
            (entry.IsInGrouping || other.IsInGrouping) && other.Outermost(_root).SharesHolderWith(outermost);
    }

    private void Remember(Seat seat)
    {
        _byBody.TryAdd(seat.Outermost(_root).Holder.Path.ToString(), seat);
        _byHolder.TryAdd(seat.Holder.Path.ToString(), seat);
        NodePath? ancestor = seat.Holder.Path;
        while (ancestor is not null && _ancestors.Add(ancestor.ToString()))
        {
            ancestor = ancestor.Parent;
        }
    }

    private Seat? FindSibling(Seat entry)
    {
        foreach (Seat candidate in Candidates(entry))
        {
            if (candidate.SharesHolderWith(entry) && candidate.IsAttribute == entry.IsAttribute)
            {
                return candidate;
            }
        }

        return null;
    }

    private IEnumerable<Seat> Candidates(Seat entry)
    {
        IEnumerable<Seat> relative = SeatsFrom(entry.Holder);
        if (entry is { Key: not null, Index: not null })
        {
            relative = SeatsFrom(entry.Group).Concat(relative);
        }

        if (_byHolder.TryGetValue(entry.Holder.Path.ToString(), out Seat absolute))
        {
            return relative.Prepend(absolute);
        }

        return relative;
    }

    private IEnumerable<Seat> SeatsFrom(PutPlace start)
    {
        if (start.Node is null)
        {
            yield break;
        }

        foreach (SelectorMatch match in _selector.SelectFrom(start.ToMatch(), _root))
        {
            if (Seat.Of(match.Path, _root) is { } seat)
            {
                yield return seat;
            }
        }
    }

    // A lone key or index was most likely meant from the parent, so the nearest key is looked for there.
    private NotFoundException NotFound(NodePath path)
    {
        PutPlace parent = PutPlace.At(path.Parent ?? path, _root);
        if (_selector.Steps.Length == 1 && parent.Node is not null)
        {
            return _selector.NotFoundFrom(parent.ToMatch(), _root);
        }

        return _selector.NotFound(_root);
    }

    private EditException Refusal(NodePath entry, Seat? sibling, string reason)
    {
        string name = sibling?.Path.ToString() ?? _selector.ToString();
        SourceSpan place = sibling?.Node?.Span.StartOnly ?? default;
        return new EditException($"{entry} cannot go {Side} {name}: {reason}", place);
    }
}
