using DataSelect.Selectors;

namespace DataSelect.Editing;

/// <summary>Finds the places that a put sets, including those that do not exist yet.</summary>
/// <remarks>In every method, <c>next</c> is the index of the step that is taken from the place at hand.</remarks>
internal sealed class PutPlanner(Step[] steps, QueryText text, Walk walk, PutOptions options, SiblingFinder? siblings)
{
    private readonly List<PutPlace> _places = [];
    private readonly List<UpsertedItem> _upserted = [];
    private bool _mayUpsert = options.Upsert;
    private PutRefusal? _firstRefusal;
    private int _firstRefusedStep;

    private bool HasEnough => options.Scope == MatchScope.First && _places.Count > 0;

    /// <summary>The edits to make, or null when the selector matches nothing.</summary>
    public EditTree? Plan(Func<NodePath, Node?, Node> valueAt)
    {
        EditTree edits = new();
        foreach (PutPlace place in FindPlaces(new PutPlace(NodePath.Root, walk.Root), next: 0, edits))
        {
            Node value = valueAt(place.Path, place.Node) ?? Node.Null;
            Set(edits, place, value);
            siblings?.Place(edits, place.Path);
        }

        return _places.Count == 0 ? null : edits;
    }

    /// <summary>The places from one on. The items that an upsert makes go into <paramref name="edits"/>.</summary>
    public IReadOnlyList<PutPlace> FindPlaces(PutPlace start, int next, EditTree edits)
    {
        Visit(start, next);
        if (_places.Count == 0 && _firstRefusal is not null)
        {
            throw _firstRefusal.ToException(text.Span(steps[_firstRefusedStep].Range));
        }

        foreach (UpsertedItem upserted in _upserted)
        {
            edits.At(upserted.Path).Seed(upserted.Item);
        }

        return _places;
    }

    private void SetOne(EditTree edit, Node value)
    {
        edit.Set(value);
        edit.Comment = options.Comment;
    }

    private void Set(EditTree edits, PutPlace place, Node value)
    {
        if (value is not ScalarNode || place.Node is not ListNode { IsElement: true, Count: > 0 } repetitions)
        {
            SetOne(edits.At(place.Path), value);
            return;
        }

        // One scalar must not wipe out the repetitions of an element: it goes into the first, or into all.
        int count = options.Scope == MatchScope.All ? repetitions.Count : 1;
        for (int i = 0; i < count; i++)
        {
            SetOne(edits.At(place.Path.Append(i)), value);
        }
    }

    // A union comes back here once for each of its members, which is then taken in place of the next step.
    private void Visit(PutPlace at, int next, Step? unionMember = null)
    {
        Limits.EnsureStack();
        if (next == steps.Length)
        {
            AddPlace(at);
            return;
        }

        Step step = unionMember ?? steps[next];
        switch (step)
        {
            case KeyStep key:
                VisitKey(at, key, next);
                break;
            case IndexStep index:
                VisitItem(at, index, next);
                break;
            case UnionStep union:
                VisitUnion(at, union, next);
                break;
            case EmbeddedStep embedded:
                VisitEmbedded(at, embedded, next);
                break;
            default:
                VisitMatches(at, step, next);
                break;
        }
    }

    private void AddPlace(PutPlace at)
    {
        if (walk.TakesEveryRepeat && at.Node is ScalarNode { Repeats: not null })
        {
            _places.AddRange(ItemAccess.EachRepeat(at.ToMatch()).Select(PutPlace.Of));
            return;
        }

        _places.Add(at);
    }

    private void VisitKey(PutPlace at, KeyStep key, int next)
    {
        if (key.IsIndexOn(at.Node, at.Path))
        {
            VisitItem(at, key.AsIndex!, next);
        }
        else if (key.LooksInEach(at.Node))
        {
            VisitRepetitions(at.ToMatch(), key, next);
        }
        else if (LoneDocument.IndexIn(at.Node) is int document)
        {
            VisitKey(PutPlace.Of(ItemAccess.At(at.ToMatch(), document)), key, next);
        }
        else if (at.CanTake(key.Name))
        {
            Visit(at.Child(key.NameIn(at.Node)), next + 1);
        }
        else
        {
            Refuse(PutRefusal.CannotTakeKey(at, key.Name), next);
        }
    }

    private void VisitItem(PutPlace at, IndexStep step, int next)
    {
        if (at.CountItems() is not int count)
        {
            Refuse(PutRefusal.NotAList(at), next);
            return;
        }

        long index = step.Resolve(count);
        if (index > count)
        {
            Refuse(PutRefusal.LeavesGap(at, count, index), next);
        }
        else if (index == count)
        {
            Visit(new PutPlace(at.Path.Append(count), Node: null), next + 1);
        }
        else if (index >= 0)
        {
            SelectorMatch item = ItemAccess.At(at.ToMatch(), (int)index);
            Visit(PutPlace.Of(item), next + 1);
        }
    }

