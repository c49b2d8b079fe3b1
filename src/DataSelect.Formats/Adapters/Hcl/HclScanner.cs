namespace DataSelect.Formats;

/// <summary>Finds where names, strings, heredocs and whole expressions end, without understanding them.</summary>
/// <param name="source">The text.</param>
/// <param name="context">While a file is read, what limits the depth and gives errors their place.</param>
internal sealed class HclScanner(SourceText source, ReadContext? context = null)
{
    public const string HeredocOpen = "<<";
    public const string IndentedHeredocOpen = "<<-";

    private const string Splat = ".*";

    // The longer ones come first, so that "<=" is not taken for "<".
    private static readonly string[] Operators =
        ["==", "!=", "<=", ">=", "&&", "||", "::", "+", "-", "*", "/", "%", "<", ">", "?", ":", "."];

    private int _depth;

    /// <summary>Whether text can be written as a name, without quotes.</summary>
    public static bool IsName(string text)
    {
        bool startsWell = text.Length > 0 && (char.IsLetter(text[0]) || text[0] == '_');
        return startsWell && text.All(character => char.IsLetterOrDigit(character) || character is '_' or '-');
    }

    /// <summary>Whether <c>${</c> or <c>%{</c> stands here, and not the escape <c>$${</c> or <c>%%{</c>.</summary>
    public bool OpensTemplate(int at) =>
        source[at] is '$' or '%' && source[at + 1] == '{' && source[at - 1] != source[at];

    /// <summary>Just past the name that starts here, or <paramref name="start"/> when none does.</summary>
    public int NameEnd(int start)
    {
        if (!StartsName(source[start]))
        {
            return start;
        }

        int end = start + 1;
        while (ContinuesName(source[end]))
        {
            end++;
        }

        return end;
    }

    public int NumberEnd(int start)
    {
        int end = start;
        while (IsInNumber(end))
        {
            end++;
        }

        return end;
    }

    // QuotedText cannot serve here: an interpolation may hold quotes and line ends, as in "${f("a")}".
    public int QuotedEnd(int start)
    {
        int at = start + 1;
        while (source[at] != '"')
        {
            if (source.IsLineEnd(at))
            {
                throw Error(start, QuotedText.NeverClosed);
            }

            at = OpensTemplate(at) ? TemplateEnd(at) : SkipCharacter(at);
        }

        return at + 1;
    }

    /// <summary>Goes past one byte of a quoted string, or past a backslash and what it escapes.</summary>
    public int SkipCharacter(int at) => source[at] == '\\' ? at + 2 : at + 1;

    /// <summary>Just past the interpolation or directive whose <c>$</c> or <c>%</c> is here.</summary>
    public int TemplateEnd(int start) => GroupEnd(start + 1);

    /// <summary>Just past the operand at <paramref name="at"/>, with any signs before it.</summary>
    public int OperandEnd(int at, bool spansLines)
    {
        while (source[at] is '-' or '!')
        {
            at = SkipTrivia(at + 1, spansLines);
        }

        if (char.IsAsciiDigit(source[at]))
        {
            return NumberEnd(at);
        }

        int end = Math.Max(NameEnd(at), EnclosedEnd(at));
        if (end <= at)
        {
            throw Error(at, "expected a value");
        }

        return end;
    }

    /// <summary>The end of an expression, past the calls, indexes and operations after its first operand.</summary>
    /// <param name="operandEnd">Just past that operand.</param>
    /// <param name="spansLines">Whether a line end is only a blank, as in a list.</param>
    /// <param name="isKey">Whether a colon ends it.</param>
    public int RestEnd(int operandEnd, bool spansLines, bool isKey)
    {
        int end = operandEnd;
        while (true)
        {
            int next = SkipTrivia(end, spansLines);
            if (source[next] is '(' or '[')
            {
                end = GroupEnd(next);
                continue;
            }

            if (source.Has(next, Splat))
            {
                end = next + Splat.Length;
                continue;
            }

            string? sign = OperatorAt(next);
            if (sign is null || (isKey && sign == ":"))
            {
                return end;
            }

            int operand = SkipTrivia(next + sign.Length, spansLines);
            end = OperandEnd(operand, spansLines);
        }
    }

