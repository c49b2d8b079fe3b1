using System.Buffers;
using System.Globalization;
using DataSelect.Plugins;

namespace DataSelect;

/// <summary>Writes JSON by hand, because <c>Utf8JsonWriter</c> escapes more than JSON requires and cannot copy a file's layout.</summary>
internal readonly struct JsonEmitter(Node root, TextOutput output, JsonStyle style)
{
    private const string Controls = "\0\u0001\u0002\u0003\u0004\u0005\u0006\a\b\t\n\v\f\r\u000e\u000f\u0010\u0011\u0012\u0013\u0014\u0015\u0016\u0017\u0018\u0019\u001a\e\u001c\u001d\u001e\u001f";

    private static readonly SearchValues<char> Required = SearchValues.Create(Controls + "\"\\");

    public void Write(Node node, int depth)
    {
        switch (node.Kind)
        {
            case NodeKind.Map or NodeKind.List:
                WriteContainer(node, depth);
                break;
            case NodeKind.String when node is SourceScalar literal && !style.EscapeHtml && TryWriteUnescaped(literal.Utf8):
                break;
            case NodeKind.String or NodeKind.Date:
                WriteString(((ScalarNode)node).CanonicalText);
                break;
            case NodeKind.Number when node is SourceScalar literal && style.Exponential is null && NumberText.IsJson(literal.Utf8):
                output.Write(literal.Utf8);
                break;
            default:
                WriteWord((ScalarNode)node);
                break;
        }
    }

    // Most strings are short and need no escape, so one pass both checks and copies them.
    private bool TryWriteUnescaped(ReadOnlySpan<byte> utf8)
    {
        Span<byte> target = output.Claim(utf8.Length + 2);
        for (int i = 0; i < utf8.Length; i++)
        {
            if ((target[i + 1] = utf8[i]) is < 0x20 or (byte)'"' or (byte)'\\')
            {
                output.Release(target.Length);
                return false;
            }
        }

        target[0] = target[^1] = (byte)'"';
        return true;
    }

    private void WriteWord(ScalarNode scalar)
    {
        string text = scalar.CanonicalText;
        if (scalar.Kind == NodeKind.Number && !NumberText.IsFinite(text))
        {
            text = style.NonFinite?.Invoke(scalar)
                ?? throw new ConversionException($"{NodePath.Root.Search(root, scalar)} is {text}, which JSON cannot hold", scalar.Span);
        }
        else if (style.Exponential is { } respell && scalar is { Kind: NodeKind.Number } and not NumberScalar { IsComputed: true } && text.AsSpan().ContainsAny('e', 'E'))
        {
            text = respell(text);
        }

        output.Write(text);
    }

    private void WriteContainer(Node node, int depth)
    {
        Limits.EnsureStack();
        MapNode? map = node as MapNode;
        ReadOnlySpan<Node> children = Children.Of(node);
        output.Write(map is null ? '[' : '{');
        for (int i = 0; i < children.Length; i++)
        {
            if (i > 0 && (style.Indent is not null || style.Comma.Length == 1))
            {
                output.Write(',');
            }
            else if (i > 0)
            {
                output.Write(style.Comma);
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
        if (style.Indent is { } indent)
        {
            Span<byte> target = output.Claim(style.NewLine.Length + (depth * indent.Length));
            byte space = indent is ['\t', ..] ? (byte)'\t' : (byte)' ';
            for (int i = 0; i < target.Length; i++)
            {
                target[i] = i < style.NewLine.Length ? (byte)style.NewLine[i] : space;
            }
        }
    }

    private void WriteString(ReadOnlySpan<char> text)
    {
        output.Write('"');
        for (int at = NextEscape(text); at >= 0; at = NextEscape(text))
        {
            output.Write(text[..at]);
            output.Write(text[at] switch
            {
                '"' => "\\\"",
                '\\' => "\\\\",
                '\n' => "\\n",
                '\r' => "\\r",
                '\t' => "\\t",
                '\b' => "\\b",
                '\f' => "\\f",
                char other => "\\u" + ((int)other).ToString("x4", CultureInfo.InvariantCulture),
            });
            text = text[(at + 1)..];
        }

        output.Write(text);
        output.Write('"');
    }

    private int NextEscape(ReadOnlySpan<char> text) => style.EscapeHtml ? text.IndexOfAny(Controls + "\"\\<>&\u2028\u2029") : text.IndexOfAny(Required);
}
