using System.Globalization;

namespace DataSelect.Templates;

/// <summary>Doubles as Go's <c>printf</c> spells them, for <c>%f</c>, <c>%e</c> and <c>%g</c>.</summary>
internal static class PrintfReals
{
    private const int DefaultPrecision = 6;

    // %g writes 0.0001 plainly, but 0.00001 as 1e-05.
    private const int SmallestPlainExponent = -4;

    public static string Spell(PrintfVerb verb, double value)
    {
        if (double.IsNaN(value))
        {
            return verb.PadWithSpaces(verb.Sign(isNegative: false) + "NaN");
        }

        string sign = verb.Sign(double.IsNegative(value));
        if (double.IsInfinity(value))
        {
            string shownSign = sign.Length == 0 ? "+" : sign;
            return verb.PadWithSpaces(shownSign + "Inf");
        }

        return verb.Pad(Unsigned(Math.Abs(value), verb), sign);
    }

    private static string Unsigned(double value, PrintfVerb verb)
    {
        if (verb.Letter is 'g' or 'G')
        {
            return General(value, verb);
        }

        DecimalDigits exact = DecimalDigits.Exact(value);
        int fractionDigits = verb.Precision ?? DefaultPrecision;
        if (verb.Letter is 'f' or 'F')
        {
            return Fixed(exact.Round(exact.Point + fractionDigits), fractionDigits, verb);
        }

        return Exponential(exact.Round(1 + fractionDigits), fractionDigits, verb);
    }

    // The shorter of the other two forms, without zeros at the end unless # keeps them.
    private static string General(double value, PrintfVerb verb)
    {
        int significant = Math.Max(1, verb.Precision ?? DefaultPrecision);
        DecimalDigits number = verb.Precision switch
        {
            null => DecimalDigits.Shortest(value),
            _ => DecimalDigits.Exact(value).Round(significant),
        };

        int leastShown = verb.IsAlternate ? significant : 1;
        int shown = Math.Max(number.Digits.Length, leastShown);
        if (number.Exponent < SmallestPlainExponent || number.Exponent >= significant)
        {
            return Exponential(number, fractionDigits: shown - 1, verb);
        }

        return Fixed(number, fractionDigits: Math.Max(0, shown - number.Point), verb);
    }

    private static string Fixed(DecimalDigits number, int fractionDigits, PrintfVerb verb)
    {
        string whole = "0";
        if (number.Point > 0)
        {
            whole = number.Slice(start: 0, count: number.Point);
        }

        string fraction = number.Slice(start: number.Point, count: fractionDigits);
        return whole + PointBefore(fraction, verb) + fraction;
    }

    private static string Exponential(DecimalDigits number, int fractionDigits, PrintfVerb verb)
    {
        string whole = number.Slice(start: 0, count: 1);
        string fraction = number.Slice(start: 1, count: fractionDigits);
        char letter = char.IsUpper(verb.Letter) ? 'E' : 'e';
        string exponent = number.Exponent.ToString("+00;-00", CultureInfo.InvariantCulture);
        return whole + PointBefore(fraction, verb) + fraction + letter + exponent;
    }

    private static string PointBefore(string fraction, PrintfVerb verb)
    {
        if (fraction.Length > 0 || verb.IsAlternate)
        {
            return ".";
        }

        return "";
    }
}
