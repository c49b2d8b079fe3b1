using System.Text;
using DataSelect.Plugins;

namespace DataSelect;

/// <summary>Draws the source line and the caret, for data and queries alike.</summary>
internal static class Excerpts
{
    // A long line is cut this far before and after the place.
    private const int ContextBytes = 60;

    private const string Ellipsis = "...";

    /// <summary>The line and, below it, the carets. Null when the place has no source or its line is empty.</summary>
    public static string? Render(SourceSpan place)
    {
        if (place.Source is not { Length: > 0 } source)
        {
            return null;
        }

        int start = CharacterStart(source, Math.Clamp(place.Start, 0, source.Length));
        int lineStart = source.LineStart(start);
        int lineEnd = source.LineEnd(start);
        if (lineStart == lineEnd)
        {
            return null;
        }

        int shownStart = CharacterStart(source, Math.Max(lineStart, start - ContextBytes));
        string before = Printable(source.Slice(shownStart, start));
        if (shownStart > lineStart)
        {
            before = Ellipsis + before;
        }

        int shownEnd = CharacterStart(source, Math.Min(lineEnd, start + ContextBytes));
        string after = Printable(source.Slice(start, shownEnd));
        if (shownEnd < lineEnd)
        {
            after += Ellipsis;
        }

        int markedEnd = Math.Clamp(place.End, start, shownEnd);
        return $"  {before}{after}\n  {Carets(before, marked: source.Utf8[start..markedEnd])}";
    }

    /// <summary>A space for each character before the place, then a caret for each in it, and at least one.</summary>
    private static string Carets(string before, ReadOnlySpan<byte> marked)
    {
        int spaces = before.EnumerateRunes().Count();
        int carets = Math.Max(1, Utf8Text.CountCodePoints(marked));
        return new string(' ', spaces) + new string('^', carets);
    }

    private static int CharacterStart(SourceText source, int offset)
    {
        while (Utf8Text.IsContinuation((byte)source[offset]))
        {
            offset--;
        }

        return offset;
    }

    // Control characters from a file must not reach the terminal that shows the message.
    private static string Printable(string text)
    {
        StringBuilder shown = new(text.Length);
        foreach (char character in text)
        {
            shown.Append(Printable(character));
        }

        return shown.ToString();
    }

    private static char Printable(char character)
    {
        if (character == '\t')
        {
            return ' ';
        }

        return char.IsControl(character) ? '?' : character;
    }
}
