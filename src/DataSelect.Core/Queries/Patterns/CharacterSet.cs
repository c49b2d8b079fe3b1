using System.Globalization;
using System.Text;

namespace DataSelect.Patterns;

/// <summary>The members of a character class: those of the basic plane as the framework spells them, and the others as ranges.</summary>
internal sealed class CharacterSet(bool negated, bool wide)
{
    private const int FirstAstral = 0x10000;
    private const int LastAstral = 0x10FFFF;

    // The abbreviations, in the order of UnicodeCategory.
    private const string Categories = "LuLlLtLmLoMnMcMeNdNlNoZsZlZpCcCfCsCoPcPdPsPePiPfPoSmScSkSoCn";

    private readonly StringBuilder _basic = new();
    private readonly List<(int First, int Last)> _astral = [];

    public void AddRange(int first, int last)
    {
        if (first > last)
        {
            throw new ArgumentException("a range in a character class runs backwards");
        }

        if (first < FirstAstral)
        {
            _basic.Append(CultureInfo.InvariantCulture, $@"\u{first:X4}-\u{Math.Min(last, 0xFFFF):X4}");
        }

        if (last >= FirstAstral)
        {
            _astral.Add((Math.Max(first, FirstAstral), last));
        }
    }

    /// <summary>Adds an escape that the framework knows, such as <c>\d</c>.</summary>
    public void AddShorthand(char letter)
    {
        _basic.Append('\\').Append(letter);
        _astral.AddRange(letter is 'D' or 'S' or 'W' ? [(FirstAstral, LastAstral)] : []);
    }

    /// <summary>Adds a general category, a POSIX class or a script.</summary>
    public void AddProperty(string name, bool inverted)
    {
        string? members = PosixClass(name.ToUpperInvariant());
        string plain = members ?? (name.Length <= 2 ? $@"\p{{{name}}}" : $@"\p{{Is{name}}}");
        _basic.Append(!inverted ? plain
            : plain is ['\\', char letter, .. string rest] && !rest.Contains('\\', StringComparison.Ordinal) ? $@"\{char.ToUpperInvariant(letter)}{rest}"
            : throw new ArgumentException($"the class {name} cannot be negated inside another; negate the outer one"));
        if (wide)
        {
            List<(int, int)> ranges = members is null && name.Length <= 2 ? RangesOf(name) : [];
            _astral.AddRange(inverted ? Complement(ranges) : ranges);
        }
    }

    public override string ToString()
    {
        string members = _basic.Length == 0 ? @"\uD800" : _basic.ToString();
        string opening = negated ? "[^" : "[";
        return wide
            ? $@"(?:{opening}{members}-[\uD800-\uDFFF]]{string.Concat((negated ? Complement(_astral) : _astral).SelectMany(Pairs))})"
            : $"{opening}{members}]";
    }

    private static string? PosixClass(string name) => name switch
    {
        "ALPHA" or "ALPHABETIC" or "LETTER" => @"\p{L}",
        "UPPER" or "UPPERCASE" => @"\p{Lu}",
        "LOWER" or "LOWERCASE" => @"\p{Ll}",
        "DIGIT" => @"\d",
        "SPACE" => @"\s",
        "WORD" => @"\w",
        "CNTRL" => @"\p{Cc}",
        "ALNUM" => @"\p{L}\d",
        "BLANK" => @"\p{Zs}\t",
        "PUNCT" => @"\p{P}$+<=>\^`|~",
        "XDIGIT" => "0-9A-Fa-f",
        "ASCII" => @"\p{IsBasicLatin}",
        "GRAPH" => @"\p{L}\p{M}\p{N}\p{P}\p{S}",
        "PRINT" => @"\P{C}",
        "HAN" => @"\p{IsCJKUnifiedIdeographs}",
        "LATIN" => @"A-Za-z\u00C0-\u00D6\u00D8-\u00F6\u00F8-\u024F\u1E00-\u1EFF",
        _ => null,
    };

    private static List<(int, int)> RangesOf(string category)
    {
        List<(int First, int Last)> ranges = [];
        for (int code = FirstAstral; code <= LastAstral; code++)
        {
            if (!Categories.AsSpan(2 * (int)CharUnicodeInfo.GetUnicodeCategory(code), 2).StartsWith(category))
            {
                continue;
            }

            if (ranges is [.., var last] && last.Last == code - 1)
            {
                ranges[^1] = (last.First, code);
            }
            else
            {
                ranges.Add((code, code));
            }
        }

        return ranges;
    }

    private static IEnumerable<(int, int)> Complement(List<(int First, int Last)> ranges)
    {
        int next = FirstAstral;
        foreach ((int first, int last) in ranges.Order().Append((LastAstral + 1, LastAstral + 1)))
        {
            if (first > next)
            {
                yield return (next, first - 1);
            }

            next = Math.Max(next, last + 1);
        }
    }

    // One alternative for each run of high surrogates that share their low ones.
    private static IEnumerable<string> Pairs((int First, int Last) range)
    {
        const int Lows = 0x400;
        for (int first = range.First; first <= range.Last;)
        {
            bool coversWholeRuns = first % Lows == 0 && range.Last - first >= Lows;
            int last = coversWholeRuns ? ((range.Last + 1) / Lows * Lows) - 1 : Math.Min(range.Last, first | (Lows - 1));
            (string from, string to) = (char.ConvertFromUtf32(first), char.ConvertFromUtf32(last));
            yield return $"|[{from[0]}-{to[0]}][{from[1]}-{to[1]}]";
            first = last + 1;
        }
    }
}
