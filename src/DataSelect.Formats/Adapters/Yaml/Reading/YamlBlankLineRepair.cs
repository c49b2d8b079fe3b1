using System.Text.RegularExpressions;

namespace DataSelect.Formats;

/// <summary>Rewrites the whitespace on lines without content, where YamlDotNet's scanner would misread it.</summary>
/// <remarks>
/// <code>
/// The input         The scanner                    It is given
/// "a: 1\n\t\nb: 2"  refuses the tab                "a: 1\n \nb: 2"
/// "a: |\n  \n  x"   refuses the first two spaces   "a: |  \n\n  x"
/// "a: |+\n  x\n  "  leaves out the last line       "a: |+\n  x\n  \n"
/// </code>
/// Inside a block scalar, tabs are content and must stay. So this follows where block scalars start and end.
/// </remarks>
internal sealed partial class YamlBlankLineRepair
{
    // No line is indented this far.
    private const int Endless = int.MaxValue;

    private readonly string _text;
    private readonly char[] _mended;

    // The lines of the open block scalar are indented more than its parent, and at least as far as its first line.
    // Outside a block scalar, the parent's indentation is endless.
    private int _parentIndent = Endless;
    private int _contentIndent;

    // Where the header line of a block scalar ends, while the line that sets its indentation is still to come.
    private int? _headerEnd;

    private YamlBlankLineRepair(string text)
    {
        _text = text;
        _mended = text.ToCharArray();
    }

    /// <summary>A quick test that rules out most texts.</summary>
    public static bool MayMislead(SourceText source)
    {
        ReadOnlySpan<byte> utf8 = source.Utf8;
        return utf8.Contains((byte)'\t')
            || utf8.IndexOf("  \n"u8) >= 0
            || utf8.IndexOf("  \r"u8) >= 0
            || utf8.EndsWith(" "u8);
    }

    public static string Mend(string text)
    {
        bool endsInLineOfSpaces = text.EndsWith(' ') && text.AsSpan().TrimEnd(' ') is [.., '\n' or '\r'];
        if (endsInLineOfSpaces)
        {
            text += "\n";
        }

        return new YamlBlankLineRepair(text).MendLines();
    }

    [GeneratedRegex(
        @"(?:(?<alone>^(?:---)?[ \t]*)|[-?:][ \t]+)" // The start of a line or document, or else an indicator.
        + @"(?:[&!]\S*[ \t]+){0,2}" // An anchor and a tag.
        + @"[|>](?:[-+]|(?<digit>[1-9])){0,2}" // The header itself.
        + @"(?:[ \t]+#.*|[ \t]*)$")] // A comment, or nothing.
    private static partial Regex BlockHeader();

    private string MendLines()
    {
        int start = 0;
        while (start < _text.Length)
        {
            int end = LineEnd(start);
            MendLine(start, end);
            start = NextLine(end);
        }

        if (_headerEnd is int headerEnd && headerEnd < _text.Length)
        {
            MoveSpacesToHeader(headerEnd, contentStart: _text.Length, contentIndent: Endless);
        }

        return new string(_mended);
    }

    private void MendLine(int start, int end)
    {
        ReadOnlySpan<char> line = _text.AsSpan(start, end - start);
        int indent = line.Length - line.TrimStart(' ').Length;
        if (indent == line.Length)
        {
            return;
        }

        bool inBlock = IsInBlock(line, indent);
        bool followsHeader = _headerEnd is not null;
        if (_headerEnd is int headerEnd)
        {
            MoveSpacesToHeader(headerEnd, start, contentIndent: inBlock ? indent : Endless);
            _contentIndent = indent;
            _headerEnd = null;
        }

        if (inBlock)
        {
            return;
        }

        _parentIndent = Endless;
        ReadOnlySpan<char> content = line.TrimStart(" \t");
        bool isBlankOrComment = content is [] or ['#', ..];
        if (!isBlankOrComment)
        {
            OpenAnyBlock(line, indent, end);
        }
        else if (!followsHeader)
        {
            // Right after a header, a tab would be the block's indentation, which is an error and must stay one.
            _mended.AsSpan(start, line.Length - content.Length).Fill(' ');
        }
    }

    private bool IsInBlock(ReadOnlySpan<char> line, int indent)
    {
        if (indent <= _parentIndent || indent < _contentIndent)
        {
            return false;
        }

        return !line.StartsWith(YamlText.StartMarker) && !line.StartsWith(YamlText.EndMarker);
    }

    private void OpenAnyBlock(ReadOnlySpan<char> line, int indent, int end)
    {
        if (!line.ContainsAny('|', '>'))
        {
            return;
        }

        Match header = BlockHeader().Match(line.ToString());
        if (!header.Success)
        {
            return;
        }

        // The line of a header that stands alone does not tell how far its parent is indented.
        _parentIndent = header.Groups["alone"].Success ? -1 : indent;
        _contentIndent = 0;
        if (!header.Groups["digit"].Success)
        {
            _headerEnd = end;
        }
    }

    // Spaces mean nothing on either line, as long as the blank one has no more of them than the content.
    private void MoveSpacesToHeader(int headerEnd, int contentStart, int contentIndent)
    {
        int blankLine = NextLine(headerEnd);
        int spaces = _mended.AsSpan(blankLine, contentStart - blankLine).IndexOfAnyExcept(' ');
        if (spaces > 0 && spaces <= contentIndent)
        {
            Span<char> lineEnd = _mended.AsSpan(headerEnd, blankLine - headerEnd);
            lineEnd.CopyTo(_mended.AsSpan(headerEnd + spaces));
            _mended.AsSpan(headerEnd, spaces).Fill(' ');
        }
    }

    private int LineEnd(int start)
    {
        int length = _text.AsSpan(start).IndexOfAny('\n', '\r');
        return length < 0 ? _text.Length : start + length;
    }

    private int NextLine(int lineEnd) => _text.AsSpan(lineEnd).StartsWith("\r\n") ? lineEnd + 2 : lineEnd + 1;
}
