using System.Text.RegularExpressions;

namespace DataSelect.Formats;

/// <summary>What Tomlyn is given to read: the source, with stand-ins of the same length for what it refuses.</summary>
internal sealed partial class TomlInput(ReadContext context)
{
    private const string PlainTime = "00:00:00";

    // The length of each time that is masked, by its offset in UTF-16 units.
    private readonly Dictionary<int, int> _maskedLengths = [];

    /// <summary>Whether any time is masked. It may stand in a string, whose value Tomlyn then has wrong.</summary>
    public bool HasMasks => _maskedLengths.Count > 0;

    public string CreateText()
    {
        string text = context.Source.ToString();

        // TOML has no CR line ends, so Tomlyn refuses "a = 1\rb = 2". But a file that has only those is not ambiguous.
        if (!context.Strict && !context.Source.Utf8.Contains((byte)'\n'))
        {
            text = text.Replace('\r', '\n');
        }

        if (text.Contains(':', StringComparison.Ordinal))
        {
            text = Time().Replace(text, MaskIfRare);
        }

        return text;
    }

    /// <summary>Whether a masked time starts at an offset in UTF-16 units, and how long it really is.</summary>
    public bool IsMasked(int offset, out int length) => _maskedLengths.TryGetValue(offset, out length);

    [GeneratedRegex(
        @"(?:[0-9]{4}-[0-9]{2}-[0-9]{2}[Tt ])?" // 1979-05-27T
        + @"[0-9]{2}:[0-9]{2}:[0-9]{2}(?:\.[0-9]+)?" // 07:32:00.5
        + @"(?:[Zz]|[-+][0-9]{2}:[0-9]{2})?")] // Z, -07:00
    private static partial Regex Time();

    // Tomlyn refuses what DateTimeOffset cannot hold. Each of these inputs is valid TOML.
    [GeneratedRegex(
        @"\.[0-9]{8}" // 00:00:00.123456789
        + @"|:60" // 1990-12-31T23:59:60Z
        + @"|^0001|^9999" // 0001-01-01T00:00:00+01:00, 9999-12-31T23:59:59-01:00
        + @"|[-+](?:1[4-9]|2[0-3]):")] // 2020-01-01T00:00:00+15:00
    private static partial Regex RareTime();

    private string MaskIfRare(Match time)
    {
        if (!RareTime().IsMatch(time.ValueSpan))
        {
            return time.Value;
        }

        _maskedLengths[time.Index] = time.Length;
        return PlainTime.PadRight(time.Length);
    }
}
