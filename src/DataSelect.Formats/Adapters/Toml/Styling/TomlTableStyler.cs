namespace DataSelect.Formats;

/// <summary>Turns tables with headers or dotted keys into inline ones, and inline ones into sections.</summary>
internal sealed class TomlTableStyler(
    EditContext context,
    BracketStyler brackets,
    IReadOnlyDictionary<Node, ValueStyle> styles)
{
    private readonly TomlSections _sections = new(context);
    private readonly TomlLines _lines = new(context);

    /// <summary>The <c>key = value</c> pairs that spell a node in the table around it.</summary>
    public static IEnumerable<Node> LinesOf(Node node) => node.Form switch
    {
        TomlForm.Value => [node],
        TomlForm.Dotted => node.Children.ToArray().SelectMany(LinesOf),
        _ => [],
    };

    public void Apply()
    {
        if (Asks(context.Root, ValueStyle.Flow))
        {
            throw context.CannotStyle(context.Root, ValueStyle.Flow, "the root of TOML has no braces");
        }

        RestyleTable((MapNode)context.Root, name: "");
    }

    private static string Join(string name, string key) => name.Length == 0 ? key : $"{name}.{key}";

    private bool Asks(Node node, ValueStyle style) => styles.TryGetValue(node, out ValueStyle asked) && asked == style;

    private bool BecomesSections(Node value)
    {
        if (!Asks(value, ValueStyle.Plain) || value.Children.IsEmpty || !TomlWriter.FitsSections(value))
        {
            return false;
        }

        // An array on several lines is plain already, and one whose tables are to be inline is spread over lines.
        return value is not ListNode tables
            || (BracketStyler.StyleOf(tables) == ValueStyle.Flow && !tables.Any(item => Asks(item, ValueStyle.Flow)));
    }

    // For the root, or a table that has or could have a header.
    private void RestyleTable(MapNode table, string name)
    {
        Limits.EnsureStack();
        TomlTableMoves moves = new(context, _sections, _lines, table, name);
        RestyleEntries(table, name, dottedKey: "", moves);
        moves.Apply();
    }

    private void RestyleEntries(MapNode table, string name, string dottedKey, TomlTableMoves moves)
    {
        Limits.EnsureStack();
        foreach ((string key, Node value) in table)
        {
            string keyInLine = Join(dottedKey, TomlSpelling.Key(key));
            string fullName = Join(name, TomlSpelling.Key(key));
            if (value.Form == TomlForm.Value && BecomesSections(value))
            {
                moves.ToSections(value, SectionsFor(value, fullName));
            }
            else if (value.Form == TomlForm.Value)
            {
                RefuseTablesIn(value);
                brackets.Apply(value);
            }
            else if (Asks(value, ValueStyle.Flow))
            {
                moves.ToLine(value, $"{keyInLine} = {Inline(value)}");
            }
            else if (value.Form == TomlForm.Dotted)
            {
                RestyleEntries((MapNode)value, fullName, keyInLine, moves);
            }
            else
            {
                RestyleSections(value, fullName);
            }
        }
    }

    private void RestyleSections(Node value, string name)
    {
        if (value is MapNode table)
        {
            RestyleTable(table, name);
            return;
        }

        foreach (Node item in value.Children)
        {
            if (Asks(item, ValueStyle.Flow))
            {
                throw context.CannotStyle(item, ValueStyle.Flow, "it is one of [[tables]]; give their list that style");
            }

            RestyleTable((MapNode)item, name);
        }
    }

    // A table in brackets cannot have a header. Where the brackets have a style too, that has settled the matter.
    private void RefuseTablesIn(Node value)
    {
        if (styles.ContainsKey(value))
        {
            return;
        }

        Limits.EnsureStack();
        foreach (Node child in value.Children)
        {
            if (child is MapNode { Count: > 0, Form: TomlForm.Value } && Asks(child, ValueStyle.Plain))
            {
                throw context.CannotStyle(child, ValueStyle.Plain, "it stands in brackets; give those that style too");
            }

            RefuseTablesIn(child);
        }
    }

    private string Inline(Node value)
    {
        Limits.EnsureStack();
        if (value.Form == TomlForm.Value)
        {
            return brackets.Joiner.Spell(value);
        }

        if (value is not MapNode table)
        {
            return $"[{string.Join(", ", ((ListNode)value).Select(Inline))}]";
        }

        IEnumerable<string> pairs = table.Select(entry => $"{TomlSpelling.Key(entry.Key)} = {Inline(entry.Value)}");
        return table.Count == 0 ? "{}" : $"{{ {string.Join(", ", pairs)} }}";
    }

    // Each section is a list of its lines, with the header first.
    private List<List<string>> SectionsFor(Node value, string name)
    {
        List<List<string>> sections = [];
        AddSections(value, name, sections);
        return sections;
    }

    private void AddSections(Node value, string name, List<List<string>> sections)
    {
        Limits.EnsureStack();
        ReadOnlySpan<Node> tables = value is ListNode ? value.Children : [value];
        foreach (Node table in tables)
        {
            List<string> lines = [value is ListNode ? $"[[{name}]]" : $"[{name}]"];
            sections.Add(lines);
            AddEntries((MapNode)table, name, dottedKey: "", lines, sections);
        }
    }

    private void AddEntries(
        MapNode table, string name, string dottedKey, List<string> lines, List<List<string>> sections)
    {
        Limits.EnsureStack();
        foreach ((string key, Node value) in table)
        {
            string keyInLine = Join(dottedKey, TomlSpelling.Key(key));
            if (value.Form == TomlForm.Dotted)
            {
                AddEntries((MapNode)value, name, keyInLine, lines, sections);
            }
            else if (BecomesSections(value))
            {
                AddSections(value, Join(name, keyInLine), sections);
            }
            else
            {
                SourceSpan span = value.Span;
                string text = context.Capture(span.Start, span.End, () => brackets.Apply(value, indent: ""));
                lines.Add($"{keyInLine} = {text}");
            }
        }
    }
}
