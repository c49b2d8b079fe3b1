using System.Buffers;
using System.Globalization;
using System.Runtime.CompilerServices;
using DataSelect.Plugins;

namespace DataSelect;

/// <summary>Writes nodes as JSON.</summary>
/// <remarks>
/// <c>Utf8JsonWriter</c> cannot copy a file's layout, and it escapes more than JSON requires: even its most relaxed
/// encoder writes the emoji U+1F600 as two escapes.
/// </remarks>
internal readonly struct JsonEmitter(Node root, TextOutput output, JsonStyle style)
{
    private const string Controls =
        "\0\u0001\u0002\u0003\u0004\u0005\u0006\a\b\t\n\v\f\r\u000e\u000f"
        + "\u0010\u0011\u0012\u0013\u0014\u0015\u0016\u0017\u0018\u0019\u001a\e\u001c\u001d\u001e\u001f";

    private const string EscapedForJson = Controls + "\"\\";
    private const string AlsoEscapedForHtml = "<>&\u2028\u2029";

    private static readonly SearchValues<char> SearchForJson = SearchValues.Create(EscapedForJson);

    public void Write(Node node, int depth)
    {
        if (node.Kind is NodeKind.Map or NodeKind.List)
        {
            WriteContainer(node, depth);
            return;
        }

        if (node is SourceScalar literal && TryCopyFromSource(literal))
        {
            return;
        }

        ScalarNode scalar = (ScalarNode)node;
        switch (scalar.Kind)
        {
            case NodeKind.String or NodeKind.Date:
                WriteString(scalar.CanonicalText);
                break;
            case NodeKind.Number:
                output.Write(SpellNumber(scalar));
                break;
            default:
                output.Write(scalar.CanonicalText);
                break;
        }
    }

    /// <summary>Writes a string or number without decoding it, if its bytes are already what JSON needs.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool TryCopyFromSource(SourceScalar literal)
    {
        if (literal.Kind == NodeKind.String && !style.EscapeHtml)
        {
            return TryWriteUnescaped(literal.Utf8);
        }

        if (literal.Kind == NodeKind.Number && style.Exponential is null && NumberText.IsJson(literal.Utf8))
        {
            output.Write(literal.Utf8);
            return true;
        }

        return false;
    }

    // Most strings are short and need no escape, so one pass both checks and copies them.
    private bool TryWriteUnescaped(ReadOnlySpan<byte> utf8)
    {
        const int BothQuotes = 2;
        Span<byte> target = output.Claim(utf8.Length + BothQuotes);
        for (int i = 0; i < utf8.Length; i++)
        {
            byte unit = utf8[i];
            target[i + 1] = unit;
            if (unit is < (byte)' ' or (byte)'"' or (byte)'\\')
            {
                output.Release(target.Length);
                return false;
            }
        }

        target[0] = (byte)'"';
        target[^1] = (byte)'"';
        return true;
    }

    private string SpellNumber(ScalarNode number)
    {
        string text = number.CanonicalText;
        if (!NumberText.IsFinite(text))
        {
            return SpellNonFinite(number, text);
        }

        bool isWritten = !NumberScalar.IsComputed(number);
        if (style.Exponential is { } respell && isWritten && text.AsSpan().ContainsAny('e', 'E'))
        {
            return respell(text);
        }

        return text;
    }

    private string SpellNonFinite(ScalarNode number, string name)
    {
        if (style.NonFinite?.Invoke(number) is { } spelling)
        {
            return spelling;
        }

        NodePath? path = NodePath.Root.Search(root, number);
        throw new ConversionException($"{path} is {name}, which JSON cannot hold", number.Span);
    }

    private void WriteContainer(Node node, int depth)
    {
        Limits.EnsureStack();
        MapNode? map = node as MapNode;
        ReadOnlySpan<Node> children = Children.Of(node);

        output.Write(map is null ? '[' : '{');
        for (int i = 0; i < children.Length; i++)
        {
            if (i > 0)
            {
                WriteComma();
            }

            StartLine(depth + 1);
            if (map is not null)
            {
                WriteKey(map.Shape, i);
            }

            Write(children[i], depth + 1);
        }

        if (children.Length > 0)
        {
            StartLine(depth);
        }

        output.Write(map is null ? ']' : '}');
    }

    // The style's comma may have spaces, which are only for entries that share a line.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void WriteComma()
    {
        bool isBare = style.Indent is not null || style.Comma.Length == 1;
        if (isBare)
        {
            output.Write(',');
        }
        else
        {
            output.Write(style.Comma);
        }
    }

    private void WriteKey(MapKeys keys, int index)
    {
        if (!style.EscapeHtml && keys.QuotedNames is { } quoted)
        {
            output.Write(quoted[index]);
        }
        else
        {
            WriteString(keys.Names[index]);
        }

        foreach (char character in style.Colon)
        {
            output.Write(character);
        }
    }

    private void StartLine(int depth)
    {
        if (style.Indent is not { } indent)
        {
            return;
        }

        string newLine = style.NewLine;
        char blank = indent.StartsWith('\t') ? '\t' : ' ';
        Span<byte> target = output.Claim(newLine.Length + (depth * indent.Length));
        for (int i = 0; i < target.Length; i++)
        {
            char character = i < newLine.Length ? newLine[i] : blank;
            target[i] = (byte)character;
        }
    }

    private void WriteString(ReadOnlySpan<char> text)
    {
        output.Write('"');
        int at = NextToEscape(text);
        while (at >= 0)
        {
            output.Write(text[..at]);
            output.Write(Escape(text[at]));
            text = text[(at + 1)..];
            at = NextToEscape(text);
        }

        output.Write(text);
        output.Write('"');
    }

    private int NextToEscape(ReadOnlySpan<char> text)
    {
        if (style.EscapeHtml)
        {
            return text.IndexOfAny(EscapedForJson + AlsoEscapedForHtml);
        }

        return text.IndexOfAny(SearchForJson);
    }

    private static string Escape(char character) => character switch
    {
        '"' => "\\\"",
        '\\' => "\\\\",
        '\n' => "\\n",
        '\r' => "\\r",
        '\t' => "\\t",
        '\b' => "\\b",
        '\f' => "\\f",
        _ => "\\u" + ((int)character).ToString("x4", CultureInfo.InvariantCulture),
    };
}
