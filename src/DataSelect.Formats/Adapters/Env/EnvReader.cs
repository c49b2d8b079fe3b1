using System.Text;

namespace DataSelect.Formats;

/// <summary>
/// Reads <c>KEY=value</c> lines. Quotes follow the shell, with the usual <c>\n</c>, <c>\r</c> and <c>\t</c> added.
/// </summary>
internal sealed class EnvReader(ReadContext context, EnvFormat format)
{
    private const string Export = "export";

    private readonly SourceText _source = context.Source;
    private readonly EnvExpander? _expander = format.Expand ? new EnvExpander(context, format.Variables) : null;

    private enum Quoting
    {
        None,
        Single,
        Double,
    }

    /// <summary>Where the key of the entry at <paramref name="entryStart"/> stands, after any <c>export</c>.</summary>
    public static (int Start, int End) FindKey(SourceText source, int entryStart)
    {
        int start = SkipExport(source, entryStart);
        int end = start;
        while (!source.IsBlank(end) && source[end] is not ('=' or '#' or '"' or '\'' or ','))
        {
            end++;
        }

        return (start, end);
    }

    public MapNode Read()
    {
        int at = CommentStyle.Hash.SkipTrivia(_source, 0);
        while (at < _source.Length)
        {
            int end = ReadEntry(at);
            at = CommentStyle.Hash.SkipTrivia(_source, end);
        }

        return RootMap.Pop(context);
    }

    private static int SkipExport(SourceText source, int start)
    {
        int wordEnd = start + Export.Length;
        if (!source.Has(start, Export) || source[wordEnd] is not (' ' or '\t'))
        {
            return start;
        }

        // In "export = 1", the word is the key.
        int next = source.SkipSpaces(wordEnd);
        return source[next] == '=' ? start : next;
    }

    /// <summary>What a backslash and this character stand for, or null when they stay as they are.</summary>
    private static char? Unescape(char character) => character switch
    {
        'n' => '\n',
        'r' => '\r',
        't' => '\t',
        '"' or '\\' or '$' or '`' => character,
        _ => null,
    };

    /// <summary>Pushes one entry, and returns where it ends.</summary>
    private int ReadEntry(int entryStart)
    {
        (int keyStart, int keyEnd) = FindKey(_source, entryStart);
        int equalsSign = _source.SkipSpaces(keyEnd);
        if (keyStart == keyEnd || _source[equalsSign] != '=')
        {
            throw context.Error(keyEnd, "expected KEY=value");
        }

        string key = _source.Slice(keyStart, keyEnd);
        ScalarNode value = ReadValue(entryStart, equalsSign + 1);
        _expander?.Define(key, value.Text);
        context.Push(key, value);
        return value.Span.End;
    }

    private ScalarNode ReadValue(int entryStart, int afterEquals)
    {
        int start = _source.SkipSpaces(afterEquals);
        Quoting quoting = _source[start] switch
        {
            '\'' => Quoting.Single,
            '"' => Quoting.Double,
            _ => Quoting.None,
        };
        bool isQuoted = quoting != Quoting.None;
        int end = isQuoted ? QuotedEnd(start, quoting) : BareEnd(afterEquals);

        // An empty value stands directly after the equals sign, before any blanks.
        SourceSpan span = context.Span(entryStart, Math.Min(start, end), end);
        if (!NeedsDecoding(_source.Utf8[span.Start..end], quoting))
        {
            return ScalarNode.FromSource(NodeKind.String, span, isQuoted);
        }

        int quoteLength = isQuoted ? 1 : 0;
        string text = MultilineText.Read(_source, start + quoteLength, end - quoteLength);
        if (quoting == Quoting.Single)
        {
            return ScalarNode.Create(NodeKind.String, text, span);
        }

        return Decode(text, span, hasEscapes: quoting == Quoting.Double);
    }

    private int BareEnd(int start)
    {
        int end = start;
        while (!_source.IsLineEnd(end) && !StartsComment(end))
        {
            end++;
        }

        return _source.SkipSpacesBack(end);
    }

    // In "a#b", the mark is text.
    private bool StartsComment(int at) => _source[at] == '#' && _source[at - 1] is ' ' or '\t';

    private int QuotedEnd(int start, Quoting quoting)
    {
        int end = QuotedText.EndOnAnyLine(_source, start, backslashEscapes: quoting == Quoting.Double);
        if (end < 0)
        {
            throw context.Error(start, QuotedText.NeverClosed);
        }

        if (!CommentStyle.Hash.EndsLine(_source, end))
        {
            throw context.Error(end, "only a comment may follow the closing quote");
        }

        return end;
    }

    private bool NeedsDecoding(ReadOnlySpan<byte> written, Quoting quoting)
    {
        bool hasEscape = quoting == Quoting.Double && written.Contains((byte)'\\');
        if (hasEscape || written.Contains((byte)'\r'))
        {
            return true;
        }

        return _expander is not null && quoting != Quoting.Single && written.Contains((byte)'$');
    }

    /// <summary>Replaces escapes and variables. A value that uses a variable follows it, as an alias does.</summary>
    private ScalarNode Decode(string text, SourceSpan span, bool hasEscapes)
    {
        StringBuilder value = new();
        bool usesVariable = false;
        for (int i = 0; i < text.Length; i++)
        {
            bool mayBeEscape = hasEscapes && text[i] == '\\' && i + 1 < text.Length;
            if (mayBeEscape && Unescape(text[i + 1]) is char meaning)
            {
                value.Append(meaning);
                i++;
            }
            else if (text[i] == '$' && _expander?.Expand(text, ref i, span.Start) is { } replacement)
            {
                value.Append(replacement);
                usesVariable = true;
            }
            else
            {
                value.Append(text[i]);
            }
        }

        context.HasAliases |= usesVariable;
        NodeHints hints = usesVariable ? NodeHints.Alias : NodeHints.None;
        return ScalarNode.Create(NodeKind.String, value.ToString(), span, hints);
    }
}
