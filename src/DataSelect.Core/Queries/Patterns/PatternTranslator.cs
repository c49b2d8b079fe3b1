using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;

namespace DataSelect.Patterns;

/// <summary>
/// Rewrites a pattern where the framework reads it differently: classes, group numbers, possessive counts and astral
/// characters.
/// </summary>
/// <param name="pattern">A regular expression in Perl's notation.</param>
/// <param name="options">How it will be matched.</param>
/// <param name="wide">Whether the text to be matched has surrogate pairs.</param>
internal sealed class PatternTranslator(string pattern, RegexOptions options, bool wide)
{
    private const string AnyCodePoint = @"(?>[\uD800-\uDBFF][\uDC00-\uDFFF]|.)";
    private const string AnyLineBreak = @"(?>\r\n|[\n-\r\u0085\u2028\u2029])";

    private readonly QueryScanner _scanner = new(new QueryText(pattern, "pattern"));
    private readonly StringBuilder _output = new();

    // Places in the output: where each open group starts, and where the thing starts that a quantifier would repeat.
    private readonly Stack<int> _groupStarts = [];
    private int _atomStart;

    public List<string?> GroupNames { get; } = [];

    public string Translate()
    {
        while (!_scanner.AtEnd)
        {
            if (_scanner.Current == '#' && options.HasFlag(RegexOptions.IgnorePatternWhitespace))
            {
                SkipComment();
            }
            else if (_scanner.Current is '*' or '+' or '?')
            {
                WriteQuantifier();
            }
            else if (_scanner.Take(")"))
            {
                CloseGroup();
            }
            else
            {
                _atomStart = _output.Length;
                _output.Append(TranslateAtom());
            }
        }

        return _output.ToString();
    }

    private static string Literal(int codePoint)
    {
        // The group makes a quantifier repeat both halves of the pair.
        if (codePoint > char.MaxValue)
        {
            return $"(?:{char.ConvertFromUtf32(codePoint)})";
        }

        return FormattableString.Invariant($@"\u{codePoint:X4}");
    }

    private void SkipComment() => _scanner.TakeWhile(c => c != '\n');

    private void WriteQuantifier()
    {
        _output.Append(_scanner.TakeCharacter());

        // The framework has no possessive counts, so a*+ becomes (?>a*).
        if (_scanner.Take("+"))
        {
            _output.Insert(_atomStart, "(?>");
            _output.Append(')');
        }
    }

    private void CloseGroup()
    {
        _output.Append(')');

        // A parenthesis that closes nothing is left for the framework to report.
        _groupStarts.TryPop(out _atomStart);
    }

    private string TranslateAtom()
    {
        // The framework would take a{,3} for plain text.
        if (_scanner.Take("{,"))
        {
            return "{0,";
        }

        int codePoint = _scanner.TakeCodePoint();
        return codePoint switch
        {
            '(' => OpenGroup(),
            '[' => TranslateClass(),
            '\\' => TranslateEscape(),
            '.' when wide => AnyCodePoint,
            > char.MaxValue => Literal(codePoint),
            _ => ((char)codePoint).ToString(),
        };
    }

    private string OpenGroup()
    {
        _groupStarts.Push(_output.Length);

        // The framework numbers named groups after the others, so they all lose their names here.
        if (TakeGroupName() is { } name)
        {
            GroupNames.Add(name);
            return "(";
        }

        if (_scanner.Take("?#"))
        {
            string comment = _scanner.TakeWhile(c => c != ')');
            return "(?#" + comment;
        }

        if (_scanner.Take("?"))
        {
            return "(?";
        }

        GroupNames.Add(null);
        return "(";
    }

    // The name in (?<name>, (?P<name> or (?'name'. Null for any other group.
    private string? TakeGroupName()
    {
        bool isLookbehind = _scanner.Sees("?<=") || _scanner.Sees("?<!");
        if (isLookbehind || _scanner.TakeOneOf("?<", "?P<", "?'") is null)
        {
            return null;
        }

        return _scanner.TakeUntil('>', '\'');
    }

    private string TranslateClass()
    {
        bool negated = _scanner.Take("^");
        CharacterSet set = new(negated, wide);
        ClassParser.ReadMembers(_scanner, set);
        return set.ToString();
    }

    private string TranslateEscape()
    {
        if (_scanner.Take("k<"))
        {
            return TranslateNamedReference();
        }

        if (_scanner.Take("Q"))
        {
            return TranslateQuotation();
        }

        if (_scanner.Take("R"))
        {
            return AnyLineBreak;
        }

        bool isAnchor = _scanner.Current is 'A' or 'Z' or 'z' or 'b' or 'B' or 'G';
        bool isNumberedReference = _scanner.Current is >= '1' and <= '9';
        if (isAnchor || isNumberedReference)
        {
            return @"\" + _scanner.TakeCharacter();
        }

        CharacterSet set = new(negated: false, wide);
        if (ClassParser.ReadEscape(_scanner, set) is int codePoint)
        {
            return Literal(codePoint);
        }

        return set.ToString();
    }

    // The groups have lost their names, so \k<name> must give the number.
    private string TranslateNamedReference()
    {
        string name = _scanner.TakeUntil('>');
        int index = GroupNames.IndexOf(name);
        if (index < 0)
        {
            return $@"\k<{name}>";
        }

        string number = (index + 1).ToString(CultureInfo.InvariantCulture);
        return $@"\k<{number}>";
    }

    // What follows \Q is plain text, up to \E or the end of the pattern.
    private string TranslateQuotation()
    {
        const string Closer = @"\E";
        int end = pattern.IndexOf(Closer, _scanner.Position, StringComparison.Ordinal);
        if (end < 0)
        {
            end = pattern.Length;
        }

        string quoted = pattern[_scanner.Position..end];
        _scanner.Position = end + Closer.Length;
        return Regex.Escape(quoted);
    }
}
