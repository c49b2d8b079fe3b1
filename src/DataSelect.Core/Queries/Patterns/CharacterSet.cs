using System.Globalization;
using System.Text;

namespace DataSelect.Patterns;

/// <summary>
/// The members of a character class: those of the basic plane as the framework spells them, and the others as ranges.
/// </summary>
/// <param name="negated">Whether the class matches everything but its members.</param>
/// <param name="wide">Whether the text to be matched has surrogate pairs.</param>
internal sealed class CharacterSet(bool negated, bool wide)
{
    // The framework has no empty class. This half of a pair stands in, since it never matches by itself.
    private const string NoMember = @"\uD800";

    private const string MinusSurrogates = @"-[\uD800-\uDFFF]";

    private readonly StringBuilder _basic = new();
    private readonly List<AstralRange> _astral = [];

    public void Add(int codePoint) => AddRange(codePoint, codePoint);

    public void AddRange(int first, int last)
    {
        if (first > last)
        {
            throw new ArgumentException("a range in a character class runs backwards");
        }

        if (first < AstralRange.Lowest)
        {
            int lastBasic = Math.Min(last, char.MaxValue);
            _basic.Append(CultureInfo.InvariantCulture, $@"\u{first:X4}-\u{lastBasic:X4}");
        }

        if (last >= AstralRange.Lowest)
        {
            int firstAstral = Math.Max(first, AstralRange.Lowest);
            _astral.Add(new AstralRange(firstAstral, last));
        }
    }

    /// <summary>Adds an escape that the framework knows, such as <c>\d</c>.</summary>
    public void AddShorthand(char letter)
    {
        _basic.Append('\\').Append(letter);

        // No astral character counts as a digit, a space or a part of a word.
        if (letter is 'D' or 'S' or 'W')
        {
            _astral.Add(AstralRange.All);
        }
    }

    /// <summary>Adds a general category, a POSIX class or a script.</summary>
    public void AddProperty(string name, bool inverted)
    {
        string? known = MembersOf(name.ToUpperInvariant());
        bool isCategory = known is null && name.Length <= AstralRange.CategoryNameLength;

        string members = known ?? PropertyEscape(name, isCategory);
        if (inverted)
        {
            members = Invert(members, name);
        }

        _basic.Append(members);
        if (wide)
        {
            AddAstralMembers(name, isCategory, inverted);
        }
    }

    /// <summary>The class in the framework's notation.</summary>
    public override string ToString()
    {
        string opening = negated ? "[^" : "[";
        string members = _basic.Length == 0 ? NoMember : _basic.ToString();
        if (!wide)
        {
            return $"{opening}{members}]";
        }

        // A class matches one UTF-16 unit, so the astral members follow it as alternatives.
        IEnumerable<AstralRange> astral = _astral;
        if (negated)
        {
            astral = AstralRange.Complement(_astral);
        }

        string pairs = string.Concat(astral.SelectMany(range => range.Alternatives()));
        return $"(?:{opening}{members}{MinusSurrogates}]{pairs})";
    }

    // The framework knows blocks, such as IsGreek, which stand in for the scripts.
    private static string PropertyEscape(string name, bool isCategory)
    {
        if (isCategory)
        {
            return $@"\p{{{name}}}";
        }

        return $@"\p{{Is{name}}}";
    }

    // Only a single escape has an opposite: \P{L} for \p{L}, or \D for \d.
    private static string Invert(string members, string name)
    {
        if (members is ['\\', char letter, .. string rest] && !rest.Contains('\\', StringComparison.Ordinal))
        {
            return $@"\{char.ToUpperInvariant(letter)}{rest}";
        }

        throw new ArgumentException($"the class {name} cannot be negated inside another; negate the outer one");
    }

    private static string? MembersOf(string name) => name switch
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

    // Only the general categories are looked up beyond the basic plane.
    private void AddAstralMembers(string name, bool isCategory, bool inverted)
    {
        List<AstralRange> ranges = isCategory ? AstralRange.OfCategory(name) : [];
        if (inverted)
        {
            _astral.AddRange(AstralRange.Complement(ranges));
        }
        else
        {
            _astral.AddRange(ranges);
        }
    }
}
