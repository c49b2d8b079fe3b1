using System.Globalization;
using System.Numerics;

namespace DataSelect;

/// <summary>Works on numbers as text, so that no digit is lost to a binary type.</summary>
internal static class NumberText
{
    private const string LongestNonFinite = "-Infinity";

    /// <summary>Whether the text follows JSON's number grammar. Works on characters and on UTF-8 bytes.</summary>
    public static bool IsJson<T>(ReadOnlySpan<T> text)
        where T : IBinaryInteger<T>
    {
        int start = At(text, 0) == '-' ? 1 : 0;
        int end = SkipDigits(text, start);
        if (end == start)
        {
            return false;
        }

        bool hasLeadingZero = At(text, start) == '0' && end > start + 1;
        if (hasLeadingZero)
        {
            return false;
        }

        if (At(text, end) == '.')
        {
            int fractionStart = end + 1;
            end = SkipDigits(text, fractionStart);
            if (end == fractionStart)
            {
                return false;
            }
        }

        return IsExponentOrEnd(text, end);
    }

    /// <summary>
    /// Whether the text is a decimal number as people type one: <c>+5</c>, <c>007</c> and <c>.5</c> count.
    /// </summary>
    public static bool IsDecimal(ReadOnlySpan<char> text)
    {
        int start = SkipSign(text, 0);
        int end = SkipDigits(text, start);
        int digitCount = end - start;
        if (At(text, end) == '.')
        {
            int fractionStart = end + 1;
            end = SkipDigits(text, fractionStart);
            digitCount += end - fractionStart;
        }

        return digitCount > 0 && IsExponentOrEnd(text, end);
    }

    public static bool IsInteger(string canonical) =>
        !canonical.AsSpan().TrimStart('-').ContainsAnyExceptInRange('0', '9');

    public static bool IsFinite(string canonical) => char.IsAsciiDigit(canonical[^1]);

    public static string AsFloat(string canonical) => IsInteger(canonical) ? canonical + ".0" : canonical;

    /// <summary>The canonical name of a value that is not finite, or null for any other text.</summary>
    public static string? NonFinite(string text)
    {
        if (text.Length > LongestNonFinite.Length)
        {
            return null;
        }

        string word = text.TrimStart('+', '-').TrimStart('.');
        return word.ToUpperInvariant() switch
        {
            "NAN" => "NaN",
            "INF" or "INFINITY" when text.StartsWith('-') => "-Infinity",
            "INF" or "INFINITY" => "Infinity",
            _ => null,
        };
    }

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
        string unsigned = text.TrimStart('+', '-').Replace("_", "", StringComparison.Ordinal);
        if (RadixNumber.ToDecimal(unsigned) is { } digits)
        {
            return sign + digits;
        }

        return CanonicalDecimal(sign, unsigned);
    }

    /// <summary>Orders two canonical numbers exactly, however many digits they have. NaN comes first.</summary>
    public static int Compare(string left, string right)
    {
        double leftValue = double.Parse(left, CultureInfo.InvariantCulture);
        double rightValue = double.Parse(right, CultureInfo.InvariantCulture);
        int order = leftValue.CompareTo(rightValue);
        if (order != 0 || left == right)
        {
            return order;
        }

        // A number such as 1e999 has the same double as infinity, but is nearer to zero.
        if (!IsFinite(left))
        {
            return SignOf(left);
        }

        if (!IsFinite(right))
        {
            return -SignOf(left);
        }

        return CompareDigits(left, right);
    }

    /// <summary>The significant digits, and how many places the point stands after the start of them.</summary>
    /// <remarks>120.5 gives "1205" and 3, and 0.05 gives "5" and -1. Zero has no significant digits.</remarks>
    public static (string Digits, double Scale) Scientific(string canonical)
    {
        string[] parts = canonical.TrimStart('-').Split('e', 'E');
        double exponent = 0;
        if (parts.Length > 1)
        {
            exponent = double.Parse(parts[1], CultureInfo.InvariantCulture);
        }

        string digits = parts[0];
        int wholeDigits = digits.Length;
        int point = digits.IndexOf('.', StringComparison.Ordinal);
        if (point >= 0)
        {
            digits = digits.Remove(point, 1);
            wholeDigits = point;
        }

        string significant = digits.TrimStart('0');
        int leadingZeros = digits.Length - significant.Length;
        return (significant.TrimEnd('0'), exponent + wholeDigits - leadingZeros);
    }

    private static int CompareDigits(string left, string right)
    {
        (string leftDigits, double leftScale) = Scientific(left);
        (string rightDigits, double rightScale) = Scientific(right);
        int leftSign = leftDigits.Length == 0 ? 0 : SignOf(left);
        int rightSign = rightDigits.Length == 0 ? 0 : SignOf(right);
        if (leftSign != rightSign)
        {
            return leftSign.CompareTo(rightSign);
        }

        // Of two negative numbers, the one with the greater magnitude comes first.
        if (leftScale != rightScale)
        {
            return leftSign * leftScale.CompareTo(rightScale);
        }

        return leftSign * Math.Sign(string.CompareOrdinal(leftDigits, rightDigits));
    }

    private static int SignOf(string canonical) => canonical[0] == '-' ? -1 : 1;

    // JSON allows no leading zeros, and needs a digit on each side of the point.
    private static string CanonicalDecimal(string sign, string unsigned)
    {
        int wholeEnd = SkipDigits(unsigned.AsSpan(), 0);
        string whole = unsigned[..wholeEnd].TrimStart('0');
        if (whole.Length == 0)
        {
            whole = "0";
        }

        string rest = unsigned[wholeEnd..];
        bool hasBarePoint = rest.StartsWith('.') && !char.IsAsciiDigit(At(rest.AsSpan(), 1));
        if (hasBarePoint)
        {
            rest = rest.Insert(1, "0");
        }

        return sign + whole + rest;
    }

    private static bool IsExponentOrEnd<T>(ReadOnlySpan<T> text, int at)
        where T : IBinaryInteger<T>
    {
        if (At(text, at) is not ('e' or 'E'))
        {
            return at == text.Length;
        }

        int digitsStart = SkipSign(text, at + 1);
        return digitsStart < text.Length && SkipDigits(text, digitsStart) == text.Length;
    }

    private static int SkipSign<T>(ReadOnlySpan<T> text, int at)
        where T : IBinaryInteger<T>
    {
        return At(text, at) is '-' or '+' ? at + 1 : at;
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

    /// <summary>The character or byte at an offset, or NUL past the end.</summary>
    private static char At<T>(ReadOnlySpan<T> text, int at)
        where T : IBinaryInteger<T>
    {
        return at < text.Length ? (char)ushort.CreateTruncating(text[at]) : '\0';
    }
}
