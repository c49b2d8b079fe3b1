using System.Text;
using System.Text.RegularExpressions;

namespace DataSelect.Selectors;

/// <summary>Parses dynamic and search selectors.</summary>
internal sealed class ConditionParser(QueryScanner scan, SelectorParser selectors)
{
    // Longer ones first. "=~" is absent on purpose: (v=~1.2) compares with the text "~1.2".
    private static readonly string[] Operators = ["==", "!=", "<=", ">=", "~=", "=", "<", ">"];

    public static bool SeesOperator(QueryScanner scan) => SeesJoin(scan) || Array.Exists(Operators, scan.Sees);

    /// <summary>Reads one bracketed condition and any that follow it directly, which must all hold.</summary>
    public Step ParseStep()
    {
        bool searches = SeesSearch();
        scan.Position += searches ? 3 : 1;
        List<Condition> parts = [ParseToClose()];
        while (!SeesSearch() && scan.Take("("))
        {
            parts.Add(ParseToClose());
        }

        Condition all = Junction.Of(parts, needsAll: true);
        return searches ? new SearchStep(all.Holds, IncludesSelf: true) : new FilterStep(all);
    }

    private static bool SeesJoin(QueryScanner scan) => scan.Sees("&&") || scan.Sees("||");

    private bool SeesSearch() => scan.Sees("(?:") || scan.Sees("(#:");

    private bool AtTestEnd() => scan.AtEnd || scan.Current == ')' || SeesJoin(scan);

    private Condition ParseToClose()
    {
        int open = scan.Position - 1;
        Condition condition = scan.Nested(() => ParseJoined("||", () => ParseJoined("&&", ParseTest)));
        return scan.Take(")") ? condition
            : throw (scan.AtEnd ? scan.Text.Error(open, "this \"(\" is never closed") : scan.Unexpected("an operator or \")\""));
    }

    private Condition ParseJoined(string join, Func<Condition> parsePart)
    {
        List<Condition> parts = [parsePart()];
        while (scan.Take(join))
        {
            parts.Add(parsePart());
        }

        return Junction.Of(parts, needsAll: join == "&&");
    }

    private Condition ParseTest()
    {
        scan.SkipBlanks();
        if (!scan.Sees("!=") && scan.Take("!"))
        {
            return new Negation(scan.Nested(ParseTest));
        }

        int start = scan.Position;
        Step[] left = selectors.ParseSteps(inCondition: true);
        string written = scan.Text.Value[start..scan.Position].Trim();
        if (written.Length == 0)
        {
            throw scan.Unexpected("a key, \".\" or \"-\" to test");
        }

        scan.SkipBlanks();
        Comparison? comparison = Array.Find(Operators, scan.Take) is { } op ? ParseRight(op == "==" ? "=" : op) : null;
        return comparison is null && written[0] == '(' && left is [FilterStep group]
            ? group.Condition
            : new PathCondition(left, comparison, meansKey: written is "-" or "keyValue", meansValue: written == "value");
    }

    private Comparison ParseRight(string op)
    {
        scan.SkipBlanks();
        int start = scan.Position;
        bool isPattern = op == "~=";
        bool quoted = scan.Current == '"' || SeesSingleQuoted();
        string right = quoted ? scan.ReadQuoted(keepUnknownEscapes: isPattern || scan.Current == '\'') : ReadBare(isPattern);
        Range range = start..scan.Position;
        scan.SkipBlanks();
        return new Comparison(op, right, quoted, isPattern ? Compile(right, range) : null);
    }

    // An apostrophe opens a string only when its partner ends the test, so that ('tis) stays bare text.
    private bool SeesSingleQuoted()
    {
        int start = scan.Position;
        int close = scan.Current == '\'' ? scan.Text.Value.IndexOf('\'', start + 1) : -1;
        scan.Position = close + 1;
        scan.SkipBlanks();
        bool ends = close >= 0 && AtTestEnd();
        scan.Position = start;
        return ends;
    }

    private string ReadBare(bool isPattern)
    {
        StringBuilder value = new();
        bool inClass = false;
        for (int depth = 0; !scan.AtEnd && (depth > 0 || inClass || !AtTestEnd()); scan.Position++)
        {
            if (scan.Current == '\\' && (isPattern || scan.Peek() is '(' or ')'))
            {
                value.Append(isPattern ? "\\" : "");
                scan.Position++;
                if (scan.AtEnd)
                {
                    throw scan.Unexpected("a character after the backslash");
                }
            }
            else
            {
                inClass = isPattern && (scan.Current == '[' || (inClass && scan.Current != ']'));
                depth += inClass ? 0 : scan.Current == '(' ? 1 : scan.Current == ')' ? -1 : 0;
            }

            value.Append(scan.Current);
        }

        return value.ToString().Trim();
    }

    private Regex Compile(string pattern, Range range)
    {
        try
        {
            return new Regex(pattern, RegexOptions.NonBacktracking | RegexOptions.CultureInvariant);
        }
        catch (Exception error) when (error is ArgumentException or NotSupportedException)
        {
            throw scan.Text.Error(range, error is NotSupportedException
                ? "this regular expression cannot run in linear time: it is too large, or has a backreference or lookaround"
                : error.Message);
        }
    }
}
