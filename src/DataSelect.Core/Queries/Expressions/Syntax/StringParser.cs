using System.Text;

namespace DataSelect.Expressions;

/// <summary>Parses strings, with their interpolations, and formats such as <c>@csv</c>.</summary>
internal sealed class StringParser(Lexer lexer, ExpressionParser expressions)
{
    private const string DefaultFormat = "text";

    private readonly QueryScanner _scanner = lexer.Scanner;

    /// <summary>Parses a string, a format, or a format and then a string whose interpolations go through it.</summary>
    public Filter ParseString()
    {
        Filter format = ParseFormat();
        int quoteStart = lexer.Position;
        if (!lexer.Take("\""))
        {
            return format;
        }

        return Construction.Text(ParseParts(format, quoteStart));
    }

    private Filter ParseFormat()
    {
        int start = lexer.Position;
        string name = DefaultFormat;
        if (lexer.Take("@"))
        {
            name = lexer.ReadName();
        }

        if (AtEncodings.Find(name) is not { } encode)
        {
            throw lexer.Error(start, "@".Length + name.Length, $"{name} is not a valid format");
        }

        return Construction.Encoded(encode);
    }

    // Reads up to the closing quote, and gives literal text and interpolations in turn.
    private List<Filter> ParseParts(Filter format, int quoteStart)
    {
        List<Filter> parts = [];
        StringBuilder literal = new();
        while (!_scanner.Take("\""))
        {
            if (_scanner.AtEnd)
            {
                throw lexer.Error(quoteStart, length: 1, "this quote is never closed");
            }

            if (_scanner.Take("\\("))
            {
                parts.Add(Filter.Literal(literal.ToString()));
                literal.Clear();
                parts.Add(Flow.Pipe(expressions.ParsePipelineUntil(")"), format));
            }
            else if (_scanner.Current == '\\')
            {
                literal.Append(_scanner.ReadEscape('"'));
            }
            else
            {
                literal.Append(_scanner.Current);
                _scanner.Position++;
            }
        }

        parts.Add(Filter.Literal(literal.ToString()));
        return parts;
    }
}
