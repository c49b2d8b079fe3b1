using System.Globalization;
using DataSelect.Plugins;

namespace DataSelect.Expressions;

/// <summary>Values as the strings that <c>tojson</c> and <c>tostring</c> give.</summary>
internal static class JsonStrings
{
    private const string LargestDouble = "1.7976931348623157e+308";

    // A number below 10 to this power keeps its exponent.
    private const int SmallestPlainMagnitude = -6;

    private static readonly JsonStyle Style = new() { NonFinite = SpellNonFinite, Exponential = SpellExponential };

    public static string Encode(Node value) => JsonText.ToString(value, Style);

    /// <summary>A string as it is, and anything else as JSON.</summary>
    public static string Display(Node value) => value.IsText ? value.Text : Encode(value);

    private static string SpellNonFinite(ScalarNode number) => number.CanonicalText switch
    {
        "NaN" => "null",
        ['-', ..] => "-" + LargestDouble,
        _ => LargestDouble,
    };

    // jq keeps the digits of a written number but moves its point, as IEEE decimals do:
    // 100e-2 is 1.00, and 10e2 is 1.0E+3.
    private static string SpellExponential(string number)
    {
        string[] mantissaAndExponent = number.TrimStart('-').Split('e', 'E');
        if (!int.TryParse(mantissaAndExponent[1], CultureInfo.InvariantCulture, out int writtenExponent))
        {
            return number;
        }

        string digits = mantissaAndExponent[0];
        long exponent = writtenExponent;
        int point = digits.IndexOf('.', StringComparison.Ordinal);
        if (point >= 0)
        {
            digits = digits.Remove(point, 1);
            exponent -= digits.Length - point;
        }

        string sign = number.StartsWith('-') ? "-" : "";
        string significantDigits = digits.TrimStart('0').PadLeft(1, '0');
        return sign + SpellScaled(significantDigits, exponent);
    }

    // Spells the integer that has these digits, times 10 to the power of the exponent.
    private static string SpellScaled(string digits, long exponent)
    {
        if (exponent == 0)
        {
            return digits;
        }

        long magnitude = exponent + digits.Length - 1;
        if (exponent < 0 && magnitude >= SmallestPlainMagnitude)
        {
            int decimals = (int)-exponent;
            string padded = digits.PadLeft(decimals + 1, '0');
            return padded.Insert(padded.Length - decimals, ".");
        }

        string mantissa = digits.Length > 1 ? digits.Insert(1, ".") : digits;
        return mantissa + "E" + magnitude.ToString("+0;-0", CultureInfo.InvariantCulture);
    }
}
