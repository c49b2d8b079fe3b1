namespace DataSelect.Readers;

/// <summary>The keys and values that are tried: chosen ones, and one more value for each seed.</summary>
internal sealed class Awkward(int seeds)
{
    private const int MostPieces = 5;
    private const int SeedsForEachKey = 4;

    private static readonly string[] Values =
    [
        "", " ", "plain", "two words", "two  blanks", " leading", "trailing ", "\ttab", "a\tb", "tab\t",
        "it's", "say \"hi\"", "\"quoted\"", "'quoted'", "\"a\" \"b\"", "it's \"both\"", "\"", "'", "\"\"",
        "#", "a#b", "a #b", "#fff", ";", "a;b", "a ; b", "=", "a=b", "a = b", ":", "a: b", "!a", "[a]", "{a}", "a,b",
        "$", "a$", "$a", "${a}", "${a:-b}", "pa$$w0rd", "$(echo a)", "`echo a`", "it's $5", "%", "100%", "%(a)s", "%n",
        @"\", @"\\", @"a\", @"a\b", @"C:\new\tool", @"\\host\share", @"a\""b", @"a\'b", @"a\ ", @"\#", @"\u0041",
        "a&b", "a|b", "~a", "^a", "(a)", "<a>", "&amp;", "]]>", "*a", "@a", "- a", "?", "https://example.org/?a=1&b#c",
        "\n", "a\nb", "a\n", "\na", "a\n\nb", "a\n b", "a \nb", "a\n#b", "a\n;b", "a\nb=c", "a\n[b]", "a\\\nb",
        "a\n'b'\nc", "a\rb", "a\r\nb", "a\fb", "a\bb", "a\u0001b", "a\u007Fb",
        "true", "false", "yes", "no", "on", "Off", "null", "none", "~", "E_ALL", "<<",
        "0", "007", "0x1F", "1e3", "1.50", "1_000", "-1", "12:30", "2024-05-01", ".inf",
        "café", "日本語", "😀", "\u00A0a\u00A0", "a\u0085b", "a\u2028b", "a\uFEFFb",
    ];

    private static readonly string[] Keys =
    [
        "", "new", "a b", " a", "a ", "a\tb", "a.b", "a-b", "a_b", "_a", "1a", "1", "a/b", "a:b", "a=b", "a,b",
        "#a", "a#b", "a #b", ";a", "a;b", "!a", "[a]", "a[b", "a]", "a\"b", "a'b", "\"a\"", "$a", "a%", @"a\b", @"a\",
        "a&b", "a(b)", "*", "<<", "a\nb", "yes", "no", "null", "true", "export", "é", "日本語",
    ];

    // There is no slash among them, so that no spelling can make sh write outside its folder.
    private static readonly string[] Pieces =
    [
        "a", "b", "n", "1", " ", " ", "\t", "\n", "\"", "'", "`", "#", ";", "=", "$", "${a}", @"\", @"\", "%", ":",
        "&", "!", "<", "{", "}", "é", "yes",
    ];

    public IEnumerable<Sample> SamplesFor(FileKind kind)
    {
        IEnumerable<string> values = Values.Concat(Enumerable.Range(0, seeds).Select(Seeded));
        foreach (string value in values.Distinct())
        {
            yield return new Sample(kind.Keys.Middle, value);
        }

        IEnumerable<string> keys = Keys.Concat(Enumerable.Range(seeds, seeds / SeedsForEachKey).Select(Seeded));
        foreach (string key in keys.Distinct())
        {
            yield return new Sample(kind.KeyPrefix + key, "plain");
        }
    }

    private static string Seeded(int seed)
    {
        Random random = new(seed);
        return string.Concat(random.GetItems(Pieces, random.Next(2, MostPieces + 1)));
    }
}
