using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;

namespace DataSelect.Formats;

/// <summary>Characters that a text does not use, which stand in for those that YamlDotNet would misread.</summary>
internal sealed partial class YamlStandIns
{
    // These are ordinary characters in YAML 1.2. The scanner takes them for line ends as 1.1 did, and so refuses
    // "a: x\u2028y".
    private const string OldLineEnds = "\u0085\u2028\u2029";

    private const string Originals = OldLineEnds + "*";
    private const char FirstPrivateUse = '\uE000';
    private const char LastPrivateUse = '\uF8FF';

    // One for each of the originals, in their order. There are fewer if the text uses nearly all private characters.
    private readonly string _standIns;

    public YamlStandIns(string text)
    {
        HashSet<char> used = FindUsed(text);
        StringBuilder unused = new();
        for (char candidate = FirstPrivateUse; candidate <= LastPrivateUse; candidate++)
        {
            if (!used.Contains(candidate))
            {
                unused.Append(candidate);
            }

            if (unused.Length == Originals.Length)
            {
                break;
            }
        }

        _standIns = unused.ToString();
    }

    /// <summary>The stand-in for a star, or null when no character is left for it.</summary>
    public char? ForStar => _standIns.Length == Originals.Length ? _standIns[^1] : null;

    public static bool HasOldLineEnds(SourceText source)
    {
        ReadOnlySpan<byte> utf8 = source.Utf8;
        return utf8.IndexOf("\u0085"u8) >= 0 || utf8.IndexOf("\u2028"u8) >= 0 || utf8.IndexOf("\u2029"u8) >= 0;
    }

    public string MaskOldLineEnds(string text) => Exchange(text, from: OldLineEnds, to: _standIns);

    public string Restore(string value) => Exchange(value, from: _standIns, to: Originals);

    private static string Exchange(string text, string from, string to)
    {
        int pairs = Math.Min(from.Length, to.Length);
        for (int i = 0; i < pairs; i++)
        {
            text = text.Replace(from[i], to[i]);
        }

        return text;
    }

    // A value can hold a private character as itself, or as an escape such as \uE000.
    private static HashSet<char> FindUsed(string text)
    {
        HashSet<char> used = [.. text.Where(character => character >= FirstPrivateUse)];
        foreach (Match escape in PrivateEscape().Matches(text))
        {
            ReadOnlySpan<char> digits = escape.Groups[1].ValueSpan;
            used.Add((char)int.Parse(digits, NumberStyles.HexNumber, CultureInfo.InvariantCulture));
        }

        return used;
    }

    [GeneratedRegex(@"\\(?:u|U0000)([EeFf][0-9A-Fa-f]{3})")]
    private static partial Regex PrivateEscape();
}
