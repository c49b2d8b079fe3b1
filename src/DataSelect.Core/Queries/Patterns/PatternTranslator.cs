using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;

namespace DataSelect.Patterns;

/// <summary>Rewrites a pattern where the framework reads it differently: classes, group numbers, possessive counts and astral characters.</summary>
/// <param name="pattern">The pattern.</param>
/// <param name="options">How it will be matched.</param>
/// <param name="wide">Whether the text to be matched has surrogate pairs.</param>
internal sealed class PatternTranslator(string pattern, RegexOptions options, bool wide)
{
    private readonly QueryScanner _scanner = new(new QueryText(pattern, "pattern"));
    private readonly StringBuilder _output = new();
    private readonly Stack<int> _openGroups = [];
    private int _atomStart;

    public List<string?> GroupNames { get; } = [];

    public string Translate()
    {
        while (!_scanner.AtEnd)
        {
            if (_scanner.Current == '#' && options.HasFlag(RegexOptions.IgnorePatternWhitespace))
            {
                _scanner.TakeWhile(c => c != '\n');
            }
            else if (_scanner.Current is '*' or '+' or '?')
            {
                Quantifier();
            }
            else if (_scanner.Take(")"))
            {
                _output.Append(')');
                _openGroups.TryPop(out _atomStart);
            }
            else
            {
                _atomStart = _output.Length;
                _output.Append(Atom());
            }
        }

        return _output.ToString();
    }

    private void Quantifier()
    {
        _output.Append(pattern[_scanner.Position++]);
        if (_scanner.Take("+"))
        {
            _output.Insert(_atomStart, "(?>").Append(')');
        }
    }

    private string Atom() => TakeCodePoint() switch
    {
        '(' => Group(),
        '[' => Class(),
        '\\' => Escape(),
        '.' when wide => @"(?>[\uD800-\uDBFF][\uDC00-\uDFFF]|.)",
        '{' when _scanner.Take(",") => "{0,",
        > char.MaxValue and int astral => Literal(astral),
        int other => ((char)other).ToString(),
    };

    // The framework numbers named groups after the others, so they all lose their names here.
    private string Group()
    {
        _openGroups.Push(_output.Length);
        if (!_scanner.Sees("?<=") && !_scanner.Sees("?<!") && (_scanner.Take("?<") || _scanner.Take("?P<") || _scanner.Take("?'")))
        {
            GroupNames.Add(Until('>', '\''));
        }
        else if (_scanner.Take("?"))
        {
            return _scanner.Sees("#") ? "(?" + _scanner.TakeWhile(c => c != ')') : "(?";
        }
        else
        {
            GroupNames.Add(null);
        }

        return "(";
    }

    private string Escape()
    {
        if (_scanner.Take("k<"))
        {
            string name = Until('>');
            return $@"\k<{(GroupNames.IndexOf(name) is >= 0 and int index ? (index + 1).ToString(CultureInfo.InvariantCulture) : name)}>";
        }

        if (_scanner.Take("Q"))
        {
            int end = pattern.IndexOf(@"\E", _scanner.Position, StringComparison.Ordinal) is >= 0 and int found ? found : pattern.Length;
            string quoted = pattern[_scanner.Position..end];
            _scanner.Position = end + 2;
            return Regex.Escape(quoted);
        }

        if (_scanner.Current is 'A' or 'Z' or 'z' or 'b' or 'B' or 'G' or 'R' or (>= '1' and <= '9'))
        {
            return _scanner.Take("R") ? @"(?>\r\n|[\n-\r\u0085\u2028\u2029])" : @"\" + pattern[_scanner.Position++];
        }

        CharacterSet set = new(negated: false, wide);
        return EscapedMember(set) is int code ? Literal(code) : set.ToString();
    }

    private string Class()
    {
        CharacterSet set = new(_scanner.Take("^"), wide);
        do
        {
            if (Member(set) is not int first)
            {
                continue;
            }

            bool isRange = _scanner.Peek() != ']' && _scanner.Take("-");
            int? last = isRange ? Member(set) : first;
            set.AddRange(first, last ?? first);
            if (last is null)
            {
                set.AddRange('-', '-');
            }
        }
        while (!_scanner.Take("]"));
        return set.ToString();
    }

    // Returns a single character, or else adds a whole class to the set.
    private int? Member(CharacterSet set)
    {
        if (_scanner.Take("[:"))
        {
            bool inverted = _scanner.Take("^");
            set.AddProperty(Until(']').TrimEnd(':'), inverted);
            return null;
        }

        return _scanner.Take(@"\") ? EscapedMember(set) : TakeCodePoint();
    }

    private int? EscapedMember(CharacterSet set)
    {
        switch (TakeCodePoint())
        {
            case ('p' or 'P') and int letter when _scanner.Take("{"):
                bool inverted = letter == 'P' != _scanner.Take("^");
                set.AddProperty(Until('}'), inverted);
                return null;
            case ('d' or 'D' or 's' or 'S' or 'w' or 'W') and int letter:
                set.AddShorthand((char)letter);
                return null;
            case ('x' or 'u') and int letter:
                int start = _scanner.Position;
                string digits = _scanner.Take("{") ? Until('}') : _scanner.TakeWhile(c => char.IsAsciiHexDigit(c) && _scanner.Position - start < (letter == 'x' ? 2 : 4));
                return int.TryParse(digits, NumberStyles.AllowHexSpecifier, CultureInfo.InvariantCulture, out int code) && Rune.IsValid(code)
                    ? code
                    : throw new ArgumentException("a hexadecimal escape names no character");
            case ('K' or 'X' or 'N' or 'O' or 'g' or 'y' or 'Y') and int letter:
                throw new ArgumentException($@"\{(char)letter} is not supported");
            case int other:
                return other switch { 'n' => '\n', 'r' => '\r', 't' => '\t', 'f' => '\f', 'v' => '\v', 'a' => '\a', 'e' => '\e', 'b' => '\b', '0' => 0, _ => other };
        }
    }

    private static string Literal(int code) => code > char.MaxValue ? $"(?:{char.ConvertFromUtf32(code)})" : FormattableString.Invariant($@"\u{code:X4}");

    private string Until(params char[] closers)
    {
        string text = _scanner.TakeWhile(c => !closers.Contains(c));
        TakeCodePoint();
        return text;
    }

    private int TakeCodePoint()
    {
        if (_scanner.AtEnd || !Rune.TryGetRuneAt(pattern, _scanner.Position, out Rune rune))
        {
            throw new ArgumentException("the pattern ends too early");
        }

        _scanner.Position += rune.Utf16SequenceLength;
        return rune.Value;
    }
}
