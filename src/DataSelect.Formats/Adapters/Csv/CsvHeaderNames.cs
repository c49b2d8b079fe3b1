namespace DataSelect.Formats;

/// <summary>Gives every column a name of its own: <c>a,,a</c> is read as <c>a,column_2,a_2</c>.</summary>
internal sealed class CsvHeaderNames(ListNode cells, ReadContext context)
{
    private readonly HashSet<string> _writtenNames = [.. cells.Select(cell => cell.PlainText)];
    private readonly OrderedDictionary<string, Node> _columns = [];
    private readonly Dictionary<string, int> _lastSuffixes = [];

    /// <summary>The header's cells by column name, spanning the row.</summary>
    public MapNode NameColumns()
    {
        for (int i = 0; i < cells.Count; i++)
        {
            AddColumn(cells[i], number: i + 1);
        }

        return (MapNode)MapNode.Create(_columns).Annotate(cells.Span, NodeHints.None, tag: null);
    }

    private void AddColumn(Node cell, int number)
    {
        string written = cell.PlainText;
        bool isEmpty = string.IsNullOrWhiteSpace(written);
        string stem = isEmpty ? $"column_{number}" : written;
        string name = FreeName(stem, written);
        _columns[name] = cell;

        if (name != written)
        {
            string fault = isEmpty ? "empty" : "repeated";
            context.Warn(cell.Span.Start, $"this column's name is {fault}, so it is read as {name}");
        }
        else if (name != name.Trim())
        {
            context.Warn(
                cell.Span.Start,
                $"the column name {JsonText.Quote(name)} has spaces around it, which are kept, as they are in cells");
        }
    }

    private string FreeName(string stem, string written)
    {
        string name = stem;
        while (IsTaken(name, written))
        {
            // The stem itself counts as the first, so suffixes start at 2.
            int suffix = _lastSuffixes.GetValueOrDefault(stem, 1) + 1;
            _lastSuffixes[stem] = suffix;
            name = $"{stem}_{suffix}";
        }

        return name;
    }

    // A made-up name also avoids the columns further on: a,a,a_2 is read as a,a_3,a_2.
    private bool IsTaken(string name, string written)
    {
        if (_columns.ContainsKey(name))
        {
            return true;
        }

        bool isMadeUp = name != written;
        return isMadeUp && _writtenNames.Contains(name);
    }
}
