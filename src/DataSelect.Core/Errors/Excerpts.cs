using System.Text;
using DataSelect.Plugins;

namespace DataSelect;

/// <summary>Draws the source line and the caret, for data and queries alike.</summary>
internal static class Excerpts
{
    private const int Context = 60;

    public static string? Render(SourceSpan place)
    {
        if (place.Source is not { Length: > 0 } source)
        {
            return null;
        }

        int start = CharacterStart(source, Math.Clamp(place.Start, 0, source.Length));
        (int lineStart, int lineEnd) = (source.LineStart(start), source.LineEnd(start));
        if (lineStart == lineEnd)
        {
            return null;
        }

        int from = CharacterStart(source, Math.Max(lineStart, start - Context));
        int to = CharacterStart(source, Math.Min(lineEnd, start + Context));
        string before = (from > lineStart ? "..." : "") + Printable(source.Slice(from, start));
        string after = Printable(source.Slice(start, to)) + (to < lineEnd ? "..." : "");
        int marked = Utf8Text.CountCodePoints(source.Utf8[start..Math.Clamp(place.End, start, to)]);
        return $"  {before}{after}\n  {new string(' ', before.EnumerateRunes().Count())}{new string('^', Math.Max(1, marked))}";
    }

    private static int CharacterStart(SourceText source, int offset)
    {
        while ((source[offset] & 0xC0) == 0x80)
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
            shown.Append(character == '\t' ? ' ' : char.IsControl(character) ? '?' : character);
        }

        return shown.ToString();
    }
}
