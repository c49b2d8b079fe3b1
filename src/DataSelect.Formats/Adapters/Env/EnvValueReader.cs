using System.Text;

namespace DataSelect.Formats;

/// <summary>Reads values. Quotes follow the shell, with the usual <c>\n</c>, <c>\r</c> and <c>\t</c> added.</summary>
internal sealed class EnvValueReader(ReadContext context, EnvExpander? expander)
{
    private readonly SourceText _source = context.Source;

    public static Quoting QuotingAt(SourceText source, int valueStart) => source[valueStart] switch
    {
        '\'' => Quoting.Single,
        '"' => Quoting.Double,
        _ => Quoting.None,
    };

    public ScalarNode Read(int entryStart, int afterEquals)
    {
        int start = _source.SkipSpaces(afterEquals);
        Quoting quoting = QuotingAt(_source, start);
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

        return Decode(text, span, quoting);
    }

    /// <summary>What a backslash and this character stand for, or null when they stay as they are.</summary>
    private static string? Unescape(char character, Quoting quoting) => (quoting, character) switch
    {
        (Quoting.Double, 'n') => "\n",
        (Quoting.Double, 'r') => "\r",
        (Quoting.Double, 't') => "\t",
        (Quoting.Double, '"' or '\\' or '$' or '`') => character.ToString(),

        // A bare value is decoded only to expand it. The second of two backslashes protects no dollar sign.
        (Quoting.None, '$') => "$",
        (Quoting.None, '\\') => @"\\",
        _ => null,
    };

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

        return expander is not null && quoting != Quoting.Single && written.Contains((byte)'$');
    }

    /// <summary>Replaces escapes and variables. A value that uses a variable follows it, as an alias does.</summary>
    private ScalarNode Decode(string text, SourceSpan span, Quoting quoting)
    {
        StringBuilder value = new();
        bool usesVariable = false;
        for (int i = 0; i < text.Length; i++)
        {
            bool mayBeEscape = text[i] == '\\' && i + 1 < text.Length;
            if (mayBeEscape && Unescape(text[i + 1], quoting) is { } meaning)
            {
                value.Append(meaning);
                i++;
            }
            else if (text[i] == '$' && expander?.Expand(text, ref i, span.Start) is { } replacement)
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
