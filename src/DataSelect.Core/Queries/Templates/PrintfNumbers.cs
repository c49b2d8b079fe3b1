using System.Globalization;
using System.Numerics;
using System.Text;

namespace DataSelect.Templates;

/// <summary>Numbers as Go's <c>printf</c> spells them.</summary>
internal static class PrintfNumbers
{
    private const int DefaultPrecision = 6;

    // No double has more significant digits than this.
    private const string EveryDigit = "E767";

    public static string Integer(PrintfVerb verb, BigInteger value)
    {
        if (verb.Precision == 0 && value.IsZero)
        {
            return verb.PadWithSpaces("");
        }

        // The zero flag stands for a precision that fills the width, and a precision turns it off.
        string sign = verb.Sign(value.Sign < 0);
        int least = verb.Precision ?? (verb.PadsWithZeros ? verb.Width - sign.Length : 0);
        string digits = Digits(BigInteger.Abs(value), verb.Letter).PadLeft(Math.Max(0, least), '0');
        string prefix = verb.Letter switch
        {
            'b' or 'x' or 'X' when verb.Has('#') => "0" + verb.Letter,
            'o' when verb.Has('#') && digits[0] != '0' => "0",
            'O' => verb.Has('#') && digits[0] != '0' ? "0o0" : "0o",
            _ => "",
        };
        return verb.PadWithSpaces(sign + prefix + digits);
    }

    public static string Real(PrintfVerb verb, double value)
    {
        if (double.IsNaN(value))
        {
            return verb.PadWithSpaces(verb.Sign(isNegative: false) + "NaN");
        }

        string sign = verb.Sign(double.IsNegative(value));
        if (double.IsInfinity(value))
        {
            return verb.PadWithSpaces((sign.Length == 0 ? "+" : sign) + "Inf");
        }

        Decimals exact = Decimals.Of(Math.Abs(value), EveryDigit);
        int precision = verb.Precision ?? DefaultPrecision;
        string text = verb.Letter switch
        {
            'f' or 'F' => Fixed(exact.Round(exact.Point + precision), precision, verb),
            'e' or 'E' => Exponential(exact.Round(precision + 1), precision, verb),
            _ => General(Math.Abs(value), exact, verb),
        };
        return verb.Pad(text, sign);
    }

    private static string Digits(BigInteger value, char letter)
    {
        string digits = letter switch
        {
            'o' or 'O' => Octal(value),
            _ => value.ToString(letter.ToString(), CultureInfo.InvariantCulture),
        };
        return digits.TrimStart('0').PadLeft(1, '0');
    }

    private static string Octal(BigInteger value)
    {
        string bits = value.ToString("b", CultureInfo.InvariantCulture);
        bits = bits.PadLeft((bits.Length + 2) / 3 * 3, '0');
        return string.Concat(bits.Chunk(3).Select(three => Convert.ToInt32(new string(three), 2)));
    }

    // The shorter of the other two forms, without zeros at the end unless # keeps them.
    private static string General(double value, Decimals exact, PrintfVerb verb)
    {
        const int SmallestPlainExponent = -4;
        int significant = Math.Max(1, verb.Precision ?? DefaultPrecision);
        Decimals number = verb.Precision is null ? Decimals.Of(value, "R") : exact.Round(significant);
        int shown = Math.Max(number.Digits.Length, verb.Has('#') ? significant : 1);
        int exponent = number.Point - 1;
        if (exponent < SmallestPlainExponent || exponent >= significant)
        {
            return Exponential(number, shown - 1, verb);
        }

        return Fixed(number, Math.Max(0, shown - number.Point), verb);
    }

    private static string Fixed(Decimals number, int fractionDigits, PrintfVerb verb)
    {
        string whole = number.Point > 0 ? number.Range(0, number.Point) : "0";
        return whole + Point(fractionDigits, verb) + number.Range(number.Point, fractionDigits);
    }

    private static string Exponential(Decimals number, int fractionDigits, PrintfVerb verb)
    {
        string exponent = (number.Point - 1).ToString("+00;-00", CultureInfo.InvariantCulture);
        char letter = char.IsUpper(verb.Letter) ? 'E' : 'e';
        return number.Range(0, 1) + Point(fractionDigits, verb) + number.Range(1, fractionDigits) + letter + exponent;
    }

    private static string Point(int fractionDigits, PrintfVerb verb) => fractionDigits > 0 || verb.Has('#') ? "." : "";

    /// <summary>Significant digits without zeros at either end, and how many places the point stands after their start.</summary>
    private sealed record Decimals(string Digits, int Point)
    {
        private static readonly Decimals Zero = new("", 1);

        public static Decimals Of(double value, string format)
        {
            (string digits, double point) = NumberText.Scientific(value.ToString(format, CultureInfo.InvariantCulture));
            return digits.Length == 0 ? Zero : new Decimals(digits, (int)point);
        }

        /// <summary>Keeps the first digits. An exact half goes to the even neighbour.</summary>
        public Decimals Round(int kept)
        {
            if (kept >= Digits.Length)
            {
                return this;
            }

            if (kept < 0)
            {
                return Zero;
            }

            bool isHalf = Digits[kept] == '5' && kept + 1 == Digits.Length;
            bool goesUp = isHalf ? kept > 0 && (Digits[kept - 1] - '0') % 2 == 1 : Digits[kept] >= '5';
            string head = Digits[..kept].TrimEnd(goesUp ? '9' : '0');
            if (!goesUp)
            {
                return head.Length == 0 ? Zero : new Decimals(head, Point);
            }

            return head.Length == 0 ? new Decimals("1", Point + 1) : new Decimals(head[..^1] + (char)(head[^1] + 1), Point);
        }

        /// <summary>Some digits, with zeros for the places on either side of the significant ones.</summary>
        public string Range(int start, int count)
        {
            StringBuilder text = new(count);
            for (int place = start; place < start + count; place++)
            {
                text.Append(place >= 0 && place < Digits.Length ? Digits[place] : '0');
            }

            return text.ToString();
        }
    }
}
