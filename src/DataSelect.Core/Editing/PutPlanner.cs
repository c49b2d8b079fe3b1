using DataSelect.Selectors;

namespace DataSelect.Editing;

/// <summary>Finds the places that a put sets, including those that do not exist yet.</summary>
internal sealed class PutPlanner(Step[] steps, QueryText text, Walk walk, PutOptions options)
{
    private readonly List<Place> _places = [];
    private readonly List<(int Place, NodePath Path, Node Item)> _upserted = [];
    private bool _mayUpsert = options.Upsert;
    private Func<EditException>? _refusal;

    private bool HasEnough => options.Scope == MatchScope.First && _places.Count > 0;

    /// <summary>The edits to make, or null when the selector matches nothing.</summary>
    public EditTree? Plan(Func<NodePath, Node?, Node> valueAt)
    {
        Visit(new Place(NodePath.Root, walk.Root), 0);
        if (_places.Count == 0)
        {
            return _refusal is null ? null : throw _refusal();
        }

        EditTree edits = new();
        foreach ((_, NodePath path, Node item) in _upserted)
        {
            edits.At(path).Seed(item);
        }

        foreach (Place place in _places)
        {
            Set(edits, place, valueAt(place.Path, place.Node) ?? Node.Null);
        }

        return edits;
    }

    // One scalar must not wipe out the repetitions of an element: it goes into the first, or into all.
    private void Set(EditTree edits, Place place, Node value)
    {
        int count = value is ScalarNode && place.Node is ListNode { IsElement: true } repetitions ? repetitions.Count : 0;
        if (count == 0)
        {
            edits.At(place.Path).Set(value);
        }

        for (int i = 0; i < (options.Scope == MatchScope.All ? count : Math.Min(count, 1)); i++)
        {
            edits.At(place.Path.Append(i)).Set(value);
        }
    }

    private void Visit(Place at, int next, Step? member = null)
    {
        Limits.EnsureStack();
        if (next == steps.Length)
        {
            _places.Add(at);
            return;
        }

        switch (member ?? steps[next])
        {
            case KeyStep key when key.IsIndexOn(at.Node, at.Path):
                VisitItem(at, key.AsIndex!, next);
                break;
            case KeyStep key when key.LooksInEach(at.Node):
                VisitRepetitions(new SelectorMatch(at.Path, at.Node!), key, next);
                break;
            case KeyStep key when at.IsVacant || at.Node is MapNode || (at.Node!.IsElement && Elements.CanTake(at.Node, key.Name)):
                Visit(new Place(at.Path.Append(key.Name), (at.Node as MapNode)?.Find(key.Name)), next + 1);
                break;
            case KeyStep key:
                Refuse(at, next, () => $"is {at.Node!.Describe()}, so it cannot take the key {JsonText.Quote(key.Name)}{(at.Node.Hints.HasFlag(Plugins.NodeHints.Documents) ? "; the list is one" + MissExplainer.DocumentsHint(at.Node) : "")}");
                break;
            case IndexStep index:
                VisitItem(at, index, next);
                break;
            case UnionStep union:
                foreach (Step each in union.Members.TakeWhile(_ => !HasEnough))
                {
                    Visit(at, next, each);
                }

                break;
            case Step fanning:
                VisitMatches(at, fanning, next);
                break;
        }
    }

    private void VisitItem(Place at, IndexStep step, int next)
    {
        if ((at.IsVacant ? 0 : Items.Count(at.Node, at.Path)) is not int count)
        {
            Refuse(at, next, () => $"is {at.Node!.Describe()}, not a list");
            return;
        }

        long index = step.Resolve(count);
        if (index > count)
        {
            Refuse(at, next, () => $"has {count} item{(count == 1 ? "" : "s")}, so item {index} would leave a gap; [] appends");
        }
        else if (index == count)
        {
            Visit(new Place(at.Path.Append(count), null), next + 1);
        }
        else if (index >= 0)
        {
            Visit(Place.Of(Items.At(new SelectorMatch(at.Path, at.Node!), (int)index)), next + 1);
        }
    }

    private void VisitMatches(Place at, Step step, int next)
    {
        bool matched = false;
        foreach (SelectorMatch match in at.Node is null ? [] : step.Select(new SelectorMatch(at.Path, at.Node), walk))
        {
            matched = true;
            Visit(Place.Of(match), next + 1);
            if (HasEnough)
            {
                return;
            }
        }

        if (!matched && _mayUpsert && step is FilterStep filter)
        {
            Upsert(at, filter, next);
        }
    }

    private void Upsert(Place at, FilterStep filter, int next)
    {
        Node? sibling = at.Node is ListNode { Count: > 0 } list ? list[^1] : null;
        if ((at.IsVacant ? 0 : Items.Count(at.Node, at.Path)) is not int count)
        {
            Refuse(at, next, () => $"is {at.Node!.Describe()}, and upsert appends only to a list");
        }
        else if (filter.Condition.Satisfy(Node.Null, sibling) is not { } item)
        {
            Refuse(at, next, () => "has no such item, and upsert can make one only from key=value tests joined by &&");
        }
        else
        {
            _upserted.Add((_places.Count, at.Path.Append(count), item));
            int before = _places.Count;
            Visit(new Place(at.Path.Append(count), item), next + 1);
            _upserted.RemoveAll(seed => _places.Count == before && seed.Place == before);
        }
    }

    // The repetitions that have the whole path come first, then those that have this key; only then is it created.
    private void VisitRepetitions(SelectorMatch list, KeyStep key, int next)
    {
        List<SelectorMatch> havingKey = [.. list.EachChild().Where(element => key.Follow(element) is not null)];
        bool all = options.Scope == MatchScope.All;
        bool upserts = _mayUpsert;
        _mayUpsert = false;
        bool found = (!all && VisitEach(havingKey.Where(element => Walker.Walk(steps, next, element, walk).Any()), next, all))
            || VisitEach(havingKey, next, all);
        _mayUpsert = upserts;
        if (!found && (upserts || havingKey.Count == 0))
        {
            VisitEach(havingKey.Count > 0 ? havingKey : list.EachChild(), next, all: false);
        }
    }

    private bool VisitEach(IEnumerable<SelectorMatch> elements, int next, bool all)
    {
        int before = _places.Count;
        foreach (SelectorMatch element in elements.TakeWhile(_ => all || _places.Count == before))
        {
            Visit(Place.Of(element), next);
        }

        return _places.Count > before;
    }

    // A branch that cannot take the path is skipped; the reason matters only when no branch can.
    private void Refuse(Place at, int next, Func<string> reason) => _refusal ??= () => at.Node?.Span is { Source: not null } span
        ? new EditException($"{Name(at.Path)} {reason()}", span with { End = span.Start })
        : new EditException($"{Name(at.Path)} {reason()}", text.Span(steps[next].Range));

    private static string Name(NodePath path) => path.Parent is null ? "the document" : path.ToString();

    /// <summary>A path, and the node that is there now, if any.</summary>
    private readonly record struct Place(NodePath Path, Node? Node)
    {
        /// <summary>Whether a container may be created here. Empty input is a map only for want of anything else.</summary>
        public bool IsVacant => Node is null or { Kind: NodeKind.Null } || Plugins.ParsedText.IsEmptyInput(Node);

        public static Place Of(SelectorMatch match) => new(match.Path, match.Node);
    }
}