    private void VisitEmbedded(PutPlace at, EmbeddedStep step, int next)
    {
        if (at.Node is not null && Elements.IsRepetitions(at.Node))
        {
            TryVisitEach(at.ToMatch().EachChild(), next, stopAtFirst: options.Scope != MatchScope.All);
            return;
        }

        if (HostString.ForPut(at, walk.Root) is not { } host)
        {
            Refuse(PutRefusal.NotAString(at), next);
            return;
        }

        Visit(PutPlace.Of(step.Open(host)), next + 1);
    }

    private void VisitUnion(PutPlace at, UnionStep union, int next)
    {
        foreach (Step member in union.Members)
        {
            if (HasEnough)
            {
                return;
            }

            Visit(at, next, member);
        }
    }

    // A wildcard, a filter and the like lead only to what exists, unless the put is an upsert.
    private void VisitMatches(PutPlace at, Step step, int next)
    {
        bool matched = false;
        if (at.Node is not null)
        {
            foreach (SelectorMatch match in Branching.Follow(step, at.ToMatch(), steps, rest: next + 1, walk))
            {
                matched = true;
                Visit(PutPlace.Of(match), next + 1);
                if (HasEnough)
                {
                    return;
                }
            }
        }

        if (!matched && _mayUpsert && step is FilterStep filter)
        {
            Upsert(at, filter, next);
        }
    }

    // Appends an item that passes the filter, and goes on from there.
    private void Upsert(PutPlace at, FilterStep filter, int next)
    {
        if (at.CountItems() is not int count)
        {
            Refuse(PutRefusal.UpsertNeedsList(at), next);
            return;
        }

        if (filter.Condition.Satisfy(Node.Null, LastItemOf(at.Node)) is not { } item)
        {
            Refuse(PutRefusal.UpsertCannotMakeItem(at), next);
            return;
        }

        NodePath path = at.Path.Append(count);
        int placesBefore = _places.Count;
        _upserted.Add(new UpsertedItem(path, item, placesBefore));
        Visit(new PutPlace(path, item), next + 1);

        // The item is not wanted if the rest of the selector found no place in it.
        if (_places.Count == placesBefore)
        {
            _upserted.RemoveAll(upserted => upserted.PlacesBefore == placesBefore);
        }
    }

    private static Node? LastItemOf(Node? node)
    {
        if (node is ListNode { Count: > 0 } list)
        {
            return list[^1];
        }

        return null;
    }

    // Prefers the repetitions that have the whole path, then those that have this key. Creating comes last.
    private void VisitRepetitions(SelectorMatch list, KeyStep key, int next)
    {
        IEnumerable<SelectorMatch> candidates = list.EachChild();
        if (siblings is not null)
        {
            candidates = candidates.OrderByDescending(siblings.IsIn);
        }

        List<SelectorMatch> havingKey = [.. candidates.Where(element => key.Follow(element) is not null)];
        bool found = TryVisitWithoutUpsert(havingKey, next);
        if (found)
        {
            return;
        }

        if (havingKey.Count == 0)
        {
            TryVisitEach(candidates, next, stopAtFirst: true);
        }
        else if (_mayUpsert)
        {
            TryVisitEach(havingKey, next, stopAtFirst: true);
        }
    }

    private bool TryVisitWithoutUpsert(List<SelectorMatch> elements, int next)
    {
        bool couldUpsert = _mayUpsert;
        _mayUpsert = false;

        bool wantsOne = options.Scope != MatchScope.All;
        bool found = false;
        if (wantsOne)
        {
            IEnumerable<SelectorMatch> havingPath = elements.Where(element => HasRestOfPath(element, next));
            found = TryVisitEach(havingPath, next, stopAtFirst: true);
        }

        if (!found)
        {
            found = TryVisitEach(elements, next, stopAtFirst: wantsOne);
        }

        _mayUpsert = couldUpsert;
        return found;
    }

    private bool HasRestOfPath(SelectorMatch element, int next) => Walker.Walk(steps, next, element, walk).Any();

    // Returns whether any of the elements led to a place.
    private bool TryVisitEach(IEnumerable<SelectorMatch> elements, int next, bool stopAtFirst)
    {
        int placesBefore = _places.Count;
        foreach (SelectorMatch element in elements)
        {
            if (stopAtFirst && _places.Count > placesBefore)
            {
                break;
            }

            Visit(PutPlace.Of(element), next);
        }

        return _places.Count > placesBefore;
    }

    // A branch that cannot take the path is skipped. The first reason is reported if no branch can.
    private void Refuse(PutRefusal refusal, int step)
    {
        if (_firstRefusal is null)
        {
            _firstRefusal = refusal;
            _firstRefusedStep = step;
        }
    }

    /// <summary>An item that an upsert appends, and how many places had been found before it.</summary>
    private readonly record struct UpsertedItem(NodePath Path, Node Item, int PlacesBefore);
}
