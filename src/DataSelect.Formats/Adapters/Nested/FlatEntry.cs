namespace DataSelect.Formats;

/// <summary>An entry of a map as it is written, with its key cut into steps.</summary>
internal sealed class FlatEntry
{
    private readonly List<Range> _steps;

    public FlatEntry(MapNode owner, int position)
    {
        Owner = owner;
        Position = position;
        Key = owner.Keys[position];
        _steps = Split(Key) ?? [Range.All];
    }

    public MapNode Owner { get; }

    public int Position { get; }

    public string Key { get; }

    public Node Value => Owner.Values[Position];

    public int Steps => _steps.Count;

    /// <summary>The name of a step, or the digits of an index.</summary>
    public string NameAt(int step) => Key[_steps[step]];

    /// <summary>The part of the key that leads to a step, without the separator before it.</summary>
    public string Before(int step)
    {
        if (step == 0)
        {
            return "";
        }

        int end = _steps[step - 1].End.Value;
        return IsInBrackets(step - 1) ? Key[..(end + 1)] : Key[..end];
    }

    /// <summary>The part of the key from a step on.</summary>
    public string From(int step)
    {
        int start = _steps[step].Start.Value;
        return IsInBrackets(step) ? Key[(start - 1)..] : Key[start..];
    }

    public bool IsInBrackets(int step) => step > 0 && Key[_steps[step].Start.Value - 1] == '[';

    /// <summary>What stands before a step; null for the first, and for one in brackets.</summary>
    public string? SeparatorAt(int step)
    {
        if (step == 0 || IsInBrackets(step))
        {
            return null;
        }

        return Key[_steps[step].Start.Value - 1] == '.' ? KeyStyle.Dot : KeyStyle.TwoUnderscores;
    }

    // Null for a key that is no path: one with an empty step such as ".a" and "__init__", an address, or a pattern.
    private static List<Range>? Split(string key)
    {
        if (key is ['-' or '#', ..] || key.AsSpan().ContainsAny("/*\" "))
        {
            return null;
        }

        List<Range> steps = [];
        int start = 0;
        while (true)
        {
            int end = NameEnd(key, start);
            if (end == start)
            {
                return null;
            }

            steps.Add(start..end);
            end = AddBrackets(key, end, steps);
            if (end == key.Length)
            {
                return steps;
            }

            int separator = SeparatorLength(key, end);
            if (separator == 0)
            {
                return null;
            }

            start = end + separator;
        }
    }

    private static int NameEnd(string key, int start)
    {
        int end = start;
        while (end < key.Length && key[end] != '[' && SeparatorLength(key, end) == 0)
        {
            end++;
        }

        return end;
    }

    // Returns where the brackets that follow a name end.
    private static int AddBrackets(string key, int at, List<Range> steps)
    {
        while (at < key.Length && key[at] == '[')
        {
            int close = key.IndexOf(']', at);
            if (close <= at + 1)
            {
                break;
            }

            steps.Add((at + 1)..close);
            at = close + 1;
        }

        return at;
    }

    private static int SeparatorLength(string key, int at) => key.AsSpan(at) switch
    {
        ['.', ..] => KeyStyle.Dot.Length,
        ['_', '_', ..] => KeyStyle.TwoUnderscores.Length,
        _ => 0,
    };
}
