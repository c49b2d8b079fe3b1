using System.Text;

namespace DataSelect.Formats;

/// <summary>Writes TOML 1.0 in the order of the keys.</summary>
/// <remarks>
/// A header would take in the lines after it. So a table that comes before a plain value takes dotted keys:
/// <c>{"a": {"x": 1}, "b": 2}</c> becomes <c>a.x = 1</c> and <c>b = 2</c>.
/// </remarks>
internal sealed class TomlWriter(WriteContext context, TextOutput output, string newLine)
{
    private const int DefaultIndent = 2;

    private bool _hasLines;

    /// <summary>Whether a blank line goes above each header that is not the first line.</summary>
    public bool SpacesSections { get; init; } = !context.Options.Compact;

    public static MapNode RequireTable(Node root, WriteContext context)
    {
        if (root is not MapNode table)
        {
            throw context.CannotHold(root, "is not a map, which TOML needs; --wrap KEY puts it under a key");
        }

        return table;
    }

    /// <summary>Whether the value can be written under headers: a map, or a list of maps.</summary>
    public static bool FitsSections(Node value) =>
        value is MapNode || (value is ListNode { Count: > 0 } list && list.All(item => item is MapNode));

    /// <summary>Writes the entries of a table whose header is already there.</summary>
    /// <param name="table">The table whose entries are written.</param>
    /// <param name="prefix">Its dotted name and a final dot, or nothing for the root.</param>
    public void WriteBody(MapNode table, string prefix)
    {
        Limits.EnsureStack();
        int firstSection = table.Count;
        while (firstSection > 0 && FitsSections(table.Values[firstSection - 1]))
        {
            firstSection--;
        }

        for (int i = 0; i < firstSection; i++)
        {
            WriteLines(TomlSpelling.Key(table.Keys[i]), table.Values[i]);
        }

        for (int i = firstSection; i < table.Count; i++)
        {
            WriteSections(prefix + TomlSpelling.Key(table.Keys[i]), table.Values[i]);
        }
    }

    /// <summary>Writes a table, or each table of a list, under its header.</summary>
    public void WriteSections(string name, Node value)
    {
        if (value is ListNode tables)
        {
            foreach (Node item in tables)
            {
                WriteHeader($"[[{name}]]");
                WriteBody((MapNode)item, name + ".");
            }

            return;
        }

        // The header [a.b] implies [a], so a table that holds only sections needs none of its own.
        MapNode table = (MapNode)value;
        bool isImplied = table.Count > 0 && table.All(entry => FitsSections(entry.Value));
        if (!isImplied)
        {
            WriteHeader($"[{name}]");
        }

        WriteBody(table, name + ".");
    }

    /// <summary>The value on one line.</summary>
    public string Inline(Node value)
    {
        if (value is ScalarNode scalar)
        {
            return Spell(scalar);
        }

        // One builder serves all the levels, since joining strings would copy the innermost text once for each.
        StringBuilder text = new();
        AppendInline(text, value);
        return text.ToString();
    }

    private void AppendInline(StringBuilder text, Node value)
    {
        if (value is ScalarNode scalar)
        {
            text.Append(Spell(scalar));
            return;
        }

        if (value is MapNode { Count: 0 })
        {
            text.Append("{}");
            return;
        }

        Limits.EnsureStack();
        MapNode? map = value as MapNode;
        text.Append(map is null ? "[" : "{ ");
        for (int i = 0; i < value.Children.Length; i++)
        {
            if (i > 0)
            {
                text.Append(", ");
            }

            if (map is not null)
            {
                text.Append(TomlSpelling.Key(map.Keys[i])).Append(" = ");
            }

            AppendInline(text, value.Children[i]);
        }

        text.Append(map is null ? "]" : " }");
    }

    private string Spell(ScalarNode scalar) => scalar.Kind switch
    {
        NodeKind.String => TomlSpelling.BasicString(scalar.Text),
        NodeKind.Number => SpellNumber(scalar),
        NodeKind.Null =>
            throw context.CannotHold(scalar, "is null, which TOML cannot hold; --drop-nulls leaves nulls out"),
        _ => scalar.CanonicalText,
    };

    private string SpellNumber(ScalarNode number)
    {
        if (TomlSpelling.Number(number) is not { } text)
        {
            throw context.CannotHold(number, "is beyond the 64 bits that a TOML number may have");
        }

        return text;
    }

    // Writes an entry without a header: a table as dotted keys, and anything else as "key = value".
    private void WriteLines(string key, Node value)
    {
        Limits.EnsureStack();
        if (value is MapNode { Count: > 0 } table)
        {
            foreach ((string name, Node inner) in table)
            {
                WriteLines($"{key}.{TomlSpelling.Key(name)}", inner);
            }
        }
        else if (value is ListNode tables && FitsSections(tables) && !context.Options.Compact)
        {
            WriteLine($"{key} = [{newLine}{OneItemPerLine(tables)}]");
        }
        else
        {
            WriteLine($"{key} = {Inline(value)}");
        }
    }

    private string OneItemPerLine(ListNode list)
    {
        string indent = new(' ', context.Options.Indent ?? DefaultIndent);
        return string.Concat(list.Select(item => $"{indent}{Inline(item)},{newLine}"));
    }

    private void WriteHeader(string header)
    {
        if (_hasLines && SpacesSections)
        {
            output.Write(newLine);
        }

        WriteLine(header);
    }

    private void WriteLine(string line)
    {
        output.Write(line);
        output.Write(newLine);
        _hasLines = true;
    }
}
