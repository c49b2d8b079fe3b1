namespace DataSelect.Cli;

/// <summary>Runs the selectors of one <c>select</c> over its inputs. As with grep, a selector is found if any input has it.</summary>
internal sealed class Selection
{
    private readonly Invocation _call;
    private readonly Selector[] _selectors;
    private readonly bool[] _found;
    private readonly MatchScope _scope;
    private readonly bool _firstOnly;
    private readonly Node? _fallback;
    private readonly Func<SelectorMatch, IEnumerable<SelectorMatch>>? _reshape;
    private Node? _firstRoot;

    public Selection(Invocation call, Selector[] selectors)
    {
        Flags flags = call.Flags;
        (_call, _selectors, _found, _scope) = (call, selectors, new bool[selectors.Length], call.Scope);
        _firstOnly = call.Has(flags.First) || call.Has(flags.Exists);
        _fallback = call.Has(flags.Count) || call.Has(flags.Exists) ? null : call.Text(flags.Default) is { } text ? ScalarNode.Infer(text) : call.Has(flags.Null) ? Node.Null : null;
        (Selector? items, Selector? length) = (call.Has(flags.Lines) ? Selector.Parse("[*]") : null, call.Has(flags.Length) ? Selector.Parse("[#]") : null);
        Func<NodePath, string>? spell = call.Has(flags.Paths) ? PathsCommand.Speller(call) : null;
        _reshape = items is null && length is null && spell is null ? null : match =>
            (items is not null && match.Node is ListNode list ? list.Select((item, i) => new SelectorMatch(match.Path.Append(i), item)) : [match])
            .Select(each => each with { Node = spell is not null ? spell(each.Path) : length?.Select(each.Node).First().Node ?? each.Node });
    }

    /// <summary>The format of the input that is being read.</summary>
    public IDataFormat Format { get; private set; } = JsonFormat.Default;

    /// <summary>The document that is being read; null under <c>--each</c>.</summary>
    public DataDocument? Document { get; private set; }

    public bool FoundAll => !_found.Contains(false);

    public void Run(Input[] inputs, Action<SelectorMatch> onMatch, Action? beforeWaiting = null)
    {
        foreach (Input input in inputs.TakeWhile(_ => !_firstOnly || !FoundAll))
        {
            if (!_call.Has(_call.Flags.Each))
            {
                Document = input.Load();
                Format = Document.Format;
                Visit(Document.Root, onMatch);
                continue;
            }

            input.Stream(records =>
            {
                Format = records.Format;
                _ = records.ReadRecords().Any(record => Visit(record, onMatch));
            }, beforeWaiting);
        }
    }

    public void RequireFound()
    {
        if (_fallback is null && Array.IndexOf(_found, false) is >= 0 and int missing)
        {
            throw _selectors[missing].NotFound(_firstRoot ?? MapNode.Empty, _scope);
        }
    }

    // Returns whether there is nothing more to look for.
    private bool Visit(Node root, Action<SelectorMatch> onMatch)
    {
        _firstRoot ??= root;
        for (int i = 0; i < _selectors.Length; i++)
        {
            bool matched = _firstOnly && _found[i];
            foreach (SelectorMatch match in matched ? [] : _selectors[i].Select(root, _scope))
            {
                _found[i] = matched = true;
                foreach (SelectorMatch shown in _reshape?.Invoke(match).Take(_firstOnly ? 1 : int.MaxValue) ?? [match])
                {
                    onMatch(shown);
                }

                if (_firstOnly)
                {
                    break;
                }
            }

            if (!matched && _fallback is not null)
            {
                onMatch(new SelectorMatch(NodePath.Root, _fallback));
            }
        }

        return _firstOnly && FoundAll;
    }
}
