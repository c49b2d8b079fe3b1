using System.Text;

namespace DataSelect.Expressions;

/// <summary>Parses the operands of an expression: paths, literals, constructions, calls and the forms that start with a keyword.</summary>
internal sealed class TermParser(Lexer lexer, Names names, ExpressionParser expressions)
{
    private readonly QueryScanner _scanner = lexer.Scanner;

    public Filter Postfix() => _scanner.Nested(() =>
    {
        Filter term = Primary();
        while (Suffix(term) is { } longer)
        {
            term = longer;
        }

        return term;
    });

    /// <summary>The key of an entry, in an object or a pattern.</summary>
    public Filter Key() => lexer.Take("(") ? expressions.Until(")") : lexer.Current is '"' or '@' ? Text() : Filter.Literal(lexer.Name());

    private bool SeesField() => lexer.Current == '.' && (Lexer.StartsName(_scanner.Peek()) || _scanner.Peek() is '"' or '[');

    private Filter? Suffix(Filter term)
    {
        if (SeesField())
        {
            _scanner.Position++;
            return _scanner.Current == '[' ? Suffix(term) : Navigation.Index(term, Key(), TakeOptional());
        }

        return lexer.Take("[") ? Bracket(term) : TakeOptional() ? Flow.Try(term, Filter.Empty) : null;
    }

    // After a term, "?//" is a question mark and the alternative operator.
    private bool TakeOptional() => lexer.Current == '?' && _scanner.Take("?");

    private Filter Bracket(Filter term)
    {
        if (lexer.Take("]"))
        {
            return Flow.Pipe(term, Navigation.Iterate(TakeOptional()));
        }

        Filter? start = lexer.Current == ':' ? null : expressions.Pipeline();
        bool isSlice = lexer.Take(":");
        Filter? end = isSlice && (start is null || lexer.Current != ']') ? expressions.Pipeline() : null;
        lexer.Expect("]");
        return isSlice
            ? Navigation.Slice(term, start ?? Filter.Literal(Node.Null), end ?? Filter.Literal(Node.Null), TakeOptional())
            : Navigation.Index(term, start!, TakeOptional());
    }

    private Filter Primary()
    {
        int start = lexer.Position;
        return lexer.Current switch
        {
            '.' when SeesField() => Filter.Identity,
            '.' when !char.IsAsciiDigit(_scanner.Peek()) => _scanner.Take(".") && _scanner.Take(".") ? Navigation.Descend : Filter.Identity,
            '.' or (>= '0' and <= '9') => Filter.Literal(lexer.Number()),
            '"' or '@' => Text(),
            '$' => names.Variable(lexer.Variable(), start),
            _ when lexer.Take("-") => Negative(expressions.Operation(Operators.Multiplicative)),
            _ when lexer.Take("(") => expressions.Until(")"),
            _ when lexer.Take("[") => lexer.Take("]") ? Filter.Literal(ListNode.Empty) : Construction.List(expressions.Until("]")),
            _ when lexer.Take("{") => Object(),
            _ when lexer.Token == "def" => expressions.Definitions(),
            _ when Lexer.StartsName(lexer.Current) && lexer.Token is not ("then" or "elif" or "else" or "end" or "as" or "catch" or "and" or "or") => Word(lexer.Name(), start),
            _ => throw lexer.Unexpected("an expression"),
        };
    }

    private static Filter Negative(Filter operand) => operand.Constant is { IsNumber: true } number
        ? Filter.Literal(Arithmetic.Negate(number))
        : Flow.Pipe(operand, Filter.Single((input, _) => Arithmetic.Negate(input.Value)));

    private Filter Word(string word, int start) => word switch
    {
        "true" or "false" or "null" => Filter.Literal(ScalarNode.Infer(word)),
        "if" => Conditional(),
        "try" => Flow.Try(Postfix(), lexer.Take("catch") ? Postfix() : Filter.Empty),
        "reduce" or "foreach" => Fold(isReduce: word == "reduce"),
        "label" => Label(),
        "break" when lexer.Variable() is var label => Flow.Break(names.Find("*" + label) ?? throw lexer.Error(start, word.Length, $"there is no label {label} around this break")),
        _ => names.Call(word, Arguments(), start),
    };

