using System.Buffers;
using System.Globalization;
using System.Text.RegularExpressions;

namespace DataSelect.Formats;

/// <summary>What YamlDotNet is given to read: the source, with stand-ins of the same length where it would misread valid YAML 1.2.</summary>
internal sealed partial class YamlInput(ReadContext context)
{
    /// <summary>Ordinary characters in YAML 1.2, which the scanner takes for line ends as 1.1 did.</summary>
    private const string OldLineEnds = "\u0085\u2028\u2029";

    private static readonly SearchValues<byte> Controls = SearchValues.Create([.. Enumerable.Range(1, 31).Where(code => code is not (9 or 10 or 13)).Select(code => (byte)code)]);

    private readonly SourceText _source = context.Source;
    private string _standIns = "";

    public TextReader CreateReader()
    {
        ReadOnlySpan<byte> utf8 = _source.Utf8;
        if ((utf8.Contains((byte)0) ? utf8.IndexOf((byte)0) : context.Strict ? utf8.IndexOfAny(Controls) : -1) is >= 0 and int control)
        {
            throw context.Error(control, "YAML allows this control character only as an escape in double quotes");
        }

        bool hasOldLineEnds = utf8.IndexOf("\u0085"u8) >= 0 || utf8.IndexOf("\u2028"u8) >= 0 || utf8.IndexOf("\u2029"u8) >= 0;
        bool hasSpacedLines = utf8.Contains((byte)'\t') || utf8.IndexOf("  \n"u8) >= 0 || utf8.IndexOf("  \r"u8) >= 0 || utf8.EndsWith(" "u8);
        bool hasStars = YamlStars.MayMislead(_source);
        bool hasMarks = utf8.IndexOf("\uFEFF---"u8) >= 0;
        if (!hasOldLineEnds && !hasSpacedLines && !hasStars && !hasMarks)
        {
            return new SourceReader(_source);
        }

        string text = hasMarks ? MarkBeforeDocument().Replace(_source.ToString(), "--- ") : _source.ToString();
        _standIns = hasOldLineEnds || hasStars ? UnusedCharacters(text) : "";
        text = hasSpacedLines ? MendBlankLines(text) : text;
        text = Exchange(text, OldLineEnds, _standIns);
        bool hasStandInForStar = _standIns.Length > OldLineEnds.Length;
        return new StringReader(hasStars && hasStandInForStar ? YamlStars.Mask(text, _standIns[^1]) : text);
    }

    public string Restore(string value) => _standIns.Length == 0 ? value : Exchange(value, _standIns, OldLineEnds + "*");

    private static string Exchange(string text, string from, string to) => from.Zip(to).Aggregate(text, (result, pair) => result.Replace(pair.First, pair.Second));

    private static string UnusedCharacters(string text)
    {
        HashSet<char> used = [.. text.Where(c => c >= '\uE000'), .. PrivateEscape().Matches(text).Select(found => (char)int.Parse(found.Groups[1].ValueSpan, NumberStyles.HexNumber, CultureInfo.InvariantCulture))];
        return string.Concat(Enumerable.Range(0xE000, 0x1900).Select(code => (char)code).Where(c => !used.Contains(c)).Take(OldLineEnds.Length + 1));
    }

    // The scanner refuses a tab on a line that has no content, and spaces on a blank first line of a block scalar.
    private static string MendBlankLines(string text)
    {
        // A last line of only spaces counts as a line.
        text += text.TrimEnd(' ') is [.., '\n' or '\r'] and var trimmed && trimmed.Length < text.Length ? "\n" : "";
        char[] mended = text.ToCharArray();
        (int parentIndent, int contentIndent, int headerEnd) = (int.MaxValue, 0, -1);
        for (int start = 0, end; start < text.Length; start = end + (text.AsSpan(end).StartsWith("\r\n") ? 2 : 1))
        {
            end = text.AsSpan(start).IndexOfAny('\n', '\r') is >= 0 and int length ? start + length : text.Length;
            ReadOnlySpan<char> line = text.AsSpan(start, end - start);
            int spaces = line.Length - line.TrimStart(' ').Length;
            if (spaces == line.Length)
            {
                continue;
            }

            bool inBlock = spaces > parentIndent && spaces >= contentIndent && !(line.StartsWith("---") || line.StartsWith("..."));
            if (headerEnd >= 0)
            {
                contentIndent = spaces;
                MoveSpacesToHeader(mended, headerEnd, start, inBlock ? spaces : int.MaxValue);
            }

            bool followsHeader = headerEnd >= 0;
            headerEnd = -1;
            if (!inBlock && line.TrimStart(" \t") is [] or ['#', ..])
            {
                mended.AsSpan(start, followsHeader ? 0 : line.Length - line.TrimStart(" \t").Length).Fill(' ');
                parentIndent = int.MaxValue;
            }
            else if (!inBlock)
            {
                Match header = line.ContainsAny('|', '>') ? BlockHeader().Match(line.ToString()) : Match.Empty;
                parentIndent = !header.Success ? int.MaxValue : header.Groups["alone"].Success ? -1 : spaces;
                (contentIndent, headerEnd) = (0, header.Success && !header.Groups["digit"].Success ? end : -1);
            }
        }

        if (headerEnd >= 0 && headerEnd < text.Length)
        {
            MoveSpacesToHeader(mended, headerEnd, text.Length, int.MaxValue);
        }

        return new string(mended);
    }

    // Spaces mean nothing on either line, as long as the blank one has no more of them than the content.
    private static void MoveSpacesToHeader(char[] text, int headerEnd, int contentStart, int contentIndent)
    {
        int blank = headerEnd + (text.AsSpan(headerEnd).StartsWith("\r\n") ? 2 : 1);
        int spaces = text.AsSpan(blank, contentStart - blank).IndexOfAnyExcept(' ');
        if (spaces > 0 && spaces <= contentIndent)
        {
            text.AsSpan(headerEnd, blank - headerEnd).CopyTo(text.AsSpan(headerEnd + spaces));
            text.AsSpan(headerEnd, spaces).Fill(' ');
        }
    }

    [GeneratedRegex(@"(?:(?<alone>^(?:---)?[ \t]*)|[-?:][ \t]+)(?:[&!]\S*[ \t]+){0,2}[|>](?:[-+]|(?<digit>[1-9])){0,2}(?:[ \t]+#.*|[ \t]*)$")]
    private static partial Regex BlockHeader();

    /// <summary>Files that are joined keep their byte order marks, which YAML allows before each document and the scanner does not.</summary>
    [GeneratedRegex(@"\uFEFF(?<=(?:^|[\r\n])\uFEFF)---(?=[ \t\r\n]|\z)")]
    private static partial Regex MarkBeforeDocument();

    [GeneratedRegex(@"\\(?:u|U0000)([EeFf][0-9A-Fa-f]{3})")]
    private static partial Regex PrivateEscape();
}
