using System.Globalization;
using System.Numerics;
using System.Text;

namespace DataSelect.Templates;

/// <summary>Spells one value as a verb of <c>printf</c> asks.</summary>
internal static class PrintfValues
{
    private const char ByteOrderMark = '\uFEFF';

    /// <exception cref="ConversionException">The verb does not fit the value.</exception>
    public static string Spell(PrintfVerb verb, Node? given)
    {
        Node value = given ?? Node.Null;
        return verb.Letter switch
        {
            'v' when value is ScalarNode { Kind: NodeKind.Number } number => Number(verb, number),
            's' or 'v' => verb.Pad(Cut(TemplateValues.Show(given), verb)),
            'q' => verb.Pad(Quote(Cut(TemplateValues.Show(given), verb), verb)),
            't' => verb.Pad(value.GetValue<bool>() ? "true" : "false"),
            'T' => verb.Pad(Cut(GoType(value), verb)),
            'x' or 'X' when value.Kind == NodeKind.String => verb.Pad(HexOfText(value.ToString(), verb)),
            'd' or 'b' or 'o' or 'O' or 'x' or 'X' => PrintfIntegers.Spell(verb, IntegerOf(value)),
            'e' or 'E' or 'f' or 'F' or 'g' or 'G' => PrintfReals.Spell(verb, value.GetValue<double>()),
            'c' => verb.Pad(CharacterOf(value).ToString()),
            'U' => verb.PadWithSpaces(CodePoint(CharacterOf(value), verb)),
            _ => throw new EvaluationException($"%{verb.Letter} is not a verb that printf knows"),
        };
    }

    public static BigInteger IntegerOf(Node value)
    {
        if (value.TryGetValue(out BigInteger integer))
        {
            return integer;
        }

        return value.GetValue<long>();
    }

    // A number under %v.
    private static string Number(PrintfVerb verb, ScalarNode number)
    {
        if (verb.Precision is null)
        {
            return AsWritten(verb, number.Text);
        }

        // With this verb, a plus asks Go for the names of fields and not for a sign.
        verb = verb with { Flags = verb.Flags.Replace("+", "", StringComparison.Ordinal) };
        if (number.IsInteger)
        {
            return PrintfIntegers.Spell(verb with { Letter = 'd' }, IntegerOf(number));
        }

        return PrintfReals.Spell(verb with { Letter = 'g' }, number.ToDouble());
    }

    private static string AsWritten(PrintfVerb verb, string number)
    {
        if (number.StartsWith('-'))
        {
            return verb.Pad(number[1..], sign: "-");
        }

        return verb.Pad(number);
    }

    private static Rune CharacterOf(Node value)
    {
        if (!Rune.TryCreate(value.GetValue<int>(), out Rune character))
        {
            throw new EvaluationException($"{value} is not the code of a character");
        }

        return character;
    }

    // U+0041, or U+0041 'A' in the alternate form.
    private static string CodePoint(Rune character, PrintfVerb verb)
    {
        string digits = character.Value.ToString("X4", CultureInfo.InvariantCulture);
        string code = "U+" + digits.PadLeft(verb.Precision ?? 0, '0');
        if (verb.IsAlternate && !Rune.IsControl(character))
        {
            return $"{code} '{character}'";
        }

        return code;
    }

    private static string Cut(string text, PrintfVerb verb)
    {
        if (verb.Precision is not int mostCharacters)
        {
            return text;
        }

        return string.Concat(text.EnumerateRunes().Take(mostCharacters));
    }

    // %#q prefers backquotes, and %+q escapes all that is not ASCII.
    private static string Quote(string text, PrintfVerb verb)
    {
        if (verb.IsAlternate && text.All(FitsInBackquotes))
        {
            return $"`{text}`";
        }

        string quoted = JsonText.Quote(text);
        if (verb.HasPlus)
        {
            return string.Concat(quoted.EnumerateRunes().Select(InAscii));
        }

        return quoted;
    }

    private static bool FitsInBackquotes(char character) => character switch
    {
        '`' or ByteOrderMark => false,
        '\t' => true,
        _ => !char.IsControl(character),
    };

    private static string InAscii(Rune character) => character switch
    {
        { IsAscii: true } => character.ToString(),
        { IsBmp: true } => $"\\u{character.Value:x4}",
        _ => $"\\U{character.Value:x8}",
    };

    private static string HexOfText(string text, PrintfVerb verb)
    {
        IEnumerable<byte> shown = Encoding.UTF8.GetBytes(text).Take(verb.Precision ?? int.MaxValue);
        string[] bytes = [.. shown.Select(unit => unit.ToString("x2", CultureInfo.InvariantCulture))];

        string prefix = "";
        if (verb.IsAlternate && bytes.Length > 0)
        {
            prefix = "0x";
        }

        // A space sets the bytes apart, and each then gets the prefix.
        string separator = "";
        if (verb.HasSpace)
        {
            separator = " " + prefix;
        }

        string hex = prefix + string.Join(separator, bytes);
        return verb.Letter == 'X' ? hex.ToUpperInvariant() : hex;
    }

    private static string GoType(Node value) => value.Kind switch
    {
        NodeKind.Null => "<nil>",
        NodeKind.Boolean => "bool",
        NodeKind.Number when value is ScalarNode { IsInteger: true } => "int",
        NodeKind.Number => "float64",
        NodeKind.Date => "time.Time",
        NodeKind.List => "[]interface {}",
        NodeKind.Map => "map[string]interface {}",
        _ => "string",
    };
}
