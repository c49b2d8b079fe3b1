namespace DataSelect.Cli;

/// <summary>Runs the selectors of one <c>select</c> over its inputs. As with grep, a selector is found if any input has it.</summary>
internal sealed class Selection(Invocation call, Selector[] selectors)
{
    private readonly Flags _flags = call.Flags;
    private readonly MatchScope _scope = call.Scope;
    private readonly Selector? _length = call.Has(call.Flags.Length) ? Selector.Parse("[#]") : null;
    private readonly Node? _fallback = call.Has(call.Flags.Null) ? Node.Null : null;
    private readonly bool[] _found = new bool[selectors.Length];
    private Node? _firstRoot;

    public bool Exists(Input[] inputs)
    {
        foreach (Input input in inputs)
        {
            Visit(input, null, root => !Array.TrueForAll(_found, found => found), (_, _, _) => false);
        }

        return Array.TrueForAll(_found, found => found);
    }

    public void Print(Input[] inputs, MatchPrinter printer)
    {
        foreach (Input input in inputs)
        {
            Visit(input, printer.Flush, _ => true, (match, document, format) =>
            {
                if (document is null)
                {
                    printer.Print(match, format);
                }
                else
                {
                    printer.Print(match, document);
                }

                return true;
            });
        }

        if (_fallback is null && Array.IndexOf(_found, false) is >= 0 and int missing)
        {
            throw selectors[missing].NotFound(_firstRoot ?? MapNode.Empty, _scope);
        }
    }

    // Both functions return whether to go on.
    private void Visit(Input input, Action? beforeWaiting, Func<Node, bool> afterRoot, Func<SelectorMatch, DataDocument?, IDataFormat, bool> onMatch)
    {
        if (!call.Has(_flags.Each))
        {
            DataDocument document = input.Load();
            VisitRoot(document.Root, match => onMatch(match, document, document.Format));
            return;
        }

        input.Stream(stream =>
        {
            bool OnMatch(SelectorMatch match) => onMatch(match, null, stream.Format);
            _ = stream.ReadRecords().All(record =>
            {
                VisitRoot(record, OnMatch);
                return afterRoot(record);
            });
        }, beforeWaiting);
    }

    private void VisitRoot(Node root, Func<SelectorMatch, bool> onMatch)
    {
        _firstRoot ??= root;
        for (int i = 0; i < selectors.Length; i++)
        {
            bool matched = false;
            foreach (SelectorMatch match in selectors[i].Select(root, _scope))
            {
                _found[i] = matched = true;
                if (!onMatch(_length is null ? match : match with { Node = _length.Select(match.Node).First().Node }))
                {
                    break;
                }
            }

            if (!matched && _fallback is not null)
            {
                onMatch(new SelectorMatch(NodePath.Root, _fallback));
            }
        }
    }
}
