namespace DataSelect.Templates;

/// <summary>
/// Parses a template's text, actions and control structures. <see cref="PipelineParser"/> reads what is inside an
/// action.
/// </summary>
internal sealed class TemplateParser
{
    private readonly QueryScanner _scanner;
    private readonly VariableScope _variables;
    private readonly PipelineParser _pipelines;
    private int _openRanges;

    public TemplateParser(QueryText text)
    {
        _scanner = new QueryScanner(text);
        _variables = new VariableScope(text);
        _pipelines = new PipelineParser(_scanner, _variables);
    }

    public int VariableCount => _variables.SlotCount;

    public Block Parse()
    {
        Block body = ParseBlock(out string? stop);
        if (stop is not null)
        {
            Range place = (_scanner.Position - stop.Length).._scanner.Position;
            throw _scanner.Text.Error(place, "this {{" + stop + "}} has no if, range or with before it");
        }

        return body;
    }

    // Reads just past the word "else" or "end", which is then the stop, or to the end of the text.
    private Block ParseBlock(out string? stop)
    {
        List<Block> parts = [];
        stop = null;
        while (!_scanner.AtEnd)
        {
            string text = _scanner.TakeWhile(_ => !_scanner.Sees("{{"));
            if (!_scanner.Take("{{"))
            {
                parts.Add(Blocks.Text(text));
                break;
            }

            if (TakeTrimMarker())
            {
                text = text.TrimEnd();
            }

            parts.Add(Blocks.Text(text));
            stop = _scanner.TakeKeyword("else", "end");
            if (stop is not null)
            {
                break;
            }

            parts.Add(ParseAction());
        }

        return Blocks.Sequence(parts);
    }

    // The space tells "{{- 3}}" from the negative number in "{{-3}}".
    private bool TakeTrimMarker() => char.IsWhiteSpace(_scanner.Peek()) && _scanner.Take("-");

    private Block ParseAction()
    {
        int start = _scanner.Position;
        if (_scanner.Take("/*"))
        {
            return ParseComment();
        }

        if (_scanner.TakeKeyword("if", "with", "range") is { } control)
        {
            return ParseControl(control, start);
        }

        if (_scanner.TakeKeyword("break", "continue") is { } jump)
        {
            return ParseJump(jump, start);
        }

        return Blocks.Action(ParsePipelineAndClose(mostVariables: 1));
    }

    private Block ParseComment()
    {
        _scanner.TakeWhile(_ => !_scanner.Sees("*/"));
        _scanner.Expect("*/");
        _scanner.CloseAction();
        return Blocks.Nothing;
    }

    private Block ParseJump(string keyword, int start)
    {
        if (_openRanges == 0)
        {
            throw _scanner.Text.Error(start, $"{keyword} stands outside a range");
        }

        _scanner.CloseAction();
        return Blocks.Jump(keyword == "break" ? Flow.Break : Flow.Continue);
    }

    private Pipeline ParsePipelineAndClose(int mostVariables)
    {
        Pipeline pipeline = _pipelines.Parse(mostVariables);
        _scanner.CloseAction();
        return pipeline;
    }

    // A control structure counts towards the nesting limit, and its variables last until its end.
    private Block ParseControl(string keyword, int start)
    {
        return _scanner.Nested(() => _variables.Nested(ParseStructure));

        Block ParseStructure()
        {
            if (keyword == "range")
            {
                return ParseRange(start);
            }

            return ParseIfOrWith(keyword, start);
        }
    }

    private Block ParseRange(int start)
    {
        Pipeline source = ParsePipelineAndClose(mostVariables: 2);

        _openRanges++;
        Block body = ParseBlock(out string? stop);
        _openRanges--;

        Block otherwise = ParseElseAndEnd(stop, "range", start);
        return new RangeLoop(source, body, otherwise, _scanner.Text, start).Render;
    }

    private Block ParseIfOrWith(string keyword, int start)
    {
        Pipeline condition = ParsePipelineAndClose(mostVariables: 1);
        Block body = ParseBlock(out string? stop);
        Block otherwise = ParseElseAndEnd(stop, keyword, start);
        if (keyword == "with")
        {
            return Blocks.With(condition, body, otherwise);
        }

        return Blocks.If(condition, body, otherwise);
    }

    private Block ParseElseAndEnd(string? stop, string keyword, int start)
    {
        Block otherwise = Blocks.Nothing;
        if (stop == "else")
        {
            // A chain of "else if" has one end, which its last link reads.
            if (_scanner.TakeKeyword("if", "with") is { } chained)
            {
                return ParseControl(chained, start);
            }

            _scanner.CloseAction();
            otherwise = ParseBlock(out stop);
        }

        if (stop != "end")
        {
            throw _scanner.Text.Error(start, "this " + keyword + " has no {{end}}");
        }

        _scanner.CloseAction();
        return otherwise;
    }
}
