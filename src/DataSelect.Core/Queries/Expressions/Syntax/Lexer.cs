namespace DataSelect.Expressions;

/// <summary>Reads the words and signs of an expression, passing over blanks and comments.</summary>
internal sealed class Lexer(QueryText text)
{
    // Longest first, so that none is taken for the start of another.
    private static readonly string[] LongSigns =
        ["?//", "//=", "|=", "+=", "-=", "*=", "/=", "%=", "==", "!=", "<=", ">=", "//", ".."];

    /// <summary>The cursor itself, for reading characters where blanks and comments must not be skipped.</summary>
    public QueryScanner Scanner { get; } = new(text);

    /// <summary>Where the next token starts. The scanner is moved up to it.</summary>
    public int Position
    {
        get
        {
            Scanner.SkipBlanks();
            while (Scanner.Current == '#')
            {
                SkipComment();
                Scanner.SkipBlanks();
            }

            return Scanner.Position;
        }
    }

    /// <summary>The first character of the next token.</summary>
    public char Current => text[Position];

    /// <summary>The next word or sign, which stays unread; empty at the end.</summary>
    public string Token => StartsName(Current) ? PeekName() : PeekSign();

    public bool AtEnd => Position >= text.Value.Length;

    public static bool StartsName(char character) => char.IsAsciiLetter(character) || character == '_';

    /// <summary>Reads the next token if it is this one.</summary>
    public bool Take(string token)
    {
        // The first character rules out most tokens cheaply.
        if (Current != token[0] || Token != token)
        {
            return false;
        }

        Scanner.Position += token.Length;
        return true;
    }

    public void Expect(string token)
    {
        if (!Take(token))
        {
            throw Unexpected(JsonText.Quote(token));
        }
    }

    public string ReadName()
    {
        if (!StartsName(Current))
        {
            throw Unexpected("a name");
        }

        return TakeNameCharacters();
    }

    /// <summary>Reads <c>$name</c>, and returns it with its sign.</summary>
    public string ReadVariable()
    {
        Expect("$");
        return "$" + ReadName();
    }

    public NumberScalar ReadNumber()
    {
        int start = Position;
        Scanner.TakeWhile(c => char.IsAsciiDigit(c) || c == '.');
        SkipExponent();

        string written = text.Value[start..Scanner.Position];
        if (!NumberText.IsDecimal(written))
        {
            throw Error(start, written.Length, "this is not a number");
        }

        return NumberScalar.Literal(NumberText.Canonical(written.TrimEnd('.')));
    }

    public QuerySyntaxException Unexpected(string wanted)
    {
        string token = Token;
        if (token.Length <= 1)
        {
            return Scanner.Unexpected(wanted);
        }

        return ErrorAtToken($"expected {wanted}, but found {JsonText.Quote(token)}");
    }

    public QuerySyntaxException ErrorAtToken(string reason) => Error(Position, Token.Length, reason);

    public QuerySyntaxException Error(int start, int length, string reason) =>
        text.Error(start..(start + length), reason);

    private string TakeNameCharacters() => Scanner.TakeWhile(c => char.IsAsciiLetterOrDigit(c) || c == '_');

    private string PeekName()
    {
        int start = Scanner.Position;
        string name = TakeNameCharacters();
        Scanner.Position = start;
        return name;
    }

    private string PeekSign()
    {
        if (Scanner.AtEnd)
        {
            return "";
        }

        return Array.Find(LongSigns, Scanner.Sees) ?? Scanner.Current.ToString();
    }

    // An "e" with no digits after it starts the next word, as in "if . then 1else 2end".
    private void SkipExponent()
    {
        if (Scanner.Current is not ('e' or 'E'))
        {
            return;
        }

        int prefixLength = Scanner.Peek() is '+' or '-' ? 2 : 1;
        if (char.IsAsciiDigit(Scanner.Peek(prefixLength)))
        {
            Scanner.Position += prefixLength;
            Scanner.TakeWhile(char.IsAsciiDigit);
        }
    }

    // A backslash at the end of a line continues the comment, unless another backslash escapes it.
    private void SkipComment()
    {
        while (!Scanner.AtEnd && Scanner.Current != '\n')
        {
            bool tookEscape = Scanner.Take("\\\r\n") || Scanner.Take("\\\n") || Scanner.Take(@"\\");
            if (!tookEscape)
            {
                Scanner.Position++;
            }
        }
    }
}
