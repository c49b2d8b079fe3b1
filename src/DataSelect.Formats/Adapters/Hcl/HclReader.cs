namespace DataSelect.Formats;

/// <summary>Reads statements: attributes, as in <c>a = 1</c>, and blocks, as in <c>a "b" {}</c>.</summary>
internal sealed class HclReader
{
    private readonly ReadContext _context;
    private readonly SourceText _source;
    private readonly HclCursor _cursor;
    private readonly HclScanner _scanner;
    private readonly HclStrings _strings;
    private readonly HclValueReader _values;

    public HclReader(ReadContext context)
    {
        _context = context;
        _source = context.Source;
        _cursor = new HclCursor(context);
        _scanner = new HclScanner(context.Source, context);
        _strings = new HclStrings(context, _scanner);
        _values = new HclValueReader(context, _cursor, _scanner, _strings);
    }

    public MapNode Read()
    {
        ReadStatements(depth: 1);
        if (!_cursor.IsAtEnd)
        {
            throw _context.Error(_cursor.Offset, "no block is open here");
        }

        // Writing afresh has only the edited nodes, and needs to know what the file had as blocks.
        MapNode root = RootMap.Pop(_context, (byte)HclForm.Root);
        _context.Layout = root;
        return root;
    }

    /// <summary>Pushes the entries of a body, and stops at a closing brace or at the end of the text.</summary>
    private void ReadStatements(int depth)
    {
        // All blocks of one type are one entry, so nothing can be pushed before the last statement is read.
        List<Entry> entries = [];
        Dictionary<string, List<HclBlock>> blocksByType = [];

        _cursor.SkipTrivia();
        while (_cursor.Current != '}' && !_cursor.IsAtEnd)
        {
            int start = _cursor.Offset;
            string name = ReadName();
            _cursor.SkipLineTrivia();
            if (_cursor.Current == '=')
            {
                entries.Add(new Entry(name, _values.ReadAssigned(start, depth + 1), Blocks: null));
            }
            else
            {
                HclBlock block = ReadBlock(name, start, depth + 1);
                AddBlock(name, block, blocksByType, entries);
            }

            _cursor.RequireEndOfEntry("expected the end of the line");
            _cursor.SkipTrivia();
        }

        foreach (Entry entry in entries)
        {
            _context.Push(entry.Name, entry.Value ?? HclBlock.Nest(entry.Blocks!));
        }
    }

    private static void AddBlock(
        string type,
        HclBlock block,
        Dictionary<string, List<HclBlock>> blocksByType,
        List<Entry> entries)
    {
        if (!blocksByType.TryGetValue(type, out List<HclBlock>? blocks))
        {
            blocks = [];
            blocksByType.Add(type, blocks);
            entries.Add(new Entry(type, Value: null, blocks));
        }

        blocks.Add(block);
    }

    private static NodeHints HintsOf(string type, string[] labels)
    {
        if (labels.Length > 0 || TerraformBlocks.IsOneOfItsKind(type))
        {
            return NodeHints.Repeatable;
        }

        return NodeHints.Repeatable | NodeHints.Anonymous;
    }

    private string ReadName()
    {
        int start = _cursor.Offset;
        int end = _scanner.NameEnd(start);
        if (end == start)
        {
            throw _context.Error(start, "expected the name of an attribute or a block");
        }

        _cursor.Offset = end;
        return _context.Key(_source.Utf8[start..end]);
    }

    /// <summary>Reads the labels and the body that follow a block's type.</summary>
    private HclBlock ReadBlock(string type, int entryStart, int depth)
    {
        // Each label is one more level of the graph.
        string[] labels = ReadLabels();
        int bodyDepth = depth + labels.Length;

        int open = _cursor.Offset;
        int mark = _context.Mark;
        _context.CheckDepth(bodyDepth, open);
        _cursor.Offset++;
        ReadStatements(bodyDepth);
        if (_cursor.Current != '}')
        {
            throw _context.Error(open, "this block is never closed");
        }

        _cursor.Offset++;
        SourceSpan span = _context.Span(entryStart, open, _cursor.Offset, (byte)HclForm.Body);
        return new HclBlock(labels, _context.PopMap(mark, span, HintsOf(type, labels)));
    }

    private string[] ReadLabels()
    {
        List<string> labels = [];
        while (_cursor.Current != '{')
        {
            labels.Add(ReadLabel());
            _cursor.SkipLineTrivia();
        }

        return [.. labels];
    }

    private string ReadLabel()
    {
        int start = _cursor.Offset;
        if (_cursor.Current == '"')
        {
            _cursor.Offset = _scanner.QuotedEnd(start);
            return _strings.Quoted(start, _cursor.Offset).Text;
        }

        _cursor.Offset = _scanner.NameEnd(start);
        if (_cursor.Offset == start)
        {
            throw _context.Error(start, "expected = for an attribute, or { for a block");
        }

        return _source.Slice(start, _cursor.Offset);
    }

    /// <summary>Either an attribute with its value, or a type with all its blocks.</summary>
    private readonly record struct Entry(string Name, Node? Value, List<HclBlock>? Blocks);
}
