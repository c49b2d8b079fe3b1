namespace DataSelect.Formats;

/// <summary>Reads attributes and blocks. A value that goes on after its literal is carried whole as an expression.</summary>
internal sealed class HclReader
{
    private readonly ReadContext _context;
    private readonly SourceText _source;
    private readonly HclScanner _scanner;
    private readonly HclStrings _strings;
    private int _at;

    public HclReader(ReadContext context)
    {
        (_context, _source, _scanner) = (context, context.Source, new HclScanner(context.Source, context));
        _strings = new HclStrings(context, _scanner);
    }

    public MapNode Read()
    {
        ReadStatements(depth: 1);
        return _at < _source.Length ? throw _context.Error(_at, "no block is open here")
            : _context.PopMap(0, _context.Span(0, 0, _context.Mark == 0 ? 0 : _source.Length, (byte)HclForm.Root));
    }

    private char SkipTrivia()
    {
        int before = _at;
        _at = HclFormat.CommentStyle.SkipTrivia(_source, _at);
        return _at == _source.Length && HclFormat.CommentStyle.FindUnclosed(_source, before) is >= 0 and int open ? throw _context.Error(open, "this comment is never closed") : _source[_at];
    }

    private char SkipLineTrivia() => _source[_at = HclFormat.CommentStyle.SkipLineTrivia(_source, _at)];

    private void ReadStatements(int depth)
    {
        List<(string Name, Node? Value, List<HclBlock>? Blocks)> entries = [];
        Dictionary<string, List<HclBlock>> byType = [];
        while (SkipTrivia() != '}' && _at < _source.Length)
        {
            int start = _at;
            string name = (_at = _scanner.NameEnd(start)) > start ? _context.Key(_source.Utf8[start.._at]) : throw _context.Error(start, "expected the name of an attribute or a block");
            if (SkipLineTrivia() == '=')
            {
                entries.Add((name, ReadAssigned(start, depth + 1), null));
            }
            else if (ReadBlock(start, depth + 1) is var block && byType.TryAdd(name, [block]))
            {
                entries.Add((name, null, byType[name]));
            }
            else
            {
                byType[name].Add(block);
            }

            RequireEnd("expected the end of the line");
        }

        entries.ForEach(entry => _context.Push(entry.Name, entry.Value ?? Nest(entry.Blocks!, 0)));
    }

    private void RequireEnd(string complaint)
    {
        int next = HclFormat.CommentStyle.SkipLineTrivia(_source, _at);
        if (!_source.IsLineEnd(next) && _source[next] != '}')
        {
            throw _context.Error(next, complaint);
        }
    }

    private HclBlock ReadBlock(int entryStart, int depth)
    {
        List<string> labels = [];
        for (; SkipLineTrivia() != '{'; depth++)
        {
            int label = _at;
            labels.Add(_source[label] == '"' ? _strings.Quoted(label, _at = _scanner.QuotedEnd(label)).Text
                : (_at = _scanner.NameEnd(label)) > label ? _source.Slice(label, _at)
                : throw _context.Error(label, "expected = for an attribute, or { for a block"));
        }

        (int start, int mark) = (_at++, _context.Mark);
        _context.CheckDepth(depth, start);
        ReadStatements(depth);
        return _source[_at++] == '}'
            ? new HclBlock([.. labels], _context.PopMap(mark, _context.Span(entryStart, start, _at, (byte)HclForm.Body)))
            : throw _context.Error(start, "this block is never closed");
    }

    private static Node Nest(List<HclBlock> blocks, int level)
    {
        Limits.EnsureStack();
        SourceSpan Span(HclForm form) => blocks[0].Body.Span with { Start = blocks[0].Body.Span.EntryStart, Style = (byte)form };
        return blocks.TrueForAll(block => block.Labels.Length > level)
            ? MapNode.Create(blocks.GroupBy(block => block.Labels[level]).Select(group => KeyValuePair.Create(group.Key, Nest([.. group], level + 1)))).Annotate(Span(HclForm.Labels), NodeHints.None, null)
            : blocks is [HclBlock only] ? only.Body
            : ListNode.Create(blocks.Select(block => Nest([block], level))).Annotate(Span(HclForm.Repeats), NodeHints.None, null);
    }