    // Every byte of a character beyond ASCII counts as a letter.
    private static bool StartsName(char character) =>
        char.IsAsciiLetter(character) || character == '_' || !char.IsAscii(character);

    private static bool ContinuesName(char character) =>
        StartsName(character) || char.IsAsciiDigit(character) || character == '-';

    // As in 1.5e-3. The dot of "a.0.b" and the minus of "1-2" are operators.
    private bool IsInNumber(int at) => source[at] switch
    {
        >= '0' and <= '9' => true,
        '.' => char.IsAsciiDigit(source[at + 1]),
        'e' or 'E' => char.IsAsciiDigit(source[at - 1]),
        '+' or '-' => source[at - 1] is 'e' or 'E' && char.IsAsciiDigit(source[at + 1]),
        _ => false,
    };

    private string? OperatorAt(int at)
    {
        foreach (string sign in Operators)
        {
            if (source.Has(at, sign))
            {
                return sign;
            }
        }

        return null;
    }

    /// <summary>Just past the string, brackets or heredoc that starts here, or the same offset for all else.</summary>
    private int EnclosedEnd(int at)
    {
        if (source[at] == '"')
        {
            return QuotedEnd(at);
        }

        if (source[at] is '(' or '[' or '{')
        {
            return GroupEnd(at);
        }

        if (HeredocMarker(at) is { } marker)
        {
            return HeredocEnd(at, marker);
        }

        return at;
    }

    /// <summary>Just past the bracket that matches the one at <paramref name="open"/>.</summary>
    private int GroupEnd(int open)
    {
        Limits.EnsureStack();
        _depth++;
        context?.CheckDepth(_depth, open);

        char closer = source[open] switch
        {
            '(' => ')',
            '[' => ']',
            _ => '}',
        };
        int at = HclFormat.CommentStyle.SkipTrivia(source, open + 1);
        while (source[at] != closer)
        {
            if (at >= source.Length)
            {
                throw Error(open, $"this {source[open]} is never closed");
            }

            if (source[at] is ')' or ']' or '}')
            {
                throw Error(at, $"expected {closer}");
            }

            int next = Math.Max(at + 1, EnclosedEnd(at));
            at = HclFormat.CommentStyle.SkipTrivia(source, next);
        }

        _depth--;
        return at + 1;
    }

    /// <summary>The marker of the heredoc that starts here, such as <c>EOT</c>, or null.</summary>
    private string? HeredocMarker(int at)
    {
        if (!source.Has(at, HeredocOpen))
        {
            return null;
        }

        int start = at + HeredocOpen.Length;
        if (source[start] == '-')
        {
            start++;
        }

        int end = NameEnd(start);
        if (end == start || !source.IsBlankLine(end))
        {
            return null;
        }

        return source.Slice(start, end);
    }

    /// <summary>Just past the marker on the first line below that holds nothing else.</summary>
    private int HeredocEnd(int start, string marker)
    {
        for (int line = source.NextLine(start); line < source.Length; line = source.NextLine(line))
        {
            int word = source.SkipSpaces(line);
            int wordEnd = NameEnd(word);
            if (source.IsBlankLine(wordEnd) && source.Slice(word, wordEnd) == marker)
            {
                return wordEnd;
            }
        }

        throw Error(start, $"no line {marker} ends this heredoc");
    }

    private int SkipTrivia(int at, bool spansLines)
    {
        if (spansLines)
        {
            return HclFormat.CommentStyle.SkipTrivia(source, at);
        }

        return HclFormat.CommentStyle.SkipLineTrivia(source, at);
    }

    private DataFormatException Error(int at, string reason) =>
        context?.Error(at, reason) ?? new DataFormatException(reason);
}
