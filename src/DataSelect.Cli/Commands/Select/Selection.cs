namespace DataSelect.Cli;

/// <summary>Runs the selectors of one <c>select</c> over its inputs.</summary>
/// <remarks>As with grep, a selector is found if any input has it.</remarks>
internal sealed class Selection
{
    private readonly Selector[] _selectors;
    private readonly bool[] _found;
    private readonly MatchScope _scope;
    private readonly bool _readsRecords;
    private readonly bool _firstOnly;
    private readonly MatchView _view;

    // What stands in for a selector that has no match in a document or record.
    private readonly Node? _fallback;

    // The error for a selector that is never found tells what this root has instead.
    private Node? _firstRoot;

    public Selection(Invocation call, Selector[] selectors)
    {
        Flags flags = call.Flags;
        _selectors = selectors;
        _found = new bool[selectors.Length];
        _scope = call.Scope;
        _readsRecords = call.Has(flags.Each);
        _firstOnly = call.Has(flags.First) || call.Has(flags.Exists);
        _fallback = ReadFallback(call);
        _view = new MatchView(call, _firstOnly);
    }

    /// <summary>The format of the input that is being read.</summary>
    public IDataFormat Format { get; private set; } = JsonFormat.Default;

    /// <summary>The document that is being read; null under <c>--each</c>.</summary>
    public DataDocument? Document { get; private set; }

    public bool FoundAll => !_found.Contains(false);

    private bool IsDone => _firstOnly && FoundAll;

    public void Run(Input[] inputs, Action<SelectorMatch> onMatch, Action? beforeWaiting = null)
    {
        foreach (Input input in inputs)
        {
            if (_readsRecords)
            {
                input.Stream(reader => SearchRecords(reader, onMatch), beforeWaiting);
            }
            else
            {
                SearchDocument(input.Load(), onMatch);
            }

            if (IsDone)
            {
                return;
            }
        }
    }

    /// <summary>Fails for the first selector that matched nothing, unless a fallback stood in for it.</summary>
    public void RequireFound()
    {
        if (_fallback is not null)
        {
            return;
        }

        for (int i = 0; i < _selectors.Length; i++)
        {
            if (!_found[i])
            {
                throw _selectors[i].NotFound(_firstRoot ?? MapNode.Empty, _scope);
            }
        }
    }

    private static ScalarNode? ReadFallback(Invocation call)
    {
        Flags flags = call.Flags;
        if (call.Has(flags.Count) || call.Has(flags.Exists))
        {
            return null;
        }

        if (call.Text(flags.Default) is { } text)
        {
            return ScalarNode.Infer(text);
        }

        return call.Has(flags.Null) ? Node.Null : null;
    }

    private void SearchDocument(DataDocument document, Action<SelectorMatch> onMatch)
    {
        Document = document;
        Format = document.Format;
        Search(document.Root, onMatch);
    }

    private void SearchRecords(RecordReader reader, Action<SelectorMatch> onMatch)
    {
        Format = reader.Format;
        foreach (Node record in reader.ReadRecords())
        {
            Search(record, onMatch);
            if (IsDone)
            {
                return;
            }
        }
    }

    private void Search(Node root, Action<SelectorMatch> onMatch)
    {
        _firstRoot ??= root;
        for (int i = 0; i < _selectors.Length; i++)
        {
            if (_firstOnly && _found[i])
            {
                continue;
            }

            bool hasMatch = ShowMatches(_selectors[i], root, onMatch);
            if (hasMatch)
            {
                _found[i] = true;
            }
            else if (_fallback is not null)
            {
                onMatch(new SelectorMatch(NodePath.Root, _fallback));
            }
        }
    }

    // Returns whether there was any.
    private bool ShowMatches(Selector selector, Node root, Action<SelectorMatch> onMatch)
    {
        bool hasMatch = false;
        foreach (SelectorMatch match in selector.Select(root, _scope))
        {
            hasMatch = true;
            _view.Show(match, onMatch);
            if (_firstOnly)
            {
                break;
            }
        }

        return hasMatch;
    }
}
