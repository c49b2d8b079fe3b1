using System.Text;

namespace DataSelect.Patterns;

/// <summary>Reads a pattern by code points. Running out of text is an <see cref="ArgumentException"/>.</summary>
internal static class PatternScanning
{
    public static int TakeCodePoint(this QueryScanner scanner)
    {
        if (scanner.AtEnd || !Rune.TryGetRuneAt(scanner.Text.Value, scanner.Position, out Rune rune))
        {
            throw new ArgumentException("the pattern ends too early");
        }

        scanner.Position += rune.Utf16SequenceLength;
        return rune.Value;
    }

    /// <summary>Returns the text before the first of the closers, and moves past that closer.</summary>
    public static string TakeUntil(this QueryScanner scanner, params char[] closers)
    {
        string text = scanner.TakeWhile(c => !closers.Contains(c));
        scanner.TakeCodePoint();
        return text;
    }
}
