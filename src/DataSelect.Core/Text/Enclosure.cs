using System.Globalization;
using DataSelect.Plugins;

namespace DataSelect;

/// <summary>The string that holds an embedded text. It turns places in that text into places in the file.</summary>
/// <param name="host">Where the string is written.</param>
/// <param name="literal">The text, or null if it is encoded and so cannot stand in the file as it is.</param>
internal sealed class Enclosure(SourceSpan host, SourceText? literal)
{
    // Null unless every line of the text stands literally in the file.
    private readonly Lazy<LineStarts?> _lineStarts = new(() => AlignLines(host, literal));

    private bool IsEncoded => literal is null;

    private SourceSpan Host => host.StartOnly;

    /// <summary>The place in the file: the very one where the text stands literally, else that of its string.</summary>
    public static SourceSpan InFile(SourceSpan place)
    {
        while (place.Source?.Enclosure is { } enclosure)
        {
            place = enclosure.FindLiterally(place) ?? enclosure.Host;
        }

        return place;
    }

    /// <summary>What a message must add where <see cref="InFile"/> can point only at the string.</summary>
    public static string Note(SourceSpan place)
    {
        // Decoded text is one value until a format reads it, so a position in it would say nothing.
        if (place.Source?.Enclosure is { IsEncoded: true })
        {
            return "";
        }

        while (place.Source?.Enclosure is { } enclosure)
        {
            if (enclosure.FindLiterally(place) is not { } outer)
            {
                return PositionIn(place.Source, place.Start);
            }

            place = outer;
        }

        return "";
    }

    private static string PositionIn(SourceText text, int offset)
    {
        (_, int line, int column) = text.Locate(offset);
        return string.Create(CultureInfo.InvariantCulture, $" (line {line}, column {column} in this string)");
    }

    private static LineStarts? AlignLines(SourceSpan host, SourceText? text)
    {
        if (host.Source is not { } file || text is not { Length: > 0 })
        {
            return null;
        }

        // A block's text starts on the line after its header, and a quoted one on the line of its quote.
        return AlignFrom(file.NextLine(host.Start), host, text) ?? AlignFrom(host.Start, host, text);
    }

    private static LineStarts? AlignFrom(int outer, SourceSpan host, SourceText text)
    {
        SourceText file = host.Source!;
        LineStarts starts = new([], []);
        for (int inner = 0; inner < text.Length; inner = text.NextLine(inner))
        {
            if (outer > host.End)
            {
                return null;
            }

            ReadOnlySpan<byte> written = file.Utf8[outer..Math.Min(file.LineEnd(outer), host.End)];
            int column = written.LastIndexOf(text.Utf8[inner..text.LineEnd(inner)]);
            if (column < 0)
            {
                return null;
            }

            starts.Inner.Add(inner);
            starts.Outer.Add(outer + column);
            outer = file.NextLine(outer);
        }

        return starts;
    }

    private SourceSpan? FindLiterally(SourceSpan place)
    {
        if (_lineStarts.Value is not (List<int> inner, List<int> outer))
        {
            return null;
        }

        int found = inner.BinarySearch(Math.Max(0, place.Start));
        int line = found >= 0 ? found : ~found - 1;
        int lineEnd = literal!.LineEnd(inner[line]);
        int shift = outer[line] - inner[line];
        int start = Math.Min(place.Start, lineEnd) + shift;
        int end = Math.Min(place.End, lineEnd) + shift;
        return new SourceSpan(host.Source, start, start, end);
    }

    /// <summary>Where each line of the text starts, in the text and in the file.</summary>
    private sealed record LineStarts(List<int> Inner, List<int> Outer);
}
