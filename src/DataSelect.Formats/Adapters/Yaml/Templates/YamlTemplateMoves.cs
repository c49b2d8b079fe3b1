namespace DataSelect.Formats;

/// <summary>Sees to it that a value which moves within a template gives what it gave before.</summary>
/// <remarks>A move that would not is refused. A copy loses nothing, and so only warns.</remarks>
internal sealed class YamlTemplateMoves
{
    private readonly EditContext _context;
    private readonly YamlLayout _layout;
    private readonly YamlTemplate _template;
    private readonly YamlTemplateReach _reach;
    private readonly YamlTemplateScopes _scopes;
    private readonly YamlArrivals _arrivals;
    private readonly Dictionary<Node, int> _places = [];
    private readonly HashSet<YamlAction> _movingActions = [];
    private readonly HashSet<SourceSpan> _carried = [];

    public YamlTemplateMoves(EditContext context, YamlTemplate template, Change change)
    {
        _context = context;
        _layout = (YamlLayout)context.Layout!;
        _template = template;
        _reach = new YamlTemplateReach(template);
        _scopes = new YamlTemplateScopes(template);
        _arrivals = new YamlArrivals(context, template, change);
        foreach (YamlArrival arrival in _arrivals.All.Where(arrival => IsMoved(arrival.Value)))
        {
            _movingActions.UnionWith(ActionsOf(arrival.Value));
        }
    }

    public static EditException ToAnotherBranch(Node entry) =>
        Refusal(entry, "this entry would move to another branch of the template");

    /// <summary>Whether a value that is about to be written has left its old place.</summary>
    public bool IsMoved(Node value) => _arrivals.IsGone(value);

    public bool IsMoved(YamlAction action) => _movingActions.Contains(action);

    /// <summary>Whether a value is moved, and stands in the same branch as before at this offset.</summary>
    public bool KeepsBranch(Node value, int offset) =>
        IsMoved(value) && _template.BranchAt(YamlArrivals.PlaceOf(value)) == _template.BranchAt(offset);

    public bool BringsLines(Node value) => IsMoved(value) && _reach.HasLines(value);

    /// <summary>Notes where a new entry is written.</summary>
    public void Place(Node entry, int offset) => _places[entry] = offset;

    /// <summary>Checks a value for its new indentation, and spells it if the template's lines must come too.</summary>
    public YamlTransplant? Spell(Node value, YamlTarget target)
    {
        if (!_arrivals.IsFromHere(value))
        {
            return null;
        }

        if (BringsLines(value))
        {
            return Carry(value, target);
        }

        if (KeepsDepth(value, target) || !ActionsOf(value).Exists(IsIndentingWord))
        {
            return null;
        }

        if (IsMoved(value))
        {
            throw Refusal(value, "an action in this value states its indentation, so it cannot move to another depth");
        }

        YamlStatedIndentation.Warn(_context, value);
        return null;
    }

    /// <summary>Checks all that was moved or copied, once each has its place.</summary>
    public void Finish()
    {
        foreach (YamlArrival arrival in _arrivals.All)
        {
            int offset = _places.GetValueOrDefault(arrival.Entry, arrival.Offset);
            if (IsMoved(arrival.Value))
            {
                CheckMove(arrival.Value, offset);
            }
            else
            {
                CheckCopy(arrival.Value, offset);
            }
        }
    }

    public void CheckVariables(Node moved, int offset)
    {
        if (_scopes.FindCrossedVariable(moved.Span.EntryStart, EndOf(moved), offset) is { } name)
        {
            throw Refusal(moved, $"moving this entry could change what the template's variable {name} holds");
        }
    }

    private static EditException Refusal(Node entry, string reason) =>
        new(reason, entry.Span with { Start = entry.Span.EntryStart });

    private static EditException WouldLoseLines(Node value) =>
        Refusal(value, "the template's own lines in this value cannot come along to its new place");

    private void CheckMove(Node value, int offset)
    {
        if (_arrivals.IsRepeated(value))
        {
            throw Refusal(value, "this key stands in several branches of the template, so it can only get a new name");
        }

        if (!KeepsBranch(value, offset))
        {
            throw ToAnotherBranch(value);
        }

        if (_reach.HasLines(value) && !_carried.Contains(value.Span))
        {
            throw WouldLoseLines(value);
        }

        CheckVariables(value, offset);
    }

    private void CheckCopy(Node value, int offset)
    {
        if (ActionsOf(value).TrueForAll(action => action.IsLine))
        {
            return;
        }

        bool keepsScope = _scopes.ScopeAt(YamlArrivals.PlaceOf(value)) == _scopes.ScopeAt(offset);
        if (!keepsScope || _scopes.FindCrossedVariable(value.Span.EntryStart, EndOf(value), offset) is not null)
        {
            _context.Writing.Warn(value, "this is copied to another scope, where its actions may give something else");
        }
    }

    // The lines come as they are, since there is no telling how deep their output stands.
    private YamlTransplant Carry(Node value, YamlTarget target)
    {
        if (!KeepsDepth(value, target))
        {
            throw Refusal(value, "this value holds the template's own lines, so it cannot move to another depth");
        }

        int start = _layout.PropertiesOf(value, _context.Source).IndicatorEnd;
        int end = EndOf(value);
        bool hasAnchors = !_layout.AnchorsBetween(start, end).IsEmpty || !_layout.AliasesBetween(start, end).IsEmpty;
        bool getsProperties = target.Anchor is not null || target.HasTag;
        if (hasAnchors || getsProperties || !_context.IsUnchanged(value) || _template.TrimsWhatFollows(end))
        {
            throw WouldLoseLines(value);
        }

        _carried.Add(value.Span);
        string dash = target.NeedsDash ? "-" : "";
        return new YamlTransplant(dash + _context.Source.Slice(start, end), IsBlock: true);
    }

    private bool KeepsDepth(Node value, YamlTarget target) =>
        YamlStatedIndentation.KeepsDepth(_context.Source, value, target);

    private bool IsIndentingWord(YamlAction action) =>
        !action.IsLine && YamlStatedIndentation.IsIn(_context.Source, action);

    private int EndOf(Node value) => _reach.Of(value, value.Span.EntryStart).End;

    private List<YamlAction> ActionsOf(Node value) => _template.Between(value.Span.EntryStart, EndOf(value));
}
