using System.Globalization;

namespace DataSelect.Tests;

/// <summary>Random data, rich in the strings and keys that formats trip over.</summary>
/// <param name="random">The seeded source.</param>
internal sealed class Values(Random random)
{
    private static readonly string[] Fragments =
    [
        "a", "word", "two words", "é", "🚀", "日本", " ", "  ", "\n", "\n\n", "\r\n", "\r", "\t", "\"", "'", "\\", "#", " #", ": ", ":", "=", ",", ";", "|", "[", "]", "{", "}",
        "<", ">", "&", "&amp;", "]]>", "-->", "$x", "${x}", "%{x}", "`", "*", "!", "%", "@", "-", "- ", "---", "...", "?", "~", "//", "/*", "'''", "\"\"\"", "null", "true", "no",
        "0", "007", "1.0", "1e3", "0x1F", "12:30", "2020-01-01", ".inf", "<<", "\u0085", "\u2028", "\u00A0", "\uFEFF", "\u007F",
    ];

    public bool HasNulls { get; init; } = true;

    public bool HasOnlyText { get; init; }

    public bool HasOddKeys { get; init; } = true;

    /// <summary>Turns any text into one that the format can hold.</summary>
    public Func<string, string> Tame { get; init; } = text => text;

    public string Text() => Tame(string.Concat(Enumerable.Range(0, random.Pick(0, 1, 1, 1, 2, 2, 3, 5)).Select(_ => random.Pick(Fragments))));

    public string Key() => HasOddKeys && random.OneIn(3) ? Text() : "k" + random.Next(1000).ToString(CultureInfo.InvariantCulture);

    public Node Scalar() => (HasOnlyText ? 0 : random.Next(8)) switch
    {
        4 => random.OneIn(2),
        5 => ScalarNode.Infer(random.Pick("0", "-7", "42", "9007199254740993")),
        6 => ScalarNode.Infer(random.Pick("1.10", "-0.5", "2.0", "6.02e23", "0.12345678901234567890123")),
        7 when HasNulls => Node.Null,
        _ => Text(),
    };

    public Node Any(int depth) => depth <= 0 || random.OneIn(2) ? Scalar()
        : random.OneIn(2) ? Map(() => Any(depth - 1))
        : List(random.OneIn(3) ? () => Map(() => Any(depth - 2)) : () => Any(depth - 1));

    public MapNode Map(Func<Node> value, int least = 0) => MapNode.Create(Enumerable.Range(0, random.Next(least, 4)).Select(_ => KeyValuePair.Create(Key(), value())));

    public ListNode List(Func<Node> item, int least = 0) => ListNode.Create(Enumerable.Range(0, random.Next(least, 4)).Select(_ => item()));
}
