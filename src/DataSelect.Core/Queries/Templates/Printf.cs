using System.Globalization;
using System.Numerics;
using System.Text.RegularExpressions;

namespace DataSelect.Templates;

/// <summary>
/// Go's <c>printf</c>: reads the directives of a format, and gives each its value. A verb that does not fit its value
/// is an error, where Go would print a complaint into the output.
/// </summary>
internal sealed partial class Printf(Node?[] values)
{
    private const int LargestSize = 1_000_000;

    private int _next;
    private bool _isReordered;

    // Once an index such as [2] has picked a value, others may go unused.
    private bool HasSpareValues => _next < values.Length && !_isReordered;

    public static string Format(string format, Node?[] values)
    {
        Printf printf = new(values);
        string text = Directive().Replace(format, printf.Fill);
        if (printf.HasSpareValues)
        {
            throw new EvaluationException($"the format uses {printf._next} of its {values.Length} values");
        }

        return text;
    }

    [GeneratedRegex("""
        %(?<flags>[-+0\ \#]*)
        (?<width>(?:\[[0-9]+\])?\* | [0-9]+)?
        (?:\.(?<precision>(?:\[[0-9]+\])?\* | [0-9]*))?
        (?<index>\[[0-9]+\])?
        (?<letter>.?)
        """, RegexOptions.Singleline | RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex Directive();

    private static EvaluationException NoValueFor(Match directive) => new($"there is no value for {directive.Value}");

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

        PrintfVerb verb = ReadVerb(letter, directive);
        Node? value = TakeValue(directive.Groups["index"].Value, directive);
        try
        {
            return PrintfValues.Spell(verb, value);
        }
        catch (ConversionException)
        {
            throw new EvaluationException($"{directive.Value} cannot print {TemplateValues.Describe(value)}");
        }
    }

    private PrintfVerb ReadVerb(char letter, Match directive)
    {
        string flags = directive.Groups["flags"].Value;
        int width = ReadSize(directive.Groups["width"], directive) ?? 0;
        int? precision = ReadSize(directive.Groups["precision"], directive);

        // A size from a value may be negative. Such a width aligns to the left, and such a precision is none.
        if (width < 0)
        {
            flags += "-";
            width = -width;
        }

        if (precision < 0)
        {
            precision = null;
        }

        return new PrintfVerb(letter, flags, width, precision);
    }

    private int? ReadSize(Group written, Match directive)
    {
        if (!written.Success)
        {
            return null;
        }

        BigInteger size = SizeOf(written.Value, directive);
        if (BigInteger.Abs(size) > LargestSize)
        {
            throw new EvaluationException($"{directive.Value} asks for more than {LargestSize} characters");
        }

        return (int)size;
    }

    private BigInteger SizeOf(string written, Match directive)
    {
        // A star takes the size from a value: %*d or %[2]*d.
        if (written is [.. string index, '*'])
        {
            Node? value = TakeValue(index, directive);
            return PrintfValues.IntegerOf(value ?? Node.Null);
        }

        // The precision of %.f has no digits, and is zero.
        return BigInteger.Parse("0" + written, CultureInfo.InvariantCulture);
    }

    // The next value, or the one that an index such as [2] names.
    private Node? TakeValue(string index, Match directive)
    {
        if (index is ['[', .. string digits, ']'])
        {
            if (!int.TryParse(digits, CultureInfo.InvariantCulture, out int position))
            {
                throw NoValueFor(directive);
            }

            _isReordered = true;
            _next = position - 1;
        }

        if (_next < 0 || _next >= values.Length)
        {
            throw NoValueFor(directive);
        }

        Node? value = values[_next];
        _next++;
        return value;
    }
}
