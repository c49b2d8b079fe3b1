namespace DataSelect.Templates;

/// <summary>Parses a template's text, actions and control structures. <see cref="PipelineParser"/> reads what is inside an action.</summary>
internal sealed class TemplateParser
{
    private readonly QueryScanner _scan;
    private readonly PipelineParser _pipelines;
    private int _loops;

    public TemplateParser(QueryText text)
    {
        _scan = new QueryScanner(text);
        _pipelines = new PipelineParser(_scan);
    }

    public int VariableCount => _pipelines.VariableCount;

    public Block Parse()
    {
        Block body = ParseBlock(out string? stop);
        return stop is null ? body : throw _scan.Text.Error((_scan.Position - stop.Length).._scan.Position, $"this {{{{{stop}}}}} has no if, range or with before it");
    }

    // Reads up to the end of the text, or just past the word "else" or "end".
    private Block ParseBlock(out string? stop)
    {
        List<Block> parts = [];
        for (stop = null; stop is null && !_scan.AtEnd;)
        {
            string text = _scan.TakeWhile(_ => !_scan.Sees("{{"));
            bool opensAction = _scan.Take("{{");
            if (opensAction && _scan.Current == '-' && char.IsWhiteSpace(_scan.Peek()))
            {
                (text, _scan.Position) = (text.TrimEnd(), _scan.Position + 1);
            }

            parts.Add((_, rendering) => Emit(rendering, text));
            _scan.SkipBlanks();
            if (opensAction)
            {
                stop = _pipelines.TakeWord("else") ? "else" : _pipelines.TakeWord("end") ? "end" : null;
                parts.AddRange(stop is null ? [ParseAction()] : []);
            }
        }

        return (dot, rendering) =>
        {
            Limits.EnsureStack();
            return parts.Select(part => part(dot, rendering)).FirstOrDefault(flow => flow != Flow.Next);
        };
    }

    private static Flow Emit(Rendering rendering, string text)
    {
        rendering.Write(text);
        return Flow.Next;
    }

    private Block ParseAction()
    {
        int start = _scan.Position;
        if (_scan.Take("/*"))
        {
            _scan.TakeWhile(_ => !_scan.Sees("*/"));
            _scan.Expect("*/");
            return Closed<Block>((_, _) => Flow.Next);
        }

        if (Array.Find(["if", "with", "range"], _pipelines.TakeWord) is { } keyword)
        {
            return ParseControl(keyword, start);
        }

        if (Array.Find(["break", "continue"], _pipelines.TakeWord) is { } jump)
        {
            return _loops == 0 ? throw _scan.Text.Error(start, $"{jump} stands outside a range") : Closed<Block>((_, _) => jump == "break" ? Flow.Break : Flow.Continue);
        }

        (int[] variables, Operand value) = Closed(_pipelines.ParseDeclaration(mostVariables: 1));
        return (dot, rendering) => Assign(variables, value(dot, rendering), rendering) is var result && variables.Length == 0 ? Emit(rendering, Rendering.Show(result)) : Flow.Next;
    }

    private T Closed<T>(T parsed)
    {
        _scan.SkipBlanks();
        bool trims = _scan.Take("-");
        _scan.Expect("}}");
        _scan.TakeWhile(c => trims && char.IsWhiteSpace(c));
        return parsed;
    }

    private static Node? Assign(int[] variables, Node? value, Rendering rendering) => variables.Length == 0 ? value : rendering.Variables[variables[^1]] = value;

    private Block ParseControl(string keyword, int start) => _scan.Nested(() => _pipelines.Scoped<Block>(() =>
    {
        (int[] variables, Operand value) = Closed(_pipelines.ParseDeclaration(mostVariables: keyword == "range" ? 2 : 1));
        _loops += keyword == "range" ? 1 : 0;
        Block body = ParseBlock(out string? stop);
        _loops -= keyword == "range" ? 1 : 0;
        Block otherwise = ParseElse(stop, keyword, start);
        return keyword == "range"
            ? (dot, rendering) => Range(value(dot, rendering), variables, body, rendering, start) ?? otherwise(dot, rendering)
            : (dot, rendering) => Assign(variables, value(dot, rendering), rendering) is var tested && Rendering.IsTrue(tested)
                ? body(keyword == "with" ? tested : dot, rendering)
                : otherwise(dot, rendering);
    }));

    private Block ParseElse(string? stop, string keyword, int start)
    {
        Block otherwise = (_, _) => Flow.Next;
        if (stop == "else")
        {
            if (Array.Find(["if", "with"], _pipelines.TakeWord) is { } chained)
            {
                return ParseControl(chained, start);
            }

            Closed(0);
            otherwise = ParseBlock(out stop);
        }

        return stop == "end" ? Closed(otherwise) : throw _scan.Text.Error(start, $"this {keyword} has no {{{{end}}}}");
    }

    // Null when there was nothing to range over.
    private Flow? Range(Node? source, int[] variables, Block body, Rendering rendering, int start)
    {
        IEnumerable<(Node Key, Node Value)> entries = source switch
        {
            null or { Kind: NodeKind.Null } => [],
            MapNode map => map.Select(entry => ((Node)entry.Key, entry.Value)),
            ListNode list => list.Select((item, index) => ((Node)index, item)),
            ScalarNode { IsInteger: true } number when number.TryGetValue(out int count) => Enumerable.Range(0, Math.Max(0, count)).Select(index => ((Node)index, (Node)index)),
            _ => throw new EvaluationException($"range cannot go over {source.Describe()}", _scan.Text.Span(start..start)),
        };
        Flow? ended = null;
        foreach ((Node key, Node value) in entries.TakeWhile(_ => ended != Flow.Break))
        {
            Assign(variables[..Math.Max(0, variables.Length - 1)], key, rendering);
            ended = body(Assign(variables, value, rendering), rendering);
        }

        return ended is null ? null : Flow.Next;
    }
}
