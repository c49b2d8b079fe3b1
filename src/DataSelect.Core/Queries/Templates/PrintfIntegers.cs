using System.Globalization;
using System.Numerics;

namespace DataSelect.Templates;

/// <summary>Integers as Go's <c>printf</c> spells them, for <c>%d</c>, <c>%b</c>, <c>%o</c> and <c>%x</c>.</summary>
internal static class PrintfIntegers
{
    private const int BitsPerOctalDigit = 3;

    public static string Spell(PrintfVerb verb, BigInteger value)
    {
        if (verb.Precision == 0 && value.IsZero)
        {
            return verb.PadWithSpaces("");
        }

        string sign = verb.Sign(isNegative: value.Sign < 0);
        string digits = Digits(BigInteger.Abs(value), verb.Letter);
        string padded = digits.PadLeft(LeastDigits(verb, sign), '0');
        return verb.PadWithSpaces(sign + Prefix(verb, padded) + padded);
    }

    // The zero flag stands for a precision that fills the width, and a precision turns it off.
    private static int LeastDigits(PrintfVerb verb, string sign)
    {
        if (verb.Precision is int precision)
        {
            return precision;
        }

        if (verb.PadsWithZeros)
        {
            return Math.Max(0, verb.Width - sign.Length);
        }

        return 0;
    }

    private static string Prefix(PrintfVerb verb, string digits)
    {
        bool needsOctalZero = verb.IsAlternate && digits[0] != '0';
        return verb.Letter switch
        {
            'b' or 'x' or 'X' when verb.IsAlternate => "0" + verb.Letter,
            'o' when needsOctalZero => "0",
            'O' when needsOctalZero => "0o0",
            'O' => "0o",
            _ => "",
        };
    }

    private static string Digits(BigInteger value, char letter)
    {
        string digits = letter switch
        {
            'o' or 'O' => Octal(value),
            _ => value.ToString(letter.ToString(), CultureInfo.InvariantCulture),
        };

        // The framework writes 255 as 0ff, to show that it is positive.
        return digits.TrimStart('0').PadLeft(1, '0');
    }

    // The framework has no octal format, so the bits are read in threes.
    private static string Octal(BigInteger value)
    {
        string bits = value.ToString("b", CultureInfo.InvariantCulture);
        int digitCount = (bits.Length + BitsPerOctalDigit - 1) / BitsPerOctalDigit;
        IEnumerable<char[]> groups = bits.PadLeft(digitCount * BitsPerOctalDigit, '0').Chunk(BitsPerOctalDigit);
        return string.Concat(groups.Select(group => Convert.ToInt32(new string(group), fromBase: 2)));
    }
}
