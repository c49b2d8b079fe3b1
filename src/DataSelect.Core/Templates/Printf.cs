using System.Globalization;
using System.Numerics;
using System.Text;
using System.Text.RegularExpressions;

namespace DataSelect.Templates;

/// <summary>Go's <c>printf</c>. A verb that does not fit its value is an error, where Go would print a complaint into the output.</summary>
internal static partial class Printf
{
    public static string Format(string format, Node?[] values)
    {
        int next = 0;
        string text = Verb().Replace(format, verb => verb.Value == "%%" ? "%"
            : next < values.Length ? Pad(Spell(verb, values[next++]), verb)
            : throw new EvaluationException($"there is no value for {verb.Value}"));
        return next == values.Length ? text : throw new EvaluationException($"the format uses {next} of its {values.Length} values");
    }

    private static int? Number(Group digits) => digits.Success ? int.Parse("0" + digits.Value, CultureInfo.InvariantCulture) : null;

    private static string Spell(Match verb, Node? value)
    {
        int? precision = Number(verb.Groups["precision"]);
        string shown = Rendering.Show(value);
        double Real() => (value ?? Node.Null).GetValue<double>();
        BigInteger Whole() => value?.TryGetValue(out BigInteger big) == true ? big : (value ?? Node.Null).GetValue<long>();
        string Radix(Func<BigInteger, string> spell) => (Whole() < 0 ? "-" : "") + spell(BigInteger.Abs(Whole())).TrimStart('0').PadLeft(1, '0');
        string text = verb.Groups["verb"].Value switch
        {
            "s" or "v" => precision is int most ? string.Concat(shown.EnumerateRunes().Take(most)) : shown,
            "q" => JsonText.Quote(shown),
            "t" => (value ?? Node.Null).GetValue<bool>() ? "true" : "false",
            "d" => Whole().ToString(CultureInfo.InvariantCulture),
            "b" => Radix(whole => whole.ToString("b", CultureInfo.InvariantCulture)),
            "o" => Radix(whole => whole <= long.MaxValue ? Convert.ToString((long)whole, 8) : throw new EvaluationException("%o takes 64 bits at most")),
            "x" or "X" when value?.Kind == NodeKind.String => Convert.ToHexStringLower(Encoding.UTF8.GetBytes(shown)),
            "x" or "X" => Radix(whole => whole.ToString("x", CultureInfo.InvariantCulture)),
            "f" or "F" => Real().ToString("F" + (precision ?? 6), CultureInfo.InvariantCulture),
            "e" or "E" => Real().ToString("0." + new string('0', precision ?? 6) + "e+00", CultureInfo.InvariantCulture),
            "g" or "G" => Real().ToString(precision is null ? "g" : "g" + precision, CultureInfo.InvariantCulture),
            _ => throw new EvaluationException($"{verb.Value} is not a verb that printf knows"),
        };
        return verb.Groups["verb"].Value is "X" or "E" or "G" ? text.ToUpperInvariant() : text;
    }

    private static string Pad(string text, Match verb)
    {
        string flags = verb.Groups["flags"].Value;
        bool isNumber = verb.Groups["verb"].Value is not ("s" or "v" or "q" or "t");
        text = isNumber && flags.Contains('+', StringComparison.Ordinal) && !text.StartsWith('-') ? "+" + text : text;
        int missing = Math.Max(0, (Number(verb.Groups["width"]) ?? 0) - text.EnumerateRunes().Count());
        return flags.Contains('-', StringComparison.Ordinal) ? text + new string(' ', missing)
            : flags.Contains('0', StringComparison.Ordinal) ? text.Insert(isNumber && text is ['-' or '+', ..] ? 1 : 0, new string('0', missing))
            : new string(' ', missing) + text;
    }

    [GeneratedRegex(@"%(?<flags>[-+0 #]*)(?<width>[0-9]{1,4})?(?:\.(?<precision>[0-9]{0,3}))?(?<verb>.?)", RegexOptions.Singleline)]
    private static partial Regex Verb();
}
