using System.Text;
using System.Text.RegularExpressions;

namespace DataSelect.Selectors;

/// <summary>Parses the operator and the right side of a test.</summary>
internal sealed class ComparisonParser(QueryScanner scanner)
{
    // Longer ones first. "=~" is absent on purpose: (v=~1.2) compares with the text "~1.2".
    private static readonly string[] Operators = ["==", "!=", "<=", ">=", "~=", "=", "<", ">"];

    public static bool SeesOperator(QueryScanner scanner) => Array.Exists(Operators, scanner.Sees);

    /// <summary>Null when no operator follows.</summary>
    public Comparison? ParseOptional()
    {
        scanner.SkipBlanks();
        return scanner.TakeOneOf(Operators) switch
        {
            null => null,
            "~=" => ParsePattern(),
            "==" => ParseText("="),
            string op => ParseText(op),
        };
    }

    private Comparison ParseText(string op)
    {
        scanner.SkipBlanks();
        bool quoted = SeesQuoted();
        bool inApostrophes = scanner.Current == '\'';
        string right = quoted ? scanner.ReadQuoted(keepUnknownEscapes: inApostrophes) : ReadBareText();
        scanner.SkipBlanks();
        return new Comparison(op, right, quoted);
    }

    private Comparison ParsePattern()
    {
        scanner.SkipBlanks();
        int start = scanner.Position;
        bool quoted = SeesQuoted();
        string right = quoted ? scanner.ReadQuoted(keepUnknownEscapes: true) : ReadBarePattern();
        Regex pattern = Compile(right, start..scanner.Position);
        scanner.SkipBlanks();
        return new Comparison("~=", right, quoted, pattern);
    }

    private bool AtTestEnd() => scanner.AtEnd || scanner.Current == ')' || ConditionParser.SeesJoin(scanner);

    private bool SeesQuoted() => scanner.Current == '"' || (scanner.Current == '\'' && NextApostropheEndsTest());

    // An apostrophe opens a string only when its partner ends the test, so that ('tis) stays bare text.
    private bool NextApostropheEndsTest()
    {
        int start = scanner.Position;
        int partner = scanner.Text.Value.IndexOf('\'', start + 1);
        if (partner < 0)
        {
            return false;
        }

        scanner.Position = partner + 1;
        scanner.SkipBlanks();
        bool endsTest = AtTestEnd();
        scanner.Position = start;
        return endsTest;
    }

    // Bare text may hold round brackets: in pairs, or each after a backslash.
    private string ReadBareText()
    {
        StringBuilder text = new();
        int openBrackets = 0;
        while (!scanner.AtEnd && (openBrackets > 0 || !AtTestEnd()))
        {
            char character = scanner.TakeCharacter();
            if (character == '\\' && scanner.Current is '(' or ')')
            {
                character = scanner.TakeCharacter();
            }
            else
            {
                openBrackets += BracketBalance(character);
            }

            text.Append(character);
        }

        return text.ToString().Trim();
    }

    // A bare pattern keeps its backslashes, and does not end inside a group or a character class.
    private string ReadBarePattern()
    {
        int start = scanner.Position;
        int openGroups = 0;
        bool inClass = false;
        while (!scanner.AtEnd)
        {
            if (openGroups == 0 && !inClass && AtTestEnd())
            {
                break;
            }

            char character = scanner.TakeCharacter();
            if (character == '\\')
            {
                SkipEscapedCharacter();
            }
            else if (character is '[' or ']')
            {
                inClass = character == '[';
            }
            else if (!inClass)
            {
                openGroups += BracketBalance(character);
            }
        }

        return scanner.Text.Value[start..scanner.Position].Trim();
    }

    private static int BracketBalance(char character) => character switch
    {
        '(' => 1,
        ')' => -1,
        _ => 0,
    };

    private void SkipEscapedCharacter()
    {
        if (scanner.AtEnd)
        {
            throw scanner.Unexpected("a character after the backslash");
        }

        scanner.Position++;
    }

    private Regex Compile(string pattern, Range place)
    {
        try
        {
            return new Regex(pattern, RegexOptions.NonBacktracking | RegexOptions.CultureInvariant);
        }
        catch (ArgumentException error)
        {
            throw scanner.Text.Error(place, error.Message);
        }
        catch (NotSupportedException)
        {
            const string Reason = "this regular expression cannot run in linear time: "
                + "it is too large, or has a backreference or lookaround";
            throw scanner.Text.Error(place, Reason);
        }
    }
}
