using DataSelect.Editing;

namespace DataSelect.Selectors;

/// <summary>Moves or copies the very nodes that one selector finds to the places of another.</summary>
/// <remarks>
/// The steps with which both selectors start are taken once, and the rest in each of their matches, the scopes. So
/// <c>users[*].name</c> to <c>users[*].login</c> renames within each user.
/// </remarks>
internal sealed class Relocation
{
    private readonly Selector _to;
    private readonly Node _root;
    private readonly PutOptions _options;
    private readonly bool _moves;
    private readonly Step[] _fromSteps;
    private readonly Step[] _toSteps;
    private readonly Walk _fromWalk;
    private readonly int _shared;
    private readonly SiblingFinder? _siblings;

    public Relocation(Selector from, Selector to, Node root, PutOptions options, bool moves)
    {
        _to = to;
        _root = root;
        _options = options;
        _moves = moves;
        _fromSteps = DottedKey.Join(from.Steps, root);
        _toSteps = DottedKey.JoinLike(to.Steps, _fromSteps, root);
        _fromWalk = from.WalkFrom(root, options.Scope);
        _shared = CountShared(from.Text, to.Text);
        _siblings = SiblingFinder.For(root, options);
    }

    /// <summary>The edited root, or null when there is nothing to bring.</summary>
    public Node? Apply()
    {
        EditTree edits = new();
        foreach (SelectorMatch scope in Scopes())
        {
            // Scopes may hold one another, so each starts from what the inner ones have made of it.
            edits.At(scope.Path).Afterwards = node => ApplyIn(scope with { Node = node });
        }

        return edits.IsEmpty ? null : edits.Apply(_root);
    }

    private static bool AreAlike(Step left, Step right, QueryText leftText, QueryText rightText) => (left, right) switch
    {
        (KeyStep key, KeyStep other) => key.Name == other.Name,
        _ => left.GetType() == right.GetType() && leftText.Value[left.Range] == rightText.Value[right.Range],
    };

    // The last steps name the entries themselves, so they are never shared.
    private int CountShared(QueryText fromText, QueryText toText)
    {
        int most = Math.Min(_fromSteps.Length, _toSteps.Length) - 1;
        int count = 0;
        while (count < most && AreAlike(_fromSteps[count], _toSteps[count], fromText, toText))
        {
            count++;
        }

        return count;
    }

    private IEnumerable<SelectorMatch> Scopes()
    {
        // Of several blocks or elements of one name, the entry stays in its own, unless a sibling says otherwise.
        bool staysInRepeat = _siblings is null && _toSteps[_shared..] is [KeyStep { AsIndex: null }, ..];
        Step[] steps = [.. _fromSteps[.._shared], new HavingStep(_fromSteps[_shared..], staysInRepeat)];
        return AsManyAsWanted(Walker.Walk(steps, next: 0, new SelectorMatch(NodePath.Root, _root), _fromWalk));
    }

    private IEnumerable<SelectorMatch> AsManyAsWanted(IEnumerable<SelectorMatch> matches) =>
        _options.Scope == MatchScope.First ? matches.Take(1) : matches;

    private Node ApplyIn(SelectorMatch scope)
    {
        List<SelectorMatch> sources = [.. AsManyAsWanted(Walker.Walk(_fromSteps, _shared, scope, _fromWalk))];
        if (sources.Count == 0)
        {
            return scope.Node;
        }

        EditTree edits = new();
        PutPlanner planner = _to.Planner(_toSteps, _root, _options, _siblings);
        IReadOnlyList<PutPlace> targets = planner.FindPlaces(PutPlace.Of(scope), _shared, edits);
        if (targets.Count == 0)
        {
            throw _to.NotFound(_root, _options.Scope);
        }

        Delivery delivery = new(edits, _root, _moves, _siblings, _options.Comment);
        foreach (PutPlace target in targets)
        {
            delivery.Bring(sources, Respelled(target, sources[0]));
        }

        return edits.At(scope.Path).Apply(scope.Node);
    }

    // Where letter case does not count, "name" and "Name" find the same entry, and a move means a new spelling.
    private PutPlace Respelled(PutPlace target, SelectorMatch source)
    {
        if (!_moves || _fromSteps is not [.., KeyStep old] || _toSteps is not [.., KeyStep @new])
        {
            return target;
        }

        if (old.Name == @new.Name || target.Path.Key is null || !target.Path.IsSameAs(source.Path))
        {
            return target;
        }

        return new PutPlace(target.Path.Parent!.Append(@new.Name), Node: null);
    }
}
