using System.Text;

namespace DataSelect.Formats;

/// <summary>Writes TOML 1.0 in the order of the keys. A table that comes before a plain value therefore takes dotted keys, not a header.</summary>
internal sealed class TomlWriter(WriteContext context, TextOutput output, string newLine)
{
    private bool _hasLines;

    /// <summary>Whether a blank line goes above each header that is not the first line.</summary>
    public bool SpacesSections { get; init; } = !context.Options.Compact;

    public static MapNode RequireTable(Node root, WriteContext context) =>
        root as MapNode ?? throw context.CannotHold(root, "is not a map, which TOML needs; --wrap KEY puts it under a key");

    /// <summary>Whether the value can be written under headers.</summary>
    public static bool FitsSections(Node value) => value is MapNode || (value is ListNode { Count: > 0 } list && list.All(item => item is MapNode));

    /// <summary>Writes the entries of a table whose header is already there.</summary>
    /// <param name="table">The table.</param>
    /// <param name="prefix">Its dotted name and a final dot, or nothing for the root.</param>
    public void WriteBody(MapNode table, string prefix)
    {
        Limits.EnsureStack();
        int lines = table.Count;
        while (lines > 0 && FitsSections(table.Values[lines - 1]))
        {
            lines--;
        }

        for (int i = 0; i < table.Count; i++)
        {
            if (i < lines)
            {
                WriteLines(TomlText.Key(table.Keys[i]), table.Values[i]);
            }
            else
            {
                WriteSections(prefix + TomlText.Key(table.Keys[i]), table.Values[i]);
            }
        }
    }

    /// <summary>Writes a table, or each table of a list, under its header.</summary>
    public void WriteSections(string name, Node value)
    {
        foreach (MapNode table in (value as ListNode ?? (IEnumerable<Node>)[value]).Cast<MapNode>())
        {
            if (value is ListNode || table.Count == 0 || !table.All(entry => FitsSections(entry.Value)))
            {
                output.Write(_hasLines && SpacesSections ? newLine : "");
                WriteLine(value is ListNode ? $"[[{name}]]" : $"[{name}]");
            }

            WriteBody(table, name + ".");
        }
    }

    /// <summary>The value on one line.</summary>
    public string Inline(Node value) => value is ScalarNode scalar ? Spell(scalar) : AppendInline(new StringBuilder(), value).ToString();

    // One builder serves all the levels, since joining strings would copy the innermost text once for each.
    private StringBuilder AppendInline(StringBuilder text, Node value)
    {
        if (value is ScalarNode scalar)
        {
            return text.Append(Spell(scalar));
        }

        if (value is MapNode { Count: 0 })
        {
            return text.Append("{}");
        }

        Limits.EnsureStack();
        MapNode? map = value as MapNode;
        text.Append(map is null ? "[" : "{ ");
        for (int i = 0; i < value.Children.Length; i++)
        {
            text.Append(i > 0 ? ", " : "");
            if (map is not null)
            {
                text.Append(TomlText.Key(map.Keys[i])).Append(" = ");
            }

            AppendInline(text, value.Children[i]);
        }

        return text.Append(map is null ? "]" : " }");
    }

    private string Spell(ScalarNode scalar) => scalar.Kind switch
    {
        NodeKind.String => TomlText.BasicString(scalar.Text),
        NodeKind.Number => TomlText.Number(scalar) ?? throw context.CannotHold(scalar, "is beyond the 64 bits that a TOML number may have"),
        NodeKind.Null => throw context.CannotHold(scalar, "is null, which TOML cannot hold; --drop-nulls leaves nulls out"),
        _ => scalar.CanonicalText,
    };

    private void WriteLines(string key, Node value)
    {
        Limits.EnsureStack();
        if (value is MapNode { Count: > 0 } table)
        {
            foreach ((string name, Node inner) in table)
            {
                WriteLines($"{key}.{TomlText.Key(name)}", inner);
            }
        }
        else if (value is ListNode tables && FitsSections(tables) && !context.Options.Compact)
        {
            string indent = new(' ', context.Options.Indent ?? 2);
            WriteLine($"{key} = [{newLine}{string.Concat(tables.Select(item => $"{indent}{Inline(item)},{newLine}"))}]");
        }
        else
        {
            WriteLine($"{key} = {Inline(value)}");
        }
    }

    private void WriteLine(string line)
    {
        output.Write(line);
        output.Write(newLine);
        _hasLines = true;
    }
}
