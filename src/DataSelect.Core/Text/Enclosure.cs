using System.Globalization;
using DataSelect.Plugins;

namespace DataSelect;

/// <summary>The string that holds an embedded text. It turns places in that text into places in the file.</summary>
/// <param name="host">Where the string is written.</param>
/// <param name="literal">The text, or null if it is encoded and so cannot stand in the file as it is.</param>
internal sealed class Enclosure(SourceSpan host, SourceText? literal)
{
    // For each line of the text, as far as they stand literally in the file: where it starts in the one and the other.
    private readonly Lazy<(List<int> Inner, List<int> Outer)> _lineStarts = new(() => AlignLines(host, literal));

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
        while (place.Source?.Enclosure is { } enclosure)
        {
            if (enclosure.FindLiterally(place) is not { } outer)
            {
                (_, int line, int column) = place.Source.Locate(place.Start);
                return string.Create(CultureInfo.InvariantCulture, $" (line {line}, column {column} in this string)");
            }

            place = outer;
        }

        return "";
    }

    private static (List<int> Inner, List<int> Outer) AlignLines(SourceSpan host, SourceText? text)
    {
        if (host.Source is not { } file || text is null)
        {
            return ([], []);
        }

        // A block's text starts on the line after its header, and a quoted one on the line of its quote.
        var belowHeader = AlignFrom(file.NextLine(host.Start), host, text);
        if (belowHeader.Inner.Count > 0)
        {
            return belowHeader;
        }

        return AlignFrom(host.Start, host, text);
    }

    private static (List<int> Inner, List<int> Outer) AlignFrom(int outer, SourceSpan host, SourceText text)
    {
        SourceText file = host.Source!;
        (List<int> Inner, List<int> Outer) starts = ([], []);
        for (int inner = 0; inner < text.Length; inner = text.NextLine(inner))
        {
            if (outer > host.End)
            {
                return ([], []);
            }

            ReadOnlySpan<byte> written = file.Utf8[outer..Math.Min(file.LineEnd(outer), host.End)];
            int column = written.LastIndexOf(text.Utf8[inner..text.LineEnd(inner)]);
            if (column < 0)
            {
                return ([], []);
            }

            starts.Inner.Add(inner);
            starts.Outer.Add(outer + column);
            outer = file.NextLine(outer);
        }

        return starts;
    }

    private SourceSpan? FindLiterally(SourceSpan place)
    {
        (List<int> inner, List<int> outer) = _lineStarts.Value;
        if (inner.Count == 0)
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
}
