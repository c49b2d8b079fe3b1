namespace DataSelect.Tests;

/// <summary>Random data, rich in the strings and keys that formats trip over.</summary>
internal sealed class Values(Random random)
{
    private const int MostEntries = 3;

    private static readonly string[] Fragments =
    [
        "a", "word", "two words", "é", "🚀", "日本",
        " ", "  ", "\n", "\n\n", "\r\n", "\r", "\t",
        "\"", "'", "\\", "#", " #", ": ", ":", "=", ",", ";", "|", "[", "]", "{", "}",
        "<", ">", "&", "&amp;", "]]>", "-->",
        "$x", "${x}", "%{x}", "`", "*", "!", "%", "@", "-", "- ", "---", "...", "?", "~", "//", "/*", "'''", "\"\"\"",
        "null", "true", "no", "0", "007", "1.0", "1e3", "0x1F", "12:30", "2020-01-01", ".inf", "<<",
        "\u0085", "\u2028", "\u00A0", "\uFEFF", "\u007F",
    ];

    public bool HasNulls { get; init; } = true;

    private bool HasOddKeys { get; init; } = true;

    /// <summary>Data whose keys all look like <c>k12</c>, for a format that cannot hold every key.</summary>
    public static Values WithPlainKeys(Random random) => new(random) { HasOddKeys = false };

    public string Text()
    {
        int count = random.Pick(0, 1, 1, 1, 2, 2, 3, 5);
        return string.Concat(random.PickMany(count, Fragments));
    }

    /// <summary>Text in which letters stand in for the line breaks.</summary>
    public string Line() => Text().Replace('\n', 'n').Replace('\r', 'r');

    public Node Scalar() => random.Next(8) switch
    {
        4 => random.OneIn(2),
        5 => ScalarNode.Infer(random.Pick("0", "-7", "42", "9007199254740993")),
        6 => ScalarNode.Infer(random.Pick("1.10", "-0.5", "2.0", "6.02e+23", "0.12345678901234567890123")),
        7 when HasNulls => Node.Null,
        _ => Text(),
    };

    public Node Any(int depth)
    {
        if (depth <= 0 || random.OneIn(2))
        {
            return Scalar();
        }

        if (random.OneIn(2))
        {
            return Map(() => Any(depth - 1));
        }

        // Some formats write a list that holds only maps in a way of its own.
        if (random.OneIn(3))
        {
            return List(() => Map(() => Any(depth - 2)));
        }

        return List(() => Any(depth - 1));
    }

    public MapNode Map(Func<Node> value, int least = 0)
    {
        int count = random.Next(least, MostEntries + 1);
        List<KeyValuePair<string, Node>> entries = [];
        for (int i = 0; i < count; i++)
        {
            entries.Add(KeyValuePair.Create(Key(), value()));
        }

        return MapNode.Create(entries);
    }

    public MapNode MapOfText(int least = 0) => Map(() => Text(), least);

    public ListNode List(Func<Node> item, int least = 0)
    {
        int count = random.Next(least, MostEntries + 1);
        List<Node> items = [];
        for (int i = 0; i < count; i++)
        {
            items.Add(item());
        }

        return ListNode.Create(items);
    }

    private string Key()
    {
        if (HasOddKeys && random.OneIn(3))
        {
            return Text();
        }

        return $"k{random.Next(1000)}";
    }
}
