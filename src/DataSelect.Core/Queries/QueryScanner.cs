using System.Globalization;
using System.Text;

namespace DataSelect;

/// <summary>The cursor that the parsers of selectors, expressions and templates share.</summary>
internal sealed class QueryScanner(QueryText text)
{
    private int _depth;

    public QueryText Text => text;

    public int Position { get; set; }

    public bool AtEnd => Position >= text.Value.Length;

    public char Current => text[Position];

    public char Peek(int ahead = 1) => text[Position + ahead];

    public bool Sees(string expected) => text.Has(Position, expected);

    public bool Take(string expected)
    {
        bool seen = Sees(expected);
        Position += seen ? expected.Length : 0;
        return seen;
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

    public QuerySyntaxException Unexpected(string wanted) => text.Error(Position, AtEnd
        ? $"expected {wanted}, but the text ends"
        : $"expected {wanted}, but found {JsonText.Quote(text.Value.AsSpan(Position).EnumerateRunes() is var runes && runes.MoveNext() ? runes.Current.ToString() : "")}");

    /// <summary>Runs a parser one level further in, within the nesting limit.</summary>
    public T Nested<T>(Func<T> parse)
    {
        text.CheckDepth(++_depth, Position);
        T parsed = parse();
        _depth--;
        return parsed;
    }

    /// <summary>Reads the quoted string at the cursor, with JSON's escapes.</summary>
    /// <param name="keepUnknownEscapes">For a regular expression, whose own escapes such as <c>\d</c> pass through.</param>
    public string ReadQuoted(bool keepUnknownEscapes = false)
    {
        (int start, char quote) = (Position, text[Position++]);
        StringBuilder value = new();
        while (Current != quote)
        {
            if (AtEnd)
            {
                throw text.Error(start, "this quote is never closed");
            }

            bool escapes = Current == '\\' && !(keepUnknownEscapes && Peek() != quote && Peek() != '\\');
            value.Append(escapes ? ReadEscape(quote) : text[Position++].ToString());
        }

        Position++;
        return value.ToString();
    }

    /// <summary>Reads the JSON escape whose backslash is at the cursor.</summary>
    public string ReadEscape(char quote)
    {
        int start = Position;
        Position += 2;
        return text[start + 1] switch
        {
            'n' => "\n",
            'r' => "\r",
            't' => "\t",
            'b' => "\b",
            'f' => "\f",
            'u' => ReadCodePoint(start),
            char same when same == quote || same is '\\' or '/' => same.ToString(),
            _ => throw text.Error(start..Position, @"unknown escape; write \\ for a backslash"),
        };
    }

    private string ReadCodePoint(int start)
    {
        char first = ReadHex(start);
        if (!char.IsSurrogate(first))
        {
            return first.ToString();
        }

        return char.IsHighSurrogate(first) && Take("\\u") && ReadHex(start) is var second && char.IsLowSurrogate(second)
            ? $"{first}{second}"
            : throw text.Error(start..Position, "this escape is half of a surrogate pair");
    }

    private char ReadHex(int start)
    {
        Position += 4;
        return Position <= text.Value.Length
            && ushort.TryParse(text.Value.AsSpan(Position - 4, 4), NumberStyles.AllowHexSpecifier, CultureInfo.InvariantCulture, out ushort code)
            ? (char)code
            : throw text.Error(start, @"\u needs four hexadecimal digits");
    }
}
