using System.Globalization;
using DataSelect.Plugins;

namespace DataSelect.Expressions;

/// <summary>Values as the strings that <c>tojson</c> and <c>tostring</c> give.</summary>
internal static class JsonStrings
{
    private static readonly JsonStyle Style = new()
    {
        NonFinite = number => number.CanonicalText switch { "NaN" => "null", ['-', ..] => "-1.7976931348623157e+308", _ => "1.7976931348623157e+308" },
        Exponential = Normalize,
    };

    public static string Encode(Node value) => JsonText.ToString(value, Style);

    public static string Display(Node value) => value.IsText ? value.Text : Encode(value);

    // jq keeps the digits of a written number but moves its point, as IEEE decimals do: 100e-2 is 1.00, and 10e2 is 1.0E+3.
    private static string Normalize(string number)
    {
        string[] parts = number.TrimStart('-').Split('e', 'E');
        if (!int.TryParse(parts[1], CultureInfo.InvariantCulture, out int written))
        {
            return number;
        }

        int point = parts[0].IndexOf('.', StringComparison.Ordinal);
        string digits = (point < 0 ? parts[0] : parts[0].Remove(point, 1)).TrimStart('0').PadLeft(1, '0');
        long exponent = (long)written - (point < 0 ? 0 : parts[0].Length - point - 1);
        long adjusted = exponent + digits.Length - 1;
        return (number[0] == '-' ? "-" : "") + (exponent == 0 ? digits
            : exponent < 0 && adjusted >= -6 && digits.PadLeft((int)(1 - exponent), '0') is var padded ? padded.Insert(padded.Length + (int)exponent, ".")
            : (digits.Length > 1 ? digits.Insert(1, ".") : digits) + "E" + adjusted.ToString("+0;-0", CultureInfo.InvariantCulture));
    }
}
