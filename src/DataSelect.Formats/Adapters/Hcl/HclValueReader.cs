namespace DataSelect.Formats;

/// <summary>
/// Reads literals, lists and objects. A value that goes on after its literal, as in <c>1 + 2</c> or <c>[a, b][0]</c>,
/// is carried whole as an expression.
/// </summary>
internal sealed class HclValueReader(ReadContext context, HclCursor cursor, HclScanner scanner, HclStrings strings)
{
    private const string ForKeyword = "for";

    private readonly SourceText _source = context.Source;

    /// <summary>Reads the value after the <c>=</c> or <c>:</c> that the cursor stands on.</summary>
    public Node ReadAssigned(int entryStart, int depth)
    {
        cursor.Offset++;
        cursor.SkipLineTrivia();
        return ReadValue(entryStart, depth, spansLines: false);
    }

    private static NodeKind KindOfWord(string word)
    {
        // Inference alone would leave a number such as 007 as text.
        bool isNumber = char.IsAsciiDigit(word[^1]) && ScalarNode.TryParse(NodeKind.Number, word, out _);
        if (isNumber)
        {
            return NodeKind.Number;
        }

        return ScalarNode.Infer(word).Kind;
    }

    private Node ReadValue(int entryStart, int depth, bool spansLines)
    {
        int start = cursor.Offset;
        Node? literal = cursor.Current switch
        {
            '[' when !IsForExpression(start) => ReadList(entryStart, depth),
            '{' when !IsForExpression(start) => ReadObject(entryStart, depth),
            _ => ReadOperand(entryStart, spansLines),
        };

        int end = scanner.RestEnd(cursor.Offset, spansLines, isKey: false);
        if (literal is not null && end == cursor.Offset)
        {
            return literal;
        }

        cursor.Offset = end;
        SourceSpan span = context.Span(entryStart, start, end, (byte)HclForm.Expression);
        return ScalarNode.Create(NodeKind.String, strings.Expression(start, end), span);
    }

    // "[for x in xs : x]" is one, but "{ for = 1 }" is an object.
    private bool IsForExpression(int open)
    {
        int word = HclFormat.CommentStyle.SkipTrivia(_source, open + 1);
        int wordEnd = word + ForKeyword.Length;
        if (!_source.Has(word, ForKeyword) || !_source.IsBlank(wordEnd))
        {
            return false;
        }

        int variable = _source.SkipWhitespace(wordEnd);
        return scanner.NameEnd(variable) > variable;
    }

    /// <summary>Moves past one operand, and returns its value, or null when it is no literal.</summary>
    private ScalarNode? ReadOperand(int entryStart, bool spansLines)
    {
        int start = cursor.Offset;
        int end = scanner.OperandEnd(start, spansLines);
        cursor.Offset = end;

        if (_source[start] is '"' or '<')
        {
            (string text, HclForm form) = strings.QuotedOrHeredoc(start, end);
            return ScalarNode.Create(NodeKind.String, text, context.Span(entryStart, start, end, (byte)form));
        }

        NodeKind kind = KindOfWord(_source.Slice(start, end));
        if (kind == NodeKind.String)
        {
            return null;
        }

        return ScalarNode.FromSource(kind, context.Span(entryStart, start, end));
    }

    private ListNode ReadList(int entryStart, int depth)
    {
        int open = cursor.Offset;
        int mark = context.Mark;
        context.CheckDepth(depth, open);
        cursor.Offset++;
        while (MoveToNextItem(open, closer: ']'))
        {
            Node item = ReadValue(cursor.Offset, depth + 1, spansLines: true);
            context.Push(key: null, item);
            SkipListSeparator();
        }

        cursor.Offset++;
        return context.PopList(mark, context.Span(entryStart, open, cursor.Offset));
    }

    private MapNode ReadObject(int entryStart, int depth)
    {
        int open = cursor.Offset;
        int mark = context.Mark;
        context.CheckDepth(depth, open);
        cursor.Offset++;
        while (MoveToNextItem(open, closer: '}'))
        {
            int keyStart = cursor.Offset;
            string key = ReadKey();
            context.Push(key, ReadAssigned(keyStart, depth + 1));
            SkipObjectSeparator();
        }

        cursor.Offset++;
        return context.PopMap(mark, context.Span(entryStart, open, cursor.Offset));
    }

    /// <summary>Moves to the next item, or returns false with the cursor on the closing bracket.</summary>
    private bool MoveToNextItem(int open, char closer)
    {
        cursor.SkipTrivia();
        if (cursor.IsAtEnd)
        {
            throw context.Error(open, $"this {_source[open]} is never closed");
        }

        return cursor.Current != closer;
    }

    private void SkipListSeparator()
    {
        int next = HclFormat.CommentStyle.SkipTrivia(_source, cursor.Offset);
        if (_source[next] == ',')
        {
            cursor.Offset = next + 1;
        }
        else if (_source[next] != ']' && next < _source.Length)
        {
            throw context.Error(next, "expected a comma or ]");
        }
    }

    private void SkipObjectSeparator()
    {
        int next = HclFormat.CommentStyle.SkipTrivia(_source, cursor.Offset);
        if (_source[next] == ',')
        {
            cursor.Offset = next + 1;
        }
        else
        {
            cursor.RequireEndOfEntry("expected a comma or the end of the line");
        }
    }

    /// <summary>Reads a key, which may be any expression, and stops on the separator after it.</summary>
    private string ReadKey()
    {
        int start = cursor.Offset;
        int operandEnd = scanner.OperandEnd(start, spansLines: false);
        int end = scanner.RestEnd(operandEnd, spansLines: false, isKey: true);
        cursor.Offset = end;
        cursor.SkipLineTrivia();
        if (cursor.Current is not ('=' or ':'))
        {
            throw context.Error(cursor.Offset, "expected = after the key");
        }

        if (_source[start] == '"' && end == operandEnd)
        {
            return strings.Quoted(start, end).Text;
        }

        bool isNameOrNumber = end == scanner.NameEnd(start) || end == scanner.NumberEnd(start);
        if (isNameOrNumber)
        {
            return _source.Slice(start, end);
        }

        return strings.Expression(start, end);
    }
}
