using System.Buffers;
using System.Text.RegularExpressions;

namespace DataSelect.Formats;

/// <summary>What YamlDotNet is given to read: the source, changed where it would misread valid YAML 1.2.</summary>
/// <remarks>No change moves a token, so the scanner's offsets still fit the source.</remarks>
internal sealed partial class YamlInput(ReadContext context, SourceText source)
{
    // Every control character but NUL, tab, LF and CR.
    private static readonly SearchValues<byte> Controls = SearchValues.Create(
        "\x01\x02\x03\x04\x05\x06\x07\x08\x0B\x0C\x0E\x0F"u8
        + "\x10\x11\x12\x13\x14\x15\x16\x17\x18\x19\x1A\x1B\x1C\x1D\x1E\x1F"u8);

    private readonly SourceText _source = source;
    private YamlStandIns? _standIns;

    // The scanner accepts "x\x01y", which only a strict reading minds. It drops the NUL in "- a\n\0\n- b" without a
    // word, so that is always refused.
    public static void RefuseControlCharacters(ReadContext context, bool strictly)
    {
        int control = context.Source.Utf8.IndexOf((byte)'\0');
        if (control < 0 && strictly)
        {
            control = context.Source.Utf8.IndexOfAny(Controls);
        }

        if (control >= 0)
        {
            throw context.Error(control, "YAML allows this control character only as an escape in double quotes");
        }
    }

    public TextReader CreateReader()
    {
        RefuseControlCharacters(context, context.Strict);

        bool hasOldLineEnds = YamlStandIns.HasOldLineEnds(_source);
        bool hasStars = YamlStars.MayMislead(_source);
        bool needsStandIns = hasOldLineEnds || hasStars;
        bool hasSpacedLines = YamlBlankLineRepair.MayMislead(_source);
        bool hasByteOrderMarks = _source.Utf8.IndexOf("\uFEFF---"u8) >= 0;
        if (!needsStandIns && !hasSpacedLines && !hasByteOrderMarks)
        {
            return new SourceReader(_source);
        }

        string text = _source.ToString();
        if (hasByteOrderMarks)
        {
            text = ByteOrderMarkAndMarker().Replace(text, "--- ");
        }

        if (hasSpacedLines)
        {
            text = YamlBlankLineRepair.Mend(text);
        }

        if (needsStandIns)
        {
            _standIns = new YamlStandIns(text);
            text = _standIns.MaskOldLineEnds(text);
        }

        if (hasStars && _standIns?.ForStar is char standIn)
        {
            text = YamlStars.Mask(text, standIn);
        }

        return new StringReader(text);
    }

    /// <summary>The value of a scalar, with the real characters in place of any stand-ins.</summary>
    public string Restore(string value) => _standIns?.Restore(value) ?? value;

    // Files that are joined keep their byte order marks. YAML allows one before each document, but the scanner
    // refuses "a: 1\n\uFEFF---\nb: 2".
    [GeneratedRegex(@"\uFEFF(?<=(?:^|[\r\n])\uFEFF)---(?=[ \t\r\n]|\z)")]
    private static partial Regex ByteOrderMarkAndMarker();
}
