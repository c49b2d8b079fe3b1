namespace DataSelect.Expressions;

/// <summary>Parses the operands of an expression: paths, literals, lists and calls, with their suffixes.</summary>
/// <remarks>Strings, objects and the forms that start with a keyword have parsers of their own.</remarks>
internal sealed class TermParser
{
    private readonly Lexer _lexer;
    private readonly QueryScanner _scanner;
    private readonly Names _names;
    private readonly ExpressionParser _expressions;
    private readonly StringParser _strings;
    private readonly ObjectParser _objects;
    private readonly KeywordParser _keywords;

    public TermParser(Lexer lexer, Names names, ExpressionParser expressions)
    {
        _lexer = lexer;
        _scanner = lexer.Scanner;
        _names = names;
        _expressions = expressions;
        _strings = new StringParser(lexer, expressions);
        _objects = new ObjectParser(lexer, names, expressions, this);
        _keywords = new KeywordParser(lexer, names, expressions, this);
    }

    /// <summary>Parses an operand with all its suffixes, such as <c>$user.roles[0]?</c>.</summary>
    public Filter ParseTerm()
    {
        return _scanner.Nested(() =>
        {
            Filter term = ParsePrimary();
            while (TryParseSuffix(term) is { } longer)
            {
                term = longer;
            }

            return term;
        });
    }

    /// <summary>Parses the key of a field, or of an entry in an object or a pattern.</summary>
    public Filter ParseKey()
    {
        if (_lexer.Take("("))
        {
            return _expressions.ParsePipelineUntil(")");
        }

        if (_lexer.Current is '"' or '@')
        {
            return _strings.ParseString();
        }

        return Filter.Literal(_lexer.ReadName());
    }

    // These words go on with an expression, and cannot begin one.
    private static bool IsContinuation(string word) =>
        word is "then" or "elif" or "else" or "end" or "as" or "catch" or "and" or "or";

    private Filter ParsePrimary()
    {
        int start = _lexer.Position;
        return _lexer.Current switch
        {
            '.' => ParseDot(),
            >= '0' and <= '9' => Filter.Literal(_lexer.ReadNumber()),
            '"' or '@' => _strings.ParseString(),
            '$' => _names.ResolveVariable(_lexer.ReadVariable(), start),
            '-' => ParseNegative(),
            '(' => ParseParentheses(),
            '[' => ParseList(),
            '{' => _objects.ParseObject(),
            _ => ParseWord(start),
        };
    }

    private Filter ParseDot()
    {
        // ".name" is the input with a suffix, and the dot is left for that.
        if (SeesField())
        {
            return Filter.Identity;
        }

        if (char.IsAsciiDigit(_scanner.Peek()))
        {
            return Filter.Literal(_lexer.ReadNumber());
        }

        if (_scanner.Take(".."))
        {
            return Navigation.Descend;
        }

        _scanner.Position++;
        return Filter.Identity;
    }

    private Filter ParseNegative()
    {
        // The token may be "-=".
        if (!_lexer.Take("-"))
        {
            throw ExpectedExpression();
        }

        return Operands.Negative(_expressions.ParseOperation(Precedence.Multiplicative));
    }

    private Filter ParseParentheses()
    {
        _lexer.Expect("(");
        return _expressions.ParsePipelineUntil(")");
    }

    private Filter ParseList()
    {
        _lexer.Expect("[");
        if (_lexer.Take("]"))
        {
            return Filter.Literal(ListNode.Empty);
        }

        return Construction.List(_expressions.ParsePipelineUntil("]"));
    }

    private Filter ParseWord(int start)
    {
        string word = _lexer.Token;
        if (!Lexer.StartsName(_lexer.Current) || IsContinuation(word))
        {
            throw ExpectedExpression();
        }

        if (word == "def")
        {
            return _expressions.ParseDefinitions();
        }

        _lexer.ReadName();
        return word switch
        {
            "true" or "false" or "null" => Filter.Literal(ScalarNode.Infer(word)),
            "if" => _keywords.ParseIf(),
            "try" => _keywords.ParseTry(),
            "reduce" => _keywords.ParseFold(isReduce: true),
            "foreach" => _keywords.ParseFold(isReduce: false),
            "label" => _keywords.ParseLabel(),
            "break" => _keywords.ParseBreak(start),
            _ => _names.ResolveCall(word, ParseArguments(), start),
        };
    }

    private Filter[] ParseArguments()
    {
        if (!_lexer.Take("("))
        {
            return [];
        }

        List<Filter> arguments = [];
        do
        {
            arguments.Add(_expressions.ParsePipeline());
        }
        while (_lexer.Take(";"));

        _lexer.Expect(")");
        return [.. arguments];
    }

    // Returns the term with one more suffix, or null when none follows.
    private Filter? TryParseSuffix(Filter term)
    {
        if (SeesField())
        {
            _scanner.Position++;

            // ".[0]" is the same suffix as "[0]".
            if (_scanner.Current != '[')
            {
                Filter key = ParseKey();
                bool isOptional = TakeQuestionMark();
                return Navigation.Index(term, key, isOptional);
            }
        }

        if (_lexer.Take("["))
        {
            return ParseBrackets(term);
        }

        if (TakeQuestionMark())
        {
            return Unwinding.Try(term, handler: Filter.Empty);
        }

        return null;
    }

    // Parses the rest of [], [key], [start:end], [start:] or [:end].
    private Filter ParseBrackets(Filter term)
    {
        if (_lexer.Take("]"))
        {
            bool mayBeScalar = TakeQuestionMark();
            return Flow.Pipe(term, Navigation.Iterate(isOptional: mayBeScalar));
        }

        Filter? first = null;
        if (_lexer.Current != ':')
        {
            first = _expressions.ParsePipeline();
        }

        bool isSlice = _lexer.Take(":");

        // Either bound of a slice may be left out, but not both.
        Filter? end = null;
        if (isSlice && (first is null || _lexer.Current != ']'))
        {
            end = _expressions.ParsePipeline();
        }

        _lexer.Expect("]");
        bool isOptional = TakeQuestionMark();
        if (isSlice)
        {
            return Navigation.Slice(term, first, end, isOptional);
        }

        return Navigation.Index(term, first!, isOptional);
    }

    private bool SeesField()
    {
        if (_lexer.Current != '.')
        {
            return false;
        }

        char next = _scanner.Peek();
        return Lexer.StartsName(next) || next is '"' or '[';
    }

    // This takes a character and not a token, because after a term "?//" is a question mark and then "//".
    private bool TakeQuestionMark() => _lexer.Current == '?' && _scanner.Take("?");

    private QuerySyntaxException ExpectedExpression() => _lexer.Unexpected("an expression");
}
