using System.Text;

namespace DataSelect.Formats;

/// <summary>Reads <c>KEY=value</c> lines. Quotes follow the shell, with the usual <c>\n</c>, <c>\r</c> and <c>\t</c> added.</summary>
internal sealed class EnvReader(ReadContext context, EnvFormat format)
{
    private readonly SourceText _source = context.Source;
    private readonly EnvExpander? _expander = format.Expand ? new EnvExpander(context, format.Variables) : null;

    public static int Recognize(SourceText sample)
    {
        int first = CommentStyle.Hash.SkipTrivia(sample, 0);
        (int keyStart, int keyEnd) = FindKey(sample, first);
        if (keyEnd == keyStart || sample[keyEnd] != '=' || sample[keyEnd + 1] == '=' || sample[first] is '[' or '<' or '{')
        {
            return 0;
        }

        // Upper-case names or "export" settle it; otherwise TOML has the better claim to what it can read.
        bool typical = keyStart > first || !sample.Slice(keyStart, keyEnd).Any(char.IsAsciiLetterLower);
        return Detection.Reads(EnvFormat.Default, sample) is MapNode ? (typical ? 85 : 65) : 0;
    }

    /// <summary>Where the key of the entry at <paramref name="start"/> stands, after any <c>export</c>.</summary>
    public static (int Start, int End) FindKey(SourceText source, int start)
    {
        if (source.Has(start, "export") && source[start + 6] is ' ' or '\t' && source[source.SkipSpaces(start + 6)] != '=')
        {
            start = source.SkipSpaces(start + 6);
        }

        int end = start;
        while (!source.IsBlank(end) && source[end] is not ('=' or '#' or '"' or '\'' or ','))
        {
            end++;
        }

        return (start, end);
    }

    public MapNode Read()
    {
        for (int at = CommentStyle.Hash.SkipTrivia(_source, 0); at < _source.Length; at = CommentStyle.Hash.SkipTrivia(_source, at))
        {
            (int keyStart, int keyEnd) = FindKey(_source, at);
            int equals = _source.SkipSpaces(keyEnd);
            if (keyStart == keyEnd || _source[equals] != '=')
            {
                throw context.Error(keyEnd, "expected KEY=value");
            }

            string key = _source.Slice(keyStart, keyEnd);
            ScalarNode value = ReadValue(at, equals + 1);
            _expander?.Define(key, value.Text);
            context.Push(key, value);
            at = value.Span.End;
        }

        return context.PopMap(0, context.Span(0, 0, context.Mark == 0 ? 0 : _source.Length));
    }

    private ScalarNode ReadValue(int entryStart, int afterEquals)
    {
        int start = _source.SkipSpaces(afterEquals);
        char quote = _source[start] is '"' or '\'' ? _source[start] : '\0';
        int end = quote == '\0' ? BareEnd(afterEquals) : QuotedEnd(start);
        SourceSpan span = context.Span(entryStart, Math.Min(start, end), end);
        ReadOnlySpan<byte> raw = _source.Utf8[span.Start..end];
        if (!raw.Contains((byte)'\r') && !(quote == '"' && raw.Contains((byte)'\\')) && (_expander is null || quote == '\'' || !raw.Contains((byte)'$')))
        {
            return ScalarNode.FromSource(NodeKind.String, span, quoted: quote != '\0');
        }

        int width = quote == '\0' ? 0 : 1;
        string text = _source.Slice(start + width, end - width).Replace(_source.NewLine, "\n", StringComparison.Ordinal);
        bool expanded = false;
        text = quote == '\'' ? text : Decode(text, escapes: quote == '"', start, ref expanded);
        context.HasAliases |= expanded;
        return ScalarNode.Create(NodeKind.String, text, span, expanded ? NodeHints.Alias : NodeHints.None);
    }

    private int BareEnd(int start)
    {
        int end = start;
        while (!_source.IsLineEnd(end) && !(_source[end] == '#' && _source[end - 1] is ' ' or '\t'))
        {
            end++;
        }

        return _source.SkipSpacesBack(end);
    }

    private int QuotedEnd(int start)
    {
        int end = start + 1;
        while (end < _source.Length && _source[end] != _source[start])
        {
            end += _source[start] == '"' && _source[end] == '\\' ? 2 : 1;
        }

        return end >= _source.Length ? throw context.Error(start, "this quote is never closed")
            : CommentStyle.Hash.EndsLine(_source, end + 1) ? end + 1
            : throw context.Error(end + 1, "only a comment may follow the closing quote");
    }

    private string Decode(string text, bool escapes, int offset, ref bool expanded)
    {
        StringBuilder value = new();
        for (int i = 0; i < text.Length; i++)
        {
            if (escapes && text[i] == '\\' && i + 1 < text.Length && "nrt\"\\$`".Contains(text[i + 1], StringComparison.Ordinal))
            {
                value.Append(text[++i] switch { 'n' => '\n', 'r' => '\r', 't' => '\t', char same => same });
            }
            else if (text[i] == '$' && _expander?.Expand(text, ref i, offset) is { } replacement)
            {
                value.Append(replacement);
                expanded = true;
            }
            else
            {
                value.Append(text[i]);
            }
        }

        return value.ToString();
    }
}
