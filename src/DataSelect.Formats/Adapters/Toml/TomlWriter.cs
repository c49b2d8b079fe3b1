namespace DataSelect.Formats;

/// <summary>Writes TOML 1.0 in the order of the keys.</summary>
/// <remarks>
/// A header would take in the lines after it. So a table that comes before a plain value takes dotted keys:
/// <c>{"a": {"x": 1}, "b": 2}</c> becomes <c>a.x = 1</c> and <c>b = 2</c>.
/// </remarks>
internal sealed class TomlWriter(WriteContext context, TextOutput output, string newLine)
{
    private const int DefaultIndent = 2;

    private readonly TomlValueWriter _values = new(context);
    private bool _hasLines;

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

    /// <summary>The position from which all the values of a table can be written under headers.</summary>
    public static int FirstSection(MapNode table)
    {
        int first = table.Count;
        while (first > 0 && FitsSections(table.Values[first - 1]))
        {
            first--;
        }

        return first;
    }

    /// <summary>Writes the entries of a table whose header is already there.</summary>
    /// <param name="table">The table whose entries are written.</param>
    /// <param name="prefix">Its dotted name and a final dot, or nothing for the root.</param>
    public void WriteBody(MapNode table, string prefix)
    {
        Limits.EnsureStack();
        int firstSection = FirstSection(table);
        for (int i = 0; i < firstSection; i++)
        {
            WriteLines(TomlSpelling.Key(table.Keys[i]), table.Values[i]);
        }

        for (int i = firstSection; i < table.Count; i++)
        {
            WriteSections(prefix + TomlSpelling.Key(table.Keys[i]), table.Values[i]);
        }
    }

    // Writes a table, or each table of a list, under its header.
    private void WriteSections(string name, Node value)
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
            WriteLine($"{key} = {_values.Inline(value)}");
        }
    }

    private string OneItemPerLine(ListNode list)
    {
        string indent = new(' ', context.Options.Indent ?? DefaultIndent);
        return string.Concat(list.Select(item => $"{indent}{_values.Inline(item)},{newLine}"));
    }

    private void WriteHeader(string header)
    {
        if (_hasLines && !context.Options.Compact)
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
