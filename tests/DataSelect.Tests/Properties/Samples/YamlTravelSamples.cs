namespace DataSelect.Tests;

/// <summary>Random YAML with all that makes text hard to move: steps, comments, long scalars and anchors.</summary>
internal sealed class YamlTravelSamples(Random random)
{
    private const int Deepest = 3;

    // A line end stands for one that is followed by the indentation of the value.
    private static readonly string[] Values =
    [
        "word", "'it''s'", "\"é\\n\"", "0x1F", "yes", "", "!T x", "!!str 1", "{}", "[]", "[1, 'a']", "{ k: [x] }",
        "one\ntwo", "'one\n\ntwo'", "\"one\ntwo\"", "[\n1, # inner\n2]", "|\nx\n  y", "|-\nx\n\n# text",
        ">\none\ntwo", "|+\nx\n", ">- # header\none\n\ntwo",
    ];

    private readonly int _step = random.Pick(2, 2, 3, 4);
    private readonly bool _indentsLists = random.OneIn(2);
    private readonly Dictionary<string, bool> _anchorIsMap = [];

    public string Document()
    {
        string text = random.Pick("", "", "---\n", "# top\n\n") + Map(indent: 0, depth: 0);
        if (random.OneIn(5))
        {
            text = text.TrimEnd('\n');
        }

        return random.OneIn(5) ? text.ReplaceLineEndings("\r\n") : text;
    }

    private string Map(int indent, int depth)
    {
        string margin = new(' ', indent);
        string text = "";
        string[] maps = [.. _anchorIsMap.Where(anchor => anchor.Value).Select(anchor => anchor.Key)];
        if (maps.Length > 0 && random.OneIn(3))
        {
            text = $"{margin}<<: *{random.Pick(maps)}\n";
        }

        foreach (string key in random.PickMany(random.Next(1, 5), "a", "b", "c", "'d'", "\"e\"", "f").Distinct())
        {
            text += $"{Above(margin)}{margin}{key}:{Value(indent, depth, afterDash: false)}";
        }

        return text;
    }

    private string List(int indent, int depth)
    {
        string margin = new(' ', indent);
        IEnumerable<int> items = Enumerable.Range(0, random.Next(1, 4));
        return string.Concat(items.Select(_ => $"{Above(margin)}{margin}-{Value(indent, depth, afterDash: true)}"));
    }

    private string Above(string margin) => random.Pick("", "", "", "", "\n", $"{margin}# above\n");

    private string Value(int indent, int depth, bool afterDash)
    {
        if (_anchorIsMap.Count > 0 && random.OneIn(6))
        {
            return $" *{random.Pick([.. _anchorIsMap.Keys])}\n";
        }

        if (!random.OneIn(5))
        {
            return Unanchored(indent, depth, afterDash, mayHang: true, out _);
        }

        // No alias may name the anchor that it stands in.
        string name = random.Pick("p", "q", "r");
        _anchorIsMap.Remove(name);
        string value = Unanchored(indent, depth, afterDash, mayHang: false, out bool isMap);
        _anchorIsMap.TryAdd(name, isMap);
        return $" &{name}{value}";
    }

    private string Unanchored(int indent, int depth, bool afterDash, bool mayHang, out bool isMap)
    {
        int inner = indent + (afterDash ? 2 : _step);
        isMap = depth < Deepest && random.OneIn(3);
        if (!isMap && (depth == Deepest || !random.OneIn(4)))
        {
            string value = random.Pick(Values);
            string comment = value.Contains('\n', StringComparison.Ordinal) ? "" : random.Pick("", " # line");
            string[] lines = value.Split('\n');
            IEnumerable<string> later = lines.Skip(1).Select(line => line == "" ? "" : new string(' ', inner) + line);
            return string.Join('\n', [(" " + lines[0]).TrimEnd(), .. later]) + comment + "\n";
        }

        bool isFlush = !isMap && !afterDash && !_indentsLists;
        string body = isMap ? Map(inner, depth + 1) : List(isFlush ? indent : inner, depth + 1);
        return afterDash && mayHang && body[0] == ' ' ? " " + body.TrimStart(' ') : "\n" + body;
    }
}
