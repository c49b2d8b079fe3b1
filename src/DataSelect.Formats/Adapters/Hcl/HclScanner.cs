namespace DataSelect.Formats;

/// <summary>Finds where names, strings, heredocs and whole expressions end, without understanding them.</summary>
/// <param name="source">The text.</param>
/// <param name="context">The reading that this is part of, if it is.</param>
internal sealed class HclScanner(SourceText source, ReadContext? context = null)
{
    private static readonly string[] Operators = ["==", "!=", "<=", ">=", "&&", "||", "::", "+", "-", "*", "/", "%", "<", ">", "?", ":", "."];

    private int _depth;

    /// <summary>Scans text that is about to be written, and returns whether <paramref name="scan"/> ends exactly at its end.</summary>
    public static bool Accepts(string text, Func<HclScanner, int> scan)
    {
        SourceText source = new(text);
        try
        {
            return scan(new HclScanner(source)) == source.Length;
        }
        catch (DataFormatException)
        {
            return false;
        }
    }

    public static bool IsName(string text) => text is [char first, ..] && (char.IsLetter(first) || first == '_') && text.All(c => char.IsLetterOrDigit(c) || c is '_' or '-');

    public bool OpensTemplate(int at) => source[at] is '$' or '%' && source[at + 1] == '{' && source[at - 1] != source[at];

    public int NameEnd(int at)
    {
        for (int start = at; char.IsAsciiLetter(source[at]) || source[at] is '_' or > '\x7F' || (at > start && source[at] is '-' or (>= '0' and <= '9'));)
        {
            at++;
        }

        return at;
    }

    public int NumberEnd(int at)
    {
        while (char.IsAsciiDigit(source[at]) || (char.IsAsciiDigit(source[at - 1]) && source[at] is 'e' or 'E')
            || (char.IsAsciiDigit(source[at + 1]) && (source[at] == '.' || (source[at] is '+' or '-' && source[at - 1] is 'e' or 'E'))))
        {
            at++;
        }

        return at;
    }

    public int QuotedEnd(int start)
    {
        int at = start + 1;
        while (source[at] != '"')
        {
            at = source.IsLineEnd(at) ? throw Fault(start, "this quote is never closed") : OpensTemplate(at) ? GroupEnd(at + 1) : at + (source[at] == '\\' ? 2 : 1);
        }

        return at + 1;
    }

    /// <summary>The marker of the heredoc that starts here, or null.</summary>
    public string? HeredocMarker(int at) =>
        source.Has(at, "<<") && at + (source[at + 2] == '-' ? 3 : 2) is int name && NameEnd(name) is int end && end > name && source.IsBlankLine(end) ? source.Slice(name, end) : null;

    public int HeredocEnd(int start)
    {
        string? marker = HeredocMarker(start);
        for (int line = source.NextLine(start); line < source.Length; line = source.NextLine(line))
        {
            if (source.SkipSpaces(line) is int word && NameEnd(word) is int end && source.IsBlankLine(end) && source.Slice(word, end) == marker)
            {
                return end;
            }
        }

        throw Fault(start, $"no line {marker} ends this heredoc");
    }

    /// <summary>Just past the bracket that matches the one at <paramref name="start"/>.</summary>
    public int GroupEnd(int start)
    {
        Limits.EnsureStack();
        context?.CheckDepth(++_depth, start);
        char closer = source[start] switch { '(' => ')', '[' => ']', _ => '}' };
        int at = start + 1;
        while (source[at = HclFormat.CommentStyle.SkipTrivia(source, at)] != closer)
        {
            at = at >= source.Length ? throw Fault(start, $"this {source[start]} is never closed")
                : source[at] is ')' or ']' or '}' ? throw Fault(at, $"expected {closer}")
                : Math.Max(at + 1, EnclosedEnd(at));
        }

        _depth--;
        return at + 1;
    }

    /// <summary>The end of the expression whose first operand ends at <paramref name="end"/>.</summary>
    /// <param name="end">Where to go on.</param>
    /// <param name="spansLines">Whether a line end is only a blank, as in a list.</param>
    /// <param name="isKey">Whether a colon ends it.</param>
    public int RestEnd(int end, bool spansLines, bool isKey)
    {
        while (true)
        {
            int next = Skip(end, spansLines);
            if (source[next] is '(' or '[' || source.Has(next, ".*"))
            {
                end = source[next] == '.' ? next + 2 : GroupEnd(next);
            }
            else if (Array.Find(Operators, sign => source.Has(next, sign)) is { } sign && !(isKey && sign == ":"))
            {
                end = OperandEnd(Skip(next + sign.Length, spansLines), spansLines);
            }
            else
            {
                return end;
            }
        }
    }

    public int OperandEnd(int at, bool spansLines)
    {
        while (source[at] is '-' or '!')
        {
            at = Skip(at + 1, spansLines);
        }

        int end = char.IsAsciiDigit(source[at]) ? NumberEnd(at) : Math.Max(NameEnd(at), EnclosedEnd(at));
        return end > at ? end : throw Fault(at, "expected a value");
    }

    private DataFormatException Fault(int at, string reason) => context?.Error(at, reason) ?? new DataFormatException(reason);

    private int Skip(int at, bool spansLines) => spansLines ? HclFormat.CommentStyle.SkipTrivia(source, at) : HclFormat.CommentStyle.SkipLineTrivia(source, at);

    private int EnclosedEnd(int at) => source[at] == '"' ? QuotedEnd(at) : source[at] is '(' or '[' or '{' ? GroupEnd(at) : HeredocMarker(at) is not null ? HeredocEnd(at) : at;
}
