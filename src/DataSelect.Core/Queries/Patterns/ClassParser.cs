using System.Globalization;
using System.Text;

namespace DataSelect.Patterns;

/// <summary>Reads the members of a character class, such as <c>[a-z\d[:punct:]]</c>, into a set.</summary>
internal static class ClassParser
{
    private const int DigitsAfterX = 2;
    private const int DigitsAfterU = 4;

    /// <summary>Reads past the closing bracket. One that comes first is a member, as in <c>[]a]</c>.</summary>
    public static void ReadMembers(QueryScanner scanner, CharacterSet set)
    {
        do
        {
            if (ReadMember(scanner, set) is int first)
            {
                AddCharacterOrRange(scanner, set, first);
            }
        }
        while (!scanner.Take("]"));
    }

    /// <summary>
    /// Reads what follows a backslash. Returns a single character, or else adds a whole class to the set and returns
    /// null.
    /// </summary>
    public static int? ReadEscape(QueryScanner scanner, CharacterSet set)
    {
        int letter = scanner.TakeCodePoint();
        switch (letter)
        {
            case 'p' or 'P' when scanner.Take("{"):
                ReadProperty(scanner, set, inverted: letter == 'P');
                return null;
            case 'd' or 'D' or 's' or 'S' or 'w' or 'W':
                set.AddShorthand((char)letter);
                return null;
            case 'x':
                return ReadHexadecimal(scanner, DigitsAfterX);
            case 'u':
                return ReadHexadecimal(scanner, DigitsAfterU);
            case 'K' or 'X' or 'N' or 'O' or 'g' or 'y' or 'Y':
                throw new ArgumentException($@"\{(char)letter} is not supported");
            default:
                return Unescape(letter);
        }
    }

    // Returns a single character, or else adds a whole class to the set and returns null.
    private static int? ReadMember(QueryScanner scanner, CharacterSet set)
    {
        if (scanner.Take("[:"))
        {
            bool inverted = scanner.Take("^");
            string name = scanner.TakeUntil(']').TrimEnd(':');
            set.AddProperty(name, inverted);
            return null;
        }

        if (scanner.Take(@"\"))
        {
            return ReadEscape(scanner, set);
        }

        return scanner.TakeCodePoint();
    }

    private static void AddCharacterOrRange(QueryScanner scanner, CharacterSet set, int first)
    {
        if (scanner.Sees("-]") || !scanner.Take("-"))
        {
            set.Add(first);
            return;
        }

        if (ReadMember(scanner, set) is int last)
        {
            set.AddRange(first, last);
            return;
        }

        // A class cannot end a range, so the hyphen in [a-\d] stands for itself.
        set.Add(first);
        set.Add('-');
    }

    // A caret turns the meaning round: \p{^L} is \P{L}.
    private static void ReadProperty(QueryScanner scanner, CharacterSet set, bool inverted)
    {
        if (scanner.Take("^"))
        {
            inverted = !inverted;
        }

        set.AddProperty(scanner.TakeUntil('}'), inverted);
    }

    private static int ReadHexadecimal(QueryScanner scanner, int mostDigits)
    {
        string digits = ReadHexDigits(scanner, mostDigits);
        bool parsed = int.TryParse(digits, NumberStyles.AllowHexSpecifier, CultureInfo.InvariantCulture, out int code);
        if (!parsed || !Rune.IsValid(code))
        {
            throw new ArgumentException("a hexadecimal escape names no character");
        }

        return code;
    }

    // Braces may hold any number of digits: \x{1F600}.
    private static string ReadHexDigits(QueryScanner scanner, int mostDigits)
    {
        if (scanner.Take("{"))
        {
            return scanner.TakeUntil('}');
        }

        int end = scanner.Position + mostDigits;
        return scanner.TakeWhile(c => char.IsAsciiHexDigit(c) && scanner.Position < end);
    }

    private static int Unescape(int letter) => letter switch
    {
        'n' => '\n',
        'r' => '\r',
        't' => '\t',
        'f' => '\f',
        'v' => '\v',
        'a' => '\a',
        'e' => '\e',
        'b' => '\b',
        '0' => '\0',
        _ => letter,
    };
}
