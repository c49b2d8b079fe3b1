using System.Globalization;
using System.Numerics;

namespace DataSelect;

/// <summary>Works on numbers as text, so that no digit is lost to a binary type.</summary>
internal static class NumberText
{
    // Changing the base takes quadratic time, so it is bounded.
    private const int LongestRadixNumber = 20_000;

    /// <summary>Whether the text follows JSON's number grammar. Works on characters and on UTF-8 bytes.</summary>
    public static bool IsJson<T>(ReadOnlySpan<T> text)
        where T : IBinaryInteger<T>
    {
        int start = At(text, 0) == '-' ? 1 : 0;
        int end = SkipDigits(text, start);
        if (end == start || (At(text, start) == '0' && end > start + 1))
        {
            return false;
        }

        if (At(text, end) == '.')
        {
            (start, end) = (end + 1, SkipDigits(text, end + 1));
        }

        return end > start && IsExponentOrEnd(text, end);
    }

    /// <summary>Whether the text is a decimal number as people type one: <c>+5</c>, <c>007</c> and <c>.5</c> count.</summary>
    public static bool IsDecimal(ReadOnlySpan<char> text)
    {
        int start = At(text, 0) is '-' or '+' ? 1 : 0;
        int end = SkipDigits(text, start);
        int digits = end - start;
        if (At(text, end) == '.')
        {
            (start, end) = (end + 1, SkipDigits(text, end + 1));
            digits += end - start;
        }

        return digits > 0 && IsExponentOrEnd(text, end);
    }

    public static bool IsInteger(string canonical) => !canonical.AsSpan().TrimStart('-').ContainsAnyExceptInRange('0', '9');

    public static bool IsFinite(string canonical) => char.IsAsciiDigit(canonical[^1]);

    public static string AsFloat(string canonical) => IsInteger(canonical) ? canonical + ".0" : canonical;

    /// <summary>The canonical name of a value that is not finite, or null for any other text.</summary>
    public static string? NonFinite(string text) => text.Length > 9 ? null : text.TrimStart('+', '-').TrimStart('.').ToUpperInvariant() switch
    {
        "NAN" => "NaN",
        "INF" or "INFINITY" => text[0] == '-' ? "-Infinity" : "Infinity",
        _ => null,
    };

    /// <summary>The JSON spelling of a number from any format, with the same digits.</summary>
    public static string Canonical(string text)
    {
        if (IsJson(text.AsSpan()))
        {
            return text;
        }

        if (NonFinite(text) is { } name)
        {
            return name;
        }

        string sign = text.StartsWith('-') ? "-" : "";
        string digits = text.TrimStart('+', '-').Replace("_", "", StringComparison.Ordinal);
        if (digits is ['0', 'x' or 'o' or 'b', ..])
        {
            return sign + FromRadix(digits.AsSpan(2), digits[1] switch { 'x' => 4, 'o' => 3, _ => 1 });
        }

        int wholeEnd = SkipDigits(digits.AsSpan(), 0);
        string whole = digits[..wholeEnd].TrimStart('0');
        string rest = digits[wholeEnd..];
        bool bareDot = rest is ['.', ..] && SkipDigits(rest.AsSpan(), 1) == 1;
        return sign + (whole.Length == 0 ? "0" : whole) + (bareDot ? rest.Insert(1, "0") : rest);
    }

    /// <summary>Orders two canonical numbers exactly, however many digits they have. NaN comes first.</summary>
    public static int Compare(string left, string right)
    {
        int rough = double.Parse(left, CultureInfo.InvariantCulture).CompareTo(double.Parse(right, CultureInfo.InvariantCulture));
        if (rough != 0 || left == right)
        {
            return rough;
        }

        int sign = left[0] == '-' ? -1 : 1;
        if (!IsFinite(left) || !IsFinite(right))
        {
            return IsFinite(left) ? -sign : sign;
        }

        (string leftDigits, double leftScale) = Scientific(left);
        (string rightDigits, double rightScale) = Scientific(right);
        int leftSign = leftDigits.Length == 0 ? 0 : sign;
        int rightSign = rightDigits.Length == 0 ? 0 : right[0] == '-' ? -1 : 1;
        return leftSign != rightSign ? leftSign.CompareTo(rightSign)
            : leftSign * (leftScale != rightScale ? leftScale.CompareTo(rightScale) : Math.Sign(string.CompareOrdinal(leftDigits, rightDigits)));
    }

    /// <summary>The significant digits, and how many places the point stands after the start of them.</summary>
    public static (string Digits, double Scale) Scientific(string canonical)
    {
        string[] parts = canonical.TrimStart('-').Split('e', 'E');
        int dot = parts[0].IndexOf('.', StringComparison.Ordinal);
        string all = dot < 0 ? parts[0] : parts[0].Remove(dot, 1);
        string significant = all.TrimStart('0');
        double exponent = parts.Length > 1 ? double.Parse(parts[1], CultureInfo.InvariantCulture) : 0;
        return (significant.TrimEnd('0'), exponent + (dot < 0 ? all.Length : dot) - (all.Length - significant.Length));
    }

    private static string FromRadix(ReadOnlySpan<char> digits, int bitsPerDigit)
    {
        if (digits.Length > LongestRadixNumber)
        {
            throw new LimitException($"a number that is not decimal is longer than the limit of {LongestRadixNumber} digits");
        }

        BigInteger value = 0;
        foreach (char digit in digits)
        {
            value = (value << bitsPerDigit) + (char.IsAsciiDigit(digit) ? digit - '0' : (digit | 0x20) - 'a' + 10);
        }

        return value.ToString(CultureInfo.InvariantCulture);
    }

    private static bool IsExponentOrEnd<T>(ReadOnlySpan<T> text, int at)
        where T : IBinaryInteger<T>
    {
        if (At(text, at) is not ('e' or 'E'))
        {
            return at == text.Length;
        }

        int digits = at + (At(text, at + 1) is '-' or '+' ? 2 : 1);
        return digits < text.Length && SkipDigits(text, digits) == text.Length;
    }

    private static int SkipDigits<T>(ReadOnlySpan<T> text, int at)
        where T : IBinaryInteger<T>
    {
        while (char.IsAsciiDigit(At(text, at)))
        {
            at++;
        }

        return at;
    }

    private static char At<T>(ReadOnlySpan<T> text, int at)
        where T : IBinaryInteger<T> => at < text.Length ? (char)ushort.CreateTruncating(text[at]) : '\0';
}