    private Filter[] Arguments()
    {
        List<Filter> arguments = [];
        if (lexer.Take("("))
        {
            do
            {
                arguments.Add(expressions.Pipeline());
            }
            while (lexer.Take(";"));
            lexer.Expect(")");
        }

        return [.. arguments];
    }

    private Filter Conditional()
    {
        (Filter condition, Filter then) = (expressions.Until("then"), expressions.Pipeline());
        return Flow.If(condition, then, lexer.Take("elif") ? _scanner.Nested(Conditional)
            : lexer.Take("else") ? expressions.Until("end")
            : lexer.Take("end") ? Filter.Identity
            : throw lexer.Unexpected("\"elif\", \"else\" or \"end\""));
    }

    private Filter Fold(bool isReduce)
    {
        Filter source = expressions.Operation();
        lexer.Expect("as");
        Pattern pattern = expressions.Pattern();
        lexer.Expect("(");
        Filter start = expressions.Until(";");
        Filter fold = names.With(pattern.Variables, () => isReduce
            ? Folds.Reduce(source, pattern, start, expressions.Pipeline())
            : Folds.ForEach(source, pattern, start, expressions.Pipeline(), lexer.Take(";") ? expressions.Pipeline() : Filter.Identity));
        lexer.Expect(")");
        return fold;
    }

    private Filter Label()
    {
        Symbol label = new("*" + lexer.Variable());
        lexer.Expect("|");
        return Flow.Label(label, names.With([label], () => expressions.Pipeline()));
    }

    private Filter Object()
    {
        List<Filter> entries = [];
        while (!lexer.Take("}"))
        {
            entries.AddRange(Entry());
            if (!lexer.Take(",") && lexer.Current != '}')
            {
                throw lexer.Unexpected("\",\" or \"}\"");
            }
        }

        return Construction.Map(entries);
    }

    private Filter[] Entry()
    {
        int start = lexer.Position;
        string? variable = lexer.Current == '$' ? lexer.Variable() : null;
        Filter key = variable is null ? Key() : names.Variable(variable, start);
        return lexer.Take(":") ? [key, expressions.Pipeline(takesCommas: false)]
            : variable is not null ? [Filter.Literal(variable[1..]), key]
            : _scanner.Text[start] != '(' ? [key, Navigation.Index(Filter.Identity, key, isOptional: false)]
            : throw lexer.Unexpected("\":\"");
    }

    // A string, an @format, or a string whose interpolations go through that format.
    private Filter Text()
    {
        int start = lexer.Position;
        string name = lexer.Take("@") ? lexer.Name() : "text";
        Func<Node, string> encode = TextFormats.Find(name) ?? throw lexer.Error(start, name.Length + 1, $"{name} is not a valid format");
        Filter format = Filter.Single((input, _) => Node.FromString(encode(input.Value)));
        return lexer.Take("\"") ? Construction.Text(Interpolation(format, _scanner.Position - 1)) : format;
    }

    private List<Filter> Interpolation(Filter format, int start)
    {
        List<Filter> parts = [];
        StringBuilder literal = new();
        while (!_scanner.Take("\""))
        {
            if (_scanner.Take("\\("))
            {
                parts.AddRange(Filter.Literal(literal.ToString()), Flow.Pipe(expressions.Until(")"), format));
                literal.Clear();
                continue;
            }

            literal.Append(_scanner.AtEnd ? throw lexer.Error(start, 1, "this quote is never closed")
                : _scanner.Current == '\\' ? _scanner.ReadEscape('"')
                : _scanner.Text[_scanner.Position++].ToString());
        }

        return [.. parts, Filter.Literal(literal.ToString())];
    }
}