    private Node ReadAssigned(int entryStart, int depth)
    {
        _at++;
        SkipLineTrivia();
        return ReadValue(entryStart, depth, spansLines: false);
    }

    private Node ReadValue(int entryStart, int depth, bool spansLines)
    {
        int start = _at;
        Node? literal = _source[start] is '[' or '{' && !IsForExpression(start) ? ReadContainer(entryStart, depth) : ReadScalar(entryStart, spansLines);
        int end = _scanner.RestEnd(_at, spansLines, isKey: false);
        return literal is not null && end == _at ? literal
            : ScalarNode.Create(NodeKind.String, $"${{{_strings.Lines(start, end)}}}", _context.Span(entryStart, start, _at = end, (byte)HclForm.Expression));
    }

    private bool IsForExpression(int open) => HclFormat.CommentStyle.SkipTrivia(_source, open + 1) is int word && _source.Has(word, "for") && _source.IsBlank(word + 3)
        && _source.SkipWhitespace(word + 3) is int variable && _scanner.NameEnd(variable) > variable;

    // Null for an operand that is no literal.
    private ScalarNode? ReadScalar(int entryStart, bool spansLines)
    {
        int start = _at;
        _at = _scanner.OperandEnd(start, spansLines);
        if (_source[start] is '"' or '<')
        {
            (string text, HclForm form) = _source[start] == '"' ? _strings.Quoted(start, _at) : _strings.Heredoc(start, _at);
            return ScalarNode.Create(NodeKind.String, text, _context.Span(entryStart, start, _at, (byte)form));
        }

        string word = _source.Slice(start, _at);
        NodeKind kind = char.IsAsciiDigit(word[^1]) && ScalarNode.TryParse(NodeKind.Number, word, out _) ? NodeKind.Number : ScalarNode.Infer(word).Kind;
        return kind == NodeKind.String ? null : ScalarNode.FromSource(kind, _context.Span(entryStart, start, _at));
    }

    private Node ReadContainer(int entryStart, int depth)
    {
        (int start, int mark) = (_at++, _context.Mark);
        bool isList = _source[start] == '[';
        _context.CheckDepth(depth, start);
        while (SkipTrivia() != (isList ? ']' : '}'))
        {
            int item = _at < _source.Length ? _at : throw _context.Error(start, $"this {_source[start]} is never closed");
            _context.Push(isList ? null : ReadKey(), isList ? ReadValue(item, depth + 1, spansLines: true) : ReadAssigned(item, depth + 1));
            int next = HclFormat.CommentStyle.SkipTrivia(_source, _at);
            if (_source[next] == ',')
            {
                _at = next + 1;
            }
            else if (!isList)
            {
                RequireEnd("expected a comma or the end of the line");
            }
            else if (_source[next] != ']' && next < _source.Length)
            {
                throw _context.Error(next, "expected a comma or ]");
            }
        }

        SourceSpan span = _context.Span(entryStart, start, ++_at);
        return isList ? _context.PopList(mark, span) : _context.PopMap(mark, span);
    }

    private string ReadKey()
    {
        (int start, int first) = (_at, _scanner.OperandEnd(_at, spansLines: false));
        int end = _at = _scanner.RestEnd(first, spansLines: false, isKey: true);
        return SkipLineTrivia() is not ('=' or ':') ? throw _context.Error(_at, "expected = after the key")
            : end == first && _source[start] == '"' ? _strings.Quoted(start, end).Text
            : end == _scanner.NameEnd(start) || end == _scanner.NumberEnd(start) ? _source.Slice(start, end)
            : $"${{{_strings.Lines(start, end)}}}";
    }
}
