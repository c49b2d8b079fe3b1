using System.Globalization;
using System.Numerics;
using System.Text;
using System.Text.RegularExpressions;

namespace DataSelect.Templates;

/// <summary>Go's <c>printf</c>. A verb that does not fit its value is an error, where Go would print a complaint into the output.</summary>
internal sealed partial class Printf(Node?[] values)
{
    private const int Widest = 1_000_000;

    private int _next;
    private bool _isReordered;

    public static string Format(string format, Node?[] values)
    {
        Printf printf = new(values);
        string text = Directive().Replace(format, printf.Fill);
        if (printf._next < values.Length && !printf._isReordered)
        {
            throw new EvaluationException($"the format uses {printf._next} of its {values.Length} values");
        }

        return text;
    }

    private static string Spell(PrintfVerb verb, Node? given)
    {
        Node value = given ?? Node.Null;
        return verb.Letter switch
        {
            'v' when value is ScalarNode { Kind: NodeKind.Number } number => Number(verb, number),
            's' or 'v' => verb.Pad(Cut(Rendering.Show(given), verb)),
            'q' => verb.Pad(Quote(Cut(Rendering.Show(given), verb), verb)),
            't' => verb.Pad(value.GetValue<bool>() ? "true" : "false"),
            'T' => verb.Pad(Cut(GoType(value), verb)),
            'x' or 'X' when value.Kind == NodeKind.String => verb.Pad(HexOfText(value.ToString(), verb)),
            'd' or 'b' or 'o' or 'O' or 'x' or 'X' => PrintfNumbers.Integer(verb, Whole(value)),
            'e' or 'E' or 'f' or 'F' or 'g' or 'G' => PrintfNumbers.Real(verb, value.GetValue<double>()),
            'c' => verb.Pad(Character(value).ToString()),
            'U' => verb.PadWithSpaces(CodePoint(Character(value), verb)),
            _ => throw new EvaluationException($"%{verb.Letter} is not a verb that printf knows"),
        };
    }

    // Without a precision, a number keeps the digits that it was written with.
    private static string Number(PrintfVerb verb, ScalarNode number)
    {
        if (verb.Precision is null)
        {
            bool isNegative = number.Text.StartsWith('-');
            return verb.Pad(isNegative ? number.Text[1..] : number.Text, isNegative ? "-" : "");
        }

        // With this verb, a plus asks Go for the names of fields and not for a sign.
        verb = verb with { Flags = verb.Flags.Replace("+", "", StringComparison.Ordinal) };
        return number.IsInteger
            ? PrintfNumbers.Integer(verb with { Letter = 'd' }, Whole(number))
            : PrintfNumbers.Real(verb with { Letter = 'g' }, number.ToDouble());
    }

    private static BigInteger Whole(Node value) => value.TryGetValue(out BigInteger big) ? big : value.GetValue<long>();

    private static Rune Character(Node value) =>
        Rune.TryCreate(value.GetValue<int>(), out Rune character) ? character : throw new EvaluationException($"{value} is not the code of a character");

    private static string CodePoint(Rune character, PrintfVerb verb)
    {
        string code = "U+" + character.Value.ToString("X4", CultureInfo.InvariantCulture).PadLeft(verb.Precision ?? 0, '0');
        return verb.Has('#') && !Rune.IsControl(character) ? $"{code} '{character}'" : code;
    }

    private static string Cut(string text, PrintfVerb verb) => verb.Precision is int most ? string.Concat(text.EnumerateRunes().Take(most)) : text;

    private static string Quote(string text, PrintfVerb verb)
    {
        if (verb.Has('#') && !text.Any(character => character is '`' or '\uFEFF' || (char.IsControl(character) && character != '\t')))
        {
            return $"`{text}`";
        }

        string quoted = JsonText.Quote(text);
        return verb.Has('+') ? string.Concat(quoted.EnumerateRunes().Select(InAscii)) : quoted;
    }

    private static string InAscii(Rune character)
    {
        if (character.IsAscii)
        {
            return character.ToString();
        }

        return character.IsBmp ? $"\\u{character.Value:x4}" : $"\\U{character.Value:x8}";
    }

    // A space sets the bytes apart, and each then gets the prefix.
    private static string HexOfText(string text, PrintfVerb verb)
    {
        string[] bytes = [.. Encoding.UTF8.GetBytes(text).Take(verb.Precision ?? int.MaxValue).Select(unit => unit.ToString("x2", CultureInfo.InvariantCulture))];
        string prefix = verb.Has('#') && bytes.Length > 0 ? "0x" : "";
        string hex = prefix + string.Join(verb.Has(' ') ? " " + prefix : "", bytes);
        return verb.Letter == 'X' ? hex.ToUpperInvariant() : hex;
    }

    private static string GoType(Node value) => value.Kind switch
    {
        NodeKind.Null => "<nil>",
        NodeKind.Boolean => "bool",
        NodeKind.Number => ((ScalarNode)value).IsInteger ? "int" : "float64",
        NodeKind.Date => "time.Time",
        NodeKind.List => "[]interface {}",
        NodeKind.Map => "map[string]interface {}",
        _ => "string",
    };

    [GeneratedRegex("""
        %(?<flags>[-+0\ \#]*)
        (?<width>(?:\[[0-9]+\])?\* | [0-9]+)?
        (?:\.(?<precision>(?:\[[0-9]+\])?\* | [0-9]*))?
        (?<index>\[[0-9]+\])?
        (?<letter>.?)
        """, RegexOptions.Singleline | RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex Directive();

    private string Fill(Match directive)
    {
        if (directive.Groups["letter"].Value is not [char letter])
        {
            throw new EvaluationException($"{directive.Value} lacks its verb; %% prints a percent sign");
        }

        if (letter == '%')
        {
            return "%";
        }

        // A width from a value may be negative, which aligns to the left. A negative precision is none.
        int width = Size(directive.Groups["width"], directive) ?? 0;
        int? precision = Size(directive.Groups["precision"], directive);
        string flags = directive.Groups["flags"].Value + (width < 0 ? "-" : "");
        PrintfVerb verb = new(letter, flags, Math.Abs(width), precision < 0 ? null : precision);
        Node? value = Take(directive.Groups["index"].Value, directive);
        try
        {
            return Spell(verb, value);
        }
        catch (ConversionException)
        {
            throw new EvaluationException($"{directive.Value} cannot print {value?.Describe() ?? "a missing value"}");
        }
    }

    // Digits, or a star that takes the size from a value.
    private int? Size(Group written, Match directive)
    {
        if (!written.Success)
        {
            return null;
        }

        BigInteger size = written.Value.EndsWith('*')
            ? Whole(Take(written.Value[..^1], directive) ?? Node.Null)
            : BigInteger.Parse("0" + written.Value, CultureInfo.InvariantCulture);
        return BigInteger.Abs(size) <= Widest ? (int)size : throw new EvaluationException($"{directive.Value} asks for more than {Widest} characters");
    }

    // The next value, or the one that an index such as [2] names.
    private Node? Take(string index, Match directive)
    {
        if (index.Length > 0)
        {
            _isReordered = true;
            _next = int.TryParse(index[1..^1], CultureInfo.InvariantCulture, out int position) ? position - 1 : -1;
        }

        return (uint)_next < (uint)values.Length ? values[_next++] : throw new EvaluationException($"there is no value for {directive.Value}");
    }
}
