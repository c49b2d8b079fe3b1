using System.Text;

namespace DataSelect;

/// <summary>UTF-8 that refuses broken text instead of replacing it with U+FFFD.</summary>
internal static class Utf8Text
{
    // Every byte of a character after its first has the form 10xxxxxx.
    private const int ContinuationMask = 0b1100_0000;
    private const int ContinuationBits = 0b1000_0000;

    private static readonly UTF8Encoding Strict =
        new(encoderShouldEmitUTF8Identifier: false, throwOnInvalidBytes: true);

    public static byte[] Encode(string text)
    {
        try
        {
            return Strict.GetBytes(text);
        }
        catch (EncoderFallbackException)
        {
            throw HalfPair();
        }
    }

    public static ConversionException HalfPair() =>
        new("the text holds half of a surrogate pair, which is not a character");

    /// <summary>Whether a byte continues a character instead of starting one.</summary>
    public static bool IsContinuation(byte unit) => (unit & ContinuationMask) == ContinuationBits;

    public static int CountCodePoints(ReadOnlySpan<byte> utf8)
    {
        if (Ascii.IsValid(utf8))
        {
            return utf8.Length;
        }

        int count = 0;
        foreach (byte unit in utf8)
        {
            count += IsContinuation(unit) ? 0 : 1;
        }

        return count;
    }
}
