namespace DataSelect.Expressions;

/// <summary>Reads the words and signs of an expression, passing over blanks and comments.</summary>
internal sealed class Lexer(QueryText text)
{
    // Longest first, so that none is taken for the start of another.
    private static readonly string[] Signs = ["?//", "//=", "|=", "+=", "-=", "*=", "/=", "%=", "==", "!=", "<=", ">=", "//", ".."];

    public QueryScanner Scanner { get; } = new(text);

    /// <summary>Where the next token starts.</summary>
    public int Position
    {
        get
        {
            for (Scanner.SkipBlanks(); Scanner.Current == '#'; Scanner.SkipBlanks())
            {
                SkipComment();
            }

            return Scanner.Position;
        }
    }

    public char Current => text[Position];

    /// <summary>The next word or sign, which stays unread; empty at the end.</summary>
    public string Token
    {
        get
        {
            int start = Position;
            string token = StartsName(Current) ? ReadName() : Array.Find(Signs, Scanner.Sees) ?? (Scanner.AtEnd ? "" : Current.ToString());
            Scanner.Position = start;
            return token;
        }
    }

    public static bool StartsName(char character) => char.IsAsciiLetter(character) || character == '_';

    public bool Take(string token) => Current == token[0] && Token == token && Scanner.Take(token);

    public void Expect(string token)
    {
        if (!Take(token))
        {
            throw Unexpected(JsonText.Quote(token));
        }
    }

    public QuerySyntaxException Unexpected(string wanted) =>
        Token is { Length: > 1 } token ? Error(Position, token.Length, $"expected {wanted}, but found {JsonText.Quote(token)}") : Scanner.Unexpected(wanted);

    public QuerySyntaxException Error(int start, int length, string reason) => text.Error(start..(start + length), reason);

    public string Name() => StartsName(Current) ? ReadName() : throw Unexpected("a name");

    /// <summary>Reads <c>$name</c>, and returns it with its sign.</summary>
    public string Variable()
    {
        Expect("$");
        return "$" + Name();
    }

    public NumberScalar Number()
    {
        int start = Position;
        Scanner.TakeWhile(c => char.IsAsciiDigit(c) || c == '.');
        if (Scanner.Current is 'e' or 'E' && char.IsAsciiDigit(Scanner.Peek(Scanner.Peek() is '+' or '-' ? 2 : 1)))
        {
            Scanner.Position += 2;
            Scanner.TakeWhile(char.IsAsciiDigit);
        }

        string written = text.Value[start..Scanner.Position];
        return NumberText.IsDecimal(written) ? NumberScalar.Literal(NumberText.Canonical(written.TrimEnd('.'))) : throw Error(start, written.Length, "this is not a number");
    }

    private string ReadName() => Scanner.TakeWhile(c => char.IsAsciiLetterOrDigit(c) || c == '_');

    // A backslash at the end of a line continues the comment.
    private void SkipComment()
    {
        while (!Scanner.AtEnd && Scanner.Current != '\n')
        {
            Scanner.Position += Scanner.Sees("\\\r\n") ? 3 : Scanner.Sees("\\\n") || Scanner.Sees(@"\\") ? 2 : 1;
        }
    }
}
