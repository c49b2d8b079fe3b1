using System.Globalization;
using System.Text;
using DataSelect.Selectors;

namespace DataSelect;

/// <summary>The cursor that the parsers of selectors, expressions and templates share.</summary>
internal sealed class QueryScanner(QueryText text)
{
    private int _depth;

    public QueryText Text => text;

    public int Position { get; set; }

    public bool AtEnd => Position >= text.Value.Length;

    /// <summary>The character at the cursor, or NUL at the end.</summary>
    public char Current => text[Position];

    public char Peek(int ahead = 1) => text[Position + ahead];

    /// <summary>The step for a key that the text names.</summary>
    public KeyStep Key(string name, IndexStep? asIndex = null) => new(name, asIndex) { IgnoresCase = text.IgnoresCase };

    public bool Sees(string expected) => text.Has(Position, expected);

    /// <summary>Moves past <paramref name="expected"/> if it stands at the cursor.</summary>
    public bool Take(string expected)
    {
        if (!Sees(expected))
        {
            return false;
        }

        Position += expected.Length;
        return true;
    }

    /// <summary>Takes the first of the choices that stands at the cursor, and returns it. Null if none does.</summary>
    public string? TakeOneOf(params ReadOnlySpan<string> choices)
    {
        foreach (string choice in choices)
        {
            if (Take(choice))
            {
                return choice;
            }
        }

        return null;
    }

    public char TakeCharacter()
    {
        char taken = Current;
        Position++;
        return taken;
    }

    public string TakeWhile(Func<char, bool> belongs)
    {
        int start = Position;
        while (!AtEnd && belongs(Current))
        {
            Position++;
        }

        return text.Value[start..Position];
    }

    public void SkipBlanks() => TakeWhile(c => c is ' ' or '\t' or '\n' or '\r');

    public void Expect(string expected)
    {
        if (!Take(expected))
        {
            throw Unexpected(JsonText.Quote(expected));
        }
    }

    public QuerySyntaxException Unexpected(string wanted)
    {
        if (AtEnd)
        {
            return text.Error(Position, $"expected {wanted}, but the text ends");
        }

        Rune.DecodeFromUtf16(text.Value.AsSpan(Position), out Rune found, out _);
        return text.Error(Position, $"expected {wanted}, but found {JsonText.Quote(found.ToString())}");
    }

    /// <summary>Runs a parser one level further in, within the nesting limit.</summary>
    public T Nested<T>(Func<T> parse)
    {
        _depth++;
        text.CheckDepth(_depth, Position);
        T parsed = parse();
        _depth--;
        return parsed;
    }

    /// <summary>Reads the quoted string at the cursor, with JSON's escapes.</summary>
    /// <param name="keepUnknownEscapes">
    /// Whether only the quote and the backslash are escaped, so that a regular expression keeps its <c>\d</c>.
    /// </param>
    public string ReadQuoted(bool keepUnknownEscapes = false)
    {
        int start = Position;
        char quote = TakeCharacter();
        StringBuilder value = new();
        while (Current != quote)
        {
            if (AtEnd)
            {
                throw text.Error(start, "this quote is never closed");
            }

            if (SeesEscape(quote, keepUnknownEscapes))
            {
                value.Append(ReadEscape(quote));
            }
            else
            {
                value.Append(Current);
                Position++;
            }
        }

        Position++;
        return value.ToString();
    }

    /// <summary>Reads the JSON escape whose backslash is at the cursor.</summary>
    public string ReadEscape(char quote)
    {
        int start = Position;
        char escaped = Peek();
        Position += 2;
        if (escaped == quote)
        {
            return quote.ToString();
        }

        return escaped switch
        {
            '\\' => "\\",
            '/' => "/",
            'n' => "\n",
            'r' => "\r",
            't' => "\t",
            'b' => "\b",
            'f' => "\f",
            'u' => ReadCodePoint(start),
            _ => throw text.Error(start..Position, @"unknown escape; write \\ for a backslash"),
        };
    }

    private bool SeesEscape(char quote, bool keepUnknownEscapes)
    {
        if (Current != '\\')
        {
            return false;
        }

        return !keepUnknownEscapes || Peek() == quote || Peek() == '\\';
    }

    private string ReadCodePoint(int escapeStart)
    {
        char first = ReadHex(escapeStart);
        if (!char.IsSurrogate(first))
        {
            return first.ToString();
        }

        if (char.IsHighSurrogate(first) && Take("\\u"))
        {
            char second = ReadHex(escapeStart);
            if (char.IsLowSurrogate(second))
            {
                return $"{first}{second}";
            }
        }

        throw text.Error(escapeStart..Position, "this escape is half of a surrogate pair");
    }

    private char ReadHex(int escapeStart)
    {
        const int DigitCount = 4;
        if (Position + DigitCount <= text.Value.Length)
        {
            ReadOnlySpan<char> digits = text.Value.AsSpan(Position, DigitCount);
            if (ushort.TryParse(digits, NumberStyles.AllowHexSpecifier, CultureInfo.InvariantCulture, out ushort code))
            {
                Position += DigitCount;
                return (char)code;
            }
        }

        throw text.Error(escapeStart, @"\u needs four hexadecimal digits");
    }
}
