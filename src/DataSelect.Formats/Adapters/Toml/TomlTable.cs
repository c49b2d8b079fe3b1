namespace DataSelect.Formats;

/// <summary>A table, or an array of tables, that is still open: any later line of the file may add to it.</summary>
internal sealed class TomlTable(TomlForm form, int entryStart, int start, int end, int depth)
{
    // A table with more entries than this gets an index.
    private const int ScanLimit = 12;

    // A value is a Node when it is complete, and a TomlTable while it is not.
    private readonly List<(string? Key, object Value)> _entries = [];
    private Dictionary<string, object>? _index;

    public TomlForm Form { get; set; } = form;

    public int EntryStart { get; set; } = entryStart;

    public int Start { get; set; } = start;

    public int End { get; set; } = end;

    public int Depth => depth;

    /// <summary>The table of an array that headers now refer to.</summary>
    public TomlTable Last => (TomlTable)_entries[^1].Value;

    /// <summary>The <see cref="Node"/> or <see cref="TomlTable"/> under a key, or null.</summary>
    public object? Find(string key)
    {
        if (_entries.Count > ScanLimit)
        {
            _index ??= _entries.ToDictionary(entry => entry.Key!, entry => entry.Value);
            return _index.GetValueOrDefault(key);
        }

        foreach ((string? known, object value) in _entries)
        {
            if (known == key)
            {
                return value;
            }
        }

        return null;
    }

    public void Add(string key, object value)
    {
        _index?.Add(key, value);
        _entries.Add((key, value));
    }

    /// <summary>Adds a table to an array. No header can reach the one before it, so that is finished.</summary>
    public void Append(TomlTable table, ReadContext context)
    {
        if (_entries.Count > 0)
        {
            _entries[^1] = (null, Last.Finish(context));
        }

        _entries.Add((null, table));
    }

    public Node Finish(ReadContext context)
    {
        Limits.EnsureStack();
        int mark = context.Mark;
        foreach ((string? key, object value) in _entries)
        {
            Node finished = value is TomlTable open ? open.Finish(context) : (Node)value;
            context.Push(key, finished);
        }

        SourceSpan span = context.Span(EntryStart, Start, End, (byte)Form);
        return Form == TomlForm.TableArray ? context.PopList(mark, span) : context.PopMap(mark, span);
    }
}
