namespace DataSelect.Cli;

/// <summary>Turns a match into what <c>--lines</c>, <c>--paths</c> and <c>--length</c> show of it.</summary>
internal sealed class MatchView
{
    private readonly bool _splitsLists;
    private readonly bool _firstOnly;
    private readonly Selector? _length;
    private readonly Func<NodePath, string>? _spellPath;

    public MatchView(Invocation call, bool firstOnly)
    {
        Flags flags = call.Flags;
        _splitsLists = call.Has(flags.Lines);
        _firstOnly = firstOnly;

        if (call.Has(flags.Paths))
        {
            _spellPath = PathStyle.Read(call);
        }
        else if (call.Has(flags.Length))
        {
            _length = Selector.Parse("[#]");
        }
    }

    public void Show(SelectorMatch match, Action<SelectorMatch> show)
    {
        if (!_splitsLists || match.Node is not ListNode list)
        {
            show(WithShownValue(match));
            return;
        }

        int index = 0;
        foreach (Node item in list)
        {
            show(WithShownValue(new SelectorMatch(match.Path.Append(index), item)));
            if (_firstOnly)
            {
                return;
            }

            index++;
        }
    }

    private SelectorMatch WithShownValue(SelectorMatch match)
    {
        if (_spellPath is not null)
        {
            return match with { Node = _spellPath(match.Path) };
        }

        if (_length is not null)
        {
            return match with { Node = _length.Select(match.Node).First().Node };
        }

        return match;
    }
}
