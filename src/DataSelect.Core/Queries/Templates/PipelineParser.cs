namespace DataSelect.Templates;

/// <summary>Parses what stands inside an action: variables, fields, literals, calls and pipes.</summary>
internal sealed class PipelineParser(QueryScanner scan)
{
    private readonly List<(string Name, int Slot)> _visible = [("$", 0)];

    public int VariableCount { get; private set; } = 1;

    private bool AtCommandEnd => scan.AtEnd || scan.Current is '|' or ')' || scan.Sees("}}") || scan.Sees("-}}");

    public bool TakeWord(string word)
    {
        scan.SkipBlanks();
        return !IsNameCharacter(scan.Peek(word.Length)) && scan.Take(word);
    }

    /// <summary>Forgets the variables that <paramref name="parse"/> declares once it is done.</summary>
    public T Scoped<T>(Func<T> parse)
    {
        int outer = _visible.Count;
        T parsed = parse();
        _visible.RemoveRange(outer, _visible.Count - outer);
        return parsed;
    }

    /// <summary>Reads a pipeline, and the variables before it that take its value.</summary>
    public (int[] Variables, Operand Value) ParseDeclaration(int mostVariables)
    {
        scan.SkipBlanks();
        int start = scan.Position;
        List<string> names = [];
        while (names.Count < mostVariables && (names.Count == 0 || scan.Take(",")) && SkipBlanksTo('$'))
        {
            names.Add(ReadVariable());
            scan.SkipBlanks();
        }

        bool declares = names.Count > 0 && scan.Take(":=");
        if (!declares && (names.Count == 0 || !scan.Take("=")))
        {
            (scan.Position, names) = (start, []);
        }

        Operand value = ParsePipeline();
        _visible.AddRange(declares ? [.. names.Select(name => (name, VariableCount++))] : []);
        return ([.. names.Select(name => SlotOf(name, start))], value);
    }

    private static bool IsNameCharacter(char character) => char.IsLetterOrDigit(character) || character == '_';

    private bool SkipBlanksTo(char expected)
    {
        scan.SkipBlanks();
        return scan.Current == expected;
    }

    private string ReadVariable() => scan.Take("$") ? "$" + scan.TakeWhile(IsNameCharacter) : "";

    private int SlotOf(string name, int start) => _visible.FindLastIndex(variable => variable.Name == name) is >= 0 and int found
        ? _visible[found].Slot
        : throw scan.Text.Error(start, $"the variable {name} is not defined");

    private Operand ParsePipeline()
    {
        Operand value = ParseCommand(null);
        for (int stages = 1; scan.Take("|"); stages++)
        {
            scan.Text.CheckDepth(stages, scan.Position);
            value = ParseCommand(value);
        }

        return value;
    }

    private Operand ParseCommand(Operand? piped)
    {
        scan.SkipBlanks();
        int start = scan.Position;
        string name = char.IsLetter(scan.Current) ? scan.TakeWhile(IsNameCharacter) : "";
        if (name is "" or "true" or "false" or "nil")
        {
            scan.Position = start;
            Operand lone = piped is null ? ParseOperand() : throw scan.Unexpected("a function after the pipe");
            scan.SkipBlanks();
            return lone;
        }

        List<Operand> arguments = [];
        for (scan.SkipBlanks(); !AtCommandEnd; scan.SkipBlanks())
        {
            arguments.Add(ParseOperand());
        }

        return TemplateFunctions.Bind(name, piped is null ? [.. arguments] : [.. arguments, piped], scan.Text, start..(start + name.Length));
    }

    private Operand ParseOperand()
    {
        int start = scan.Position;
        if (scan.Current is '.' or '$' or '(' && !(scan.Current == '.' && char.IsAsciiDigit(scan.Peek())))
        {
            return ParseFields(ParseSubject(), start);
        }

        string word = char.IsLetter(scan.Current) ? scan.TakeWhile(IsNameCharacter) : "";
        if (word is not ("" or "true" or "false" or "nil"))
        {
            return TemplateFunctions.Bind(word, [], scan.Text, start..scan.Position);
        }

        Node constant = word.Length > 0 ? ScalarNode.Infer(word == "nil" ? "null" : word) : ParseLiteral(start);
        return (_, _) => constant;
    }

    private Node ParseLiteral(int start)
    {
        if (scan.Take("`"))
        {
            string raw = scan.TakeWhile(c => c != '`');
            scan.Expect("`");
            return raw;
        }

        if (scan.Current == '"')
        {
            return scan.ReadQuoted();
        }

        string digits = scan.TakeWhile(c => char.IsAsciiDigit(c) || (c is '.' or 'e' or 'E' or '+' or '-' && !AtCommandEnd));
        scan.Position = NumberText.IsDecimal(digits) ? scan.Position : start;
        return scan.Position > start ? ScalarNode.Infer(NumberText.Canonical(digits)) : throw scan.Unexpected("a field, a variable, a function or a literal");
    }

    private Operand ParseSubject()
    {
        int start = scan.Position;
        if (scan.Take("("))
        {
            Operand inner = scan.Nested(ParsePipeline);
            scan.Expect(")");
            return inner;
        }

        if (scan.Current == '$' && SlotOf(ReadVariable(), start) is int slot)
        {
            return (_, rendering) => rendering.Variables[slot];
        }

        scan.Position += IsNameCharacter(scan.Peek()) ? 0 : 1;
        return (dot, _) => dot;
    }

    private Operand ParseFields(Operand subject, int start)
    {
        List<string> keys = [];
        while (scan.Current == '.' && IsNameCharacter(scan.Peek()))
        {
            scan.Position++;
            keys.Add(scan.TakeWhile(c => IsNameCharacter(c) || (c == '-' && IsNameCharacter(scan.Peek()))));
        }

        Range range = start..scan.Position;
        return (dot, rendering) => keys.Aggregate(subject(dot, rendering), (value, key) => value is null or { Kind: NodeKind.Null } ? null
            : value is MapNode map ? map.Find(key)
            : throw new EvaluationException($"{value.Describe()} has no field {key}", scan.Text.Span(range)));
    }
}
