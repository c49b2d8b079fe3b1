namespace DataSelect.Expressions;

/// <summary>The base32 encoding of RFC 4648, which the framework lacks.</summary>
internal static class Base32
{
    private const string Alphabet = "ABCDEFGHIJKLMNOPQRSTUVWXYZ234567";
    private const char Padding = '=';
    private const int BitsPerByte = 8;
    private const int BitsPerDigit = 5;
    private const int DigitsPerBlock = 8;

    public static string Encode(byte[] bytes)
    {
        // An extra zero byte supplies the bits that the last digit may lack.
        int digitCount = DivideRoundingUp(bytes.Length * BitsPerByte, BitsPerDigit);
        IEnumerable<byte> digits = Regroup([.. bytes, 0], BitsPerByte, BitsPerDigit).Take(digitCount);
        string text = string.Concat(digits.Select(digit => Alphabet[digit]));

        int blockCount = DivideRoundingUp(digitCount, DigitsPerBlock);
        return text.PadRight(blockCount * DigitsPerBlock, Padding);
    }

    /// <summary>Null when the text has a character that is not a digit. The padding may be left out.</summary>
    public static byte[]? Decode(string text)
    {
        string unpadded = text.TrimEnd(Padding);
        byte[] digits = new byte[unpadded.Length];
        for (int i = 0; i < digits.Length; i++)
        {
            int digit = Alphabet.IndexOf(unpadded[i], StringComparison.Ordinal);
            if (digit < 0)
            {
                return null;
            }

            digits[i] = (byte)digit;
        }

        return [.. Regroup(digits, BitsPerDigit, BitsPerByte)];
    }

    private static int DivideRoundingUp(int dividend, int divisor) => (dividend + divisor - 1) / divisor;

    // Cuts a run of bits into groups of another width, and drops what is left over.
    private static IEnumerable<byte> Regroup(byte[] groups, int oldWidth, int newWidth)
    {
        int newGroupMask = (1 << newWidth) - 1;

        // New bits come in at the low end, and the lowest "pendingCount" of them are still to be given out.
        int bits = 0;
        int pendingCount = 0;
        foreach (byte group in groups)
        {
            bits = (bits << oldWidth) | group;
            pendingCount += oldWidth;
            while (pendingCount >= newWidth)
            {
                pendingCount -= newWidth;
                yield return (byte)((bits >> pendingCount) & newGroupMask);
            }
        }
    }
}
