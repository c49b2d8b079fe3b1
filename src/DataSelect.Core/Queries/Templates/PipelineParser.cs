namespace DataSelect.Templates;

/// <summary>Parses what stands inside an action: variables, calls, pipes and their operands.</summary>
internal sealed class PipelineParser(QueryScanner scanner, VariableScope variables)
{
    /// <summary>Reads a pipeline, and the variables before it that take its value.</summary>
    public Pipeline Parse(int mostVariables)
    {
        scanner.SkipBlanks();
        int start = scanner.Position;
        List<string> names = ReadVariableNames(mostVariables);
        if (names.Count == 0 || scanner.TakeOneOf(":=", "=") is not { } sign)
        {
            // A variable with no sign after it is an operand, as in {{ $name | upper }}.
            scanner.Position = start;
            return new Pipeline(Slots: [], ParseCommands());
        }

        // The value comes first, so that $a := $a reads the outer $a.
        Operand value = ParseCommands();
        if (sign == ":=")
        {
            foreach (string name in names)
            {
                variables.Declare(name);
            }
        }

        int[] slots = [.. names.Select(name => variables.SlotOf(name, start))];
        return new Pipeline(slots, value);
    }

    private static bool IsFunctionName(string word) => word is not ("" or "true" or "false" or "nil");

    private List<string> ReadVariableNames(int most)
    {
        List<string> names = [];
        while (scanner.Current == '$')
        {
            names.Add(scanner.ReadVariable());
            scanner.SkipBlanks();
            if (names.Count == most || !scanner.Take(","))
            {
                break;
            }

            scanner.SkipBlanks();
        }

        return names;
    }

    private Operand ParseCommands()
    {
        Operand value = ParseCommand(piped: null);

        // Each command calls the one before it, so a long pipe counts as deep nesting.
        int depth = 0;
        while (scanner.Take("|"))
        {
            depth++;
            scanner.Text.CheckDepth(depth, scanner.Position);
            value = ParseCommand(piped: value);
        }

        return value;
    }

    private Operand ParseCommand(Operand? piped)
    {
        scanner.SkipBlanks();
        int start = scanner.Position;
        string name = scanner.ReadName();
        if (IsFunctionName(name))
        {
            return ParseCall(name, start..scanner.Position, piped);
        }

        scanner.Position = start;
        if (piped is not null)
        {
            throw scanner.Unexpected("a function after the pipe");
        }

        Operand operand = ParseOperand();
        scanner.SkipBlanks();
        return operand;
    }

    private Operand ParseCall(string name, Range namePlace, Operand? piped)
    {
        List<Operand> arguments = [];
        scanner.SkipBlanks();
        while (!scanner.AtCommandEnd())
        {
            arguments.Add(ParseOperand());
            scanner.SkipBlanks();
        }

        if (piped is not null)
        {
            arguments.Add(piped);
        }

        return FunctionCall.Bind(name, [.. arguments], scanner.Text, namePlace);
    }

    private Operand ParseOperand()
    {
        int start = scanner.Position;
        bool isFraction = scanner.Current == '.' && char.IsAsciiDigit(scanner.Peek());
        if (scanner.Current is '.' or '$' or '(' && !isFraction)
        {
            Operand subject = ParseSubject();
            return FieldChain.Parse(scanner, subject, start);
        }

        string word = scanner.ReadName();
        if (IsFunctionName(word))
        {
            return FunctionCall.Bind(word, arguments: [], scanner.Text, start..scanner.Position);
        }

        Node constant = word switch
        {
            "" => ParseLiteral(),
            "nil" => ScalarNode.Infer("null"),
            _ => ScalarNode.Infer(word),
        };
        return (_, _) => constant;
    }

    // What fields may follow: a pipeline in parentheses, a variable or the dot.
    private Operand ParseSubject()
    {
        if (scanner.Take("("))
        {
            Operand inner = scanner.Nested(ParseCommands);
            scanner.Expect(")");
            return inner;
        }

        if (scanner.Current == '$')
        {
            int start = scanner.Position;
            int slot = variables.SlotOf(scanner.ReadVariable(), start);
            return (_, rendering) => rendering.Variables[slot];
        }

        // In .name, the dot is left for the field to read.
        if (!FieldChain.StartsAt(scanner))
        {
            scanner.Expect(".");
        }

        return (dot, _) => dot;
    }

    private Node ParseLiteral()
    {
        if (scanner.Take("`"))
        {
            string raw = scanner.TakeWhile(c => c != '`');
            scanner.Expect("`");
            return raw;
        }

        if (scanner.Current == '"')
        {
            return scanner.ReadQuoted();
        }

        int start = scanner.Position;
        string number = scanner.TakeWhile(ContinuesNumber);
        if (number.Length == 0 || !NumberText.IsDecimal(number))
        {
            scanner.Position = start;
            throw scanner.Unexpected("a field, a variable, a function or a literal");
        }

        return ScalarNode.Infer(NumberText.Canonical(number));
    }

    // The minus in {{ 1-}} belongs to the braces.
    private bool ContinuesNumber(char character)
    {
        if (char.IsAsciiDigit(character))
        {
            return true;
        }

        return character is '.' or 'e' or 'E' or '+' or '-' && !scanner.AtCommandEnd();
    }
}
