using static DataSelect.Expressions.ValueAccess;

namespace DataSelect.Expressions;

/// <summary>Parses what follows one <c>as</c>, such as <c>[$first, {name: $name}] ?// $first</c>.</summary>
internal sealed class PatternParser(Lexer lexer, Names names, TermParser terms)
{
    // The named variables of all the alternatives.
    private readonly List<Symbol> _variables = [];

    // The steps of the alternative that is being parsed.
    private readonly List<Extraction> _extractions = [];

    public Pattern ParsePattern()
    {
        Symbol whole = new();
        List<Extraction[]> alternatives = [];
        do
        {
            _extractions.Clear();
            ParseShape(whole, Filter.Identity);
            alternatives.Add([.. _extractions]);
        }
        while (lexer.Take("?//"));

        // A plain variable holds the whole value, and nothing need be extracted.
        if (alternatives is [[Extraction only]])
        {
            return new Pattern(Whole: only.Target, Alternatives: [], _variables);
        }

        return new Pattern(whole, alternatives, _variables);
    }

    // Parses a variable, a list or an object, which is to receive that part of the source's value.
    private void ParseShape(Symbol source, Filter part)
    {
        if (lexer.Current == '$')
        {
            _extractions.Add(new Extraction(ReadVariable(), source, part));
            return;
        }

        Symbol container = new();
        _extractions.Add(new Extraction(container, source, part));
        lexer.Scanner.Nested(() => ParseContainer(container));
    }

    // Returns its argument, since a nested parser must return something.
    private Symbol ParseContainer(Symbol container)
    {
        if (lexer.Take("["))
        {
            ParseItems(container);
        }
        else if (lexer.Take("{"))
        {
            ParseEntries(container);
        }
        else
        {
            throw lexer.Unexpected("a $variable, \"[\" or \"{\"");
        }

        return container;
    }

    private void ParseItems(Symbol list)
    {
        int index = 0;
        do
        {
            ParseShape(list, Navigation.Child(Filter.Literal(Numeric(index))));
            index++;
        }
        while (lexer.Take(","));

        lexer.Expect("]");
    }

    private void ParseEntries(Symbol map)
    {
        do
        {
            if (lexer.Current == '$')
            {
                ParseVariableEntry(map);
            }
            else
            {
                ParseKeyedEntry(map);
            }
        }
        while (lexer.Take(","));

        lexer.Expect("}");
    }

    // {$name} binds the value of the key "name", and {$name: shape} takes that value apart as well.
    private void ParseVariableEntry(Symbol map)
    {
        Symbol variable = ReadVariable();
        Filter key = Filter.Literal(variable.Name[1..]);
        _extractions.Add(new Extraction(variable, map, Navigation.Child(key)));
        if (lexer.Take(":"))
        {
            ParseShape(variable, Filter.Identity);
        }
    }

    private void ParseKeyedEntry(Symbol map)
    {
        // A computed key sees the variables that its own shape has bound so far.
        IEnumerable<Symbol> boundSoFar = _extractions.Select(extraction => extraction.Target);
        Filter key = names.With(boundSoFar, terms.ParseKey);
        lexer.Expect(":");
        ParseShape(map, Navigation.Child(key));
    }

    // A name is one variable, however often the alternatives mention it.
    private Symbol ReadVariable()
    {
        string name = lexer.ReadVariable();
        Symbol? variable = _variables.Find(known => known.Name == name);
        if (variable is null)
        {
            variable = new Symbol(name);
            _variables.Add(variable);
        }

        return variable;
    }
}
