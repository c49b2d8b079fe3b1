using System.Globalization;
using System.Numerics;

namespace DataSelect;

/// <summary>Turns a hexadecimal, octal or binary integer of any size into decimal digits.</summary>
internal static class RadixNumber
{
    // Changing the base takes quadratic time, so it is bounded.
    private const int MostDigits = 20_000;

    private const int PrefixLength = 2;

    /// <summary>The decimal digits, or null when the text does not start with 0x, 0o or 0b.</summary>
    public static string? ToDecimal(string unsigned) => unsigned switch
    {
        ['0', 'x', ..] => ToDecimal(unsigned.AsSpan(PrefixLength), bitsPerDigit: 4),
        ['0', 'o', ..] => ToDecimal(unsigned.AsSpan(PrefixLength), bitsPerDigit: 3),
        ['0', 'b', ..] => ToDecimal(unsigned.AsSpan(PrefixLength), bitsPerDigit: 1),
        _ => null,
    };

    private static string ToDecimal(ReadOnlySpan<char> digits, int bitsPerDigit)
    {
        if (digits.Length > MostDigits)
        {
            throw new LimitException($"a number that is not decimal is longer than the limit of {MostDigits} digits");
        }

        BigInteger value = 0;
        foreach (char digit in digits)
        {
            value = (value << bitsPerDigit) + ValueOf(digit);
        }

        return value.ToString(CultureInfo.InvariantCulture);
    }

    private static int ValueOf(char digit)
    {
        const int LowerCaseBit = 0x20;
        const int ValueOfA = 10;
        if (char.IsAsciiDigit(digit))
        {
            return digit - '0';
        }

        int lowerCase = digit | LowerCaseBit;
        return ValueOfA + (lowerCase - 'a');
    }
}
