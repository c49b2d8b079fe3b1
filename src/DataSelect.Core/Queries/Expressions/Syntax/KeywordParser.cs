namespace DataSelect.Expressions;

/// <summary>Parses the forms that start with a keyword. Each method begins just after that word.</summary>
internal sealed class KeywordParser(Lexer lexer, Names names, ExpressionParser expressions, TermParser terms)
{
    /// <summary><c>if a then b elif c then d else e end</c>.</summary>
    public Filter ParseIf()
    {
        Filter condition = expressions.ParsePipelineUntil("then");
        Filter then = expressions.ParsePipeline();
        Filter otherwise = ParseElse();
        return Conditions.If(condition, then, otherwise);
    }

    /// <summary><c>try body catch handler</c>, in which the handler may be left out.</summary>
    public Filter ParseTry()
    {
        Filter body = terms.ParseTerm();
        if (!lexer.Take("catch"))
        {
            return Unwinding.Try(body, handler: Filter.Empty);
        }

        return Unwinding.Try(body, handler: terms.ParseTerm());
    }

    /// <summary><c>reduce source as pattern (start; update)</c>, or <c>foreach</c> with two or three parts.</summary>
    public Filter ParseFold(bool isReduce)
    {
        Filter source = expressions.ParseOperation();
        lexer.Expect("as");
        Pattern pattern = expressions.ParsePattern();
        lexer.Expect("(");
        Filter start = expressions.ParsePipelineUntil(";");

        Filter ParseSteps()
        {
            Filter update = expressions.ParsePipeline();
            if (isReduce)
            {
                return Folds.Reduce(source, pattern, start, update);
            }

            Filter extract = Filter.Identity;
            if (lexer.Take(";"))
            {
                extract = expressions.ParsePipeline();
            }

            return Folds.ForEach(source, pattern, start, update, extract);
        }

        Filter fold = names.With(pattern.Variables, ParseSteps);
        lexer.Expect(")");
        return fold;
    }

    /// <summary><c>label $name | body</c>.</summary>
    public Filter ParseLabel()
    {
        Symbol label = Names.NewLabel(lexer.ReadVariable());
        lexer.Expect("|");
        Filter body = names.With([label], () => expressions.ParsePipeline());
        return Unwinding.Label(label, body);
    }

    /// <summary><c>break $name</c>.</summary>
    public Filter ParseBreak(int keywordStart)
    {
        string name = lexer.ReadVariable();
        if (names.FindLabel(name) is not { } label)
        {
            throw lexer.Error(keywordStart, "break".Length, $"there is no label {name} around this break");
        }

        return Unwinding.Break(label);
    }

    private Filter ParseElse()
    {
        if (lexer.Take("elif"))
        {
            return lexer.Scanner.Nested(ParseIf);
        }

        if (lexer.Take("else"))
        {
            return expressions.ParsePipelineUntil("end");
        }

        if (lexer.Take("end"))
        {
            return Filter.Identity;
        }

        throw lexer.Unexpected("\"elif\", \"else\" or \"end\"");
    }
}
