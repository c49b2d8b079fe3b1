namespace DataSelect.Expressions;

/// <summary>Parses the construction of an object, such as <c>{name, $age, (.key): .value}</c>.</summary>
internal sealed class ObjectParser(Lexer lexer, Names names, ExpressionParser expressions, TermParser terms)
{
    public Filter ParseObject()
    {
        lexer.Expect("{");
        List<EntryFilters> entries = [];
        while (!lexer.Take("}"))
        {
            if (lexer.Current == '$')
            {
                entries.Add(ParseVariableEntry());
            }
            else
            {
                entries.Add(ParseKeyedEntry());
            }

            if (!lexer.Take(",") && lexer.Current != '}')
            {
                throw lexer.Unexpected("\",\" or \"}\"");
            }
        }

        return Construction.Map(entries);
    }

    // {$name: 1} takes its key from the variable, while {$name} is short for {name: $name}.
    private EntryFilters ParseVariableEntry()
    {
        int start = lexer.Position;
        string name = lexer.ReadVariable();
        Filter variable = names.ResolveVariable(name, start);
        if (lexer.Take(":"))
        {
            return new EntryFilters(Key: variable, Value: ParseValue());
        }

        return new EntryFilters(Key: Filter.Literal(name[1..]), Value: variable);
    }

    // {name} is short for {name: .name}. A key in parentheses has no such short form.
    private EntryFilters ParseKeyedEntry()
    {
        bool isInParentheses = lexer.Current == '(';
        Filter key = terms.ParseKey();
        if (lexer.Take(":"))
        {
            return new EntryFilters(key, ParseValue());
        }

        if (isInParentheses)
        {
            throw lexer.Unexpected("\":\"");
        }

        return new EntryFilters(key, Navigation.Child(key));
    }

    private Filter ParseValue() => expressions.ParsePipeline(takesCommas: false);
}
