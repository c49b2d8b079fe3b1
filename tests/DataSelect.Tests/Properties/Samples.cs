namespace DataSelect.Tests;

/// <summary>What the generators of oddly laid out documents share: distinct keys and comments, and the file's line ends.</summary>
internal abstract class Samples(Random random)
{
    private int _counter;

    protected Random Random => random;

    protected string Name() => $"n{_counter++}";

    protected string Note() => $"note{_counter++};";

    protected string Maybe(int oneIn, Func<string> text) => random.OneIn(oneIn) ? text() : "";

    protected IEnumerable<string> Some(int least, int most, Func<string> text) => [.. Enumerable.Range(0, random.Next(least, most + 1)).Select(_ => text())];

    protected string Finish(string text, bool mayLackLineEnd = true)
    {
        text = random.OneIn(5) && mayLackLineEnd && !text.EndsWith("\n\n", StringComparison.Ordinal) ? text.TrimEnd('\n') : text;
        return Maybe(10, () => "\uFEFF") + (random.OneIn(5) ? text.Replace("\n", "\r\n", StringComparison.Ordinal) : text);
    }

    /// <summary>Entries between brackets, on one line or many, with comments and perhaps a trailing comma.</summary>
    protected string Brackets(string pair, Func<string?, string> entry, string? indent, string marker, bool allowsTrailingComma = true)
    {
        string? inner = indent is null || random.OneIn(3) ? null : indent + random.Pick("  ", "    ");
        string[] entries = [.. Some(0, 4, () => entry(inner))];
        if (inner is null || entries.Length == 0)
        {
            string pad = entries.Length > 0 ? Maybe(3, () => " ") : "";
            return pair[0] + pad + string.Join(random.Pick(", ", ", ", " , "), entries) + pad + pair[1];
        }

        bool trailing = allowsTrailingComma && random.OneIn(3);
        return $"{pair[0]}{Maybe(5, () => $" {marker} {Note()}")}\n" + string.Concat(entries.Select((text, i) =>
            Maybe(6, () => "\n") + Maybe(4, () => $"{inner}{marker} {Note()}\n")
            + $"{inner}{text}{(trailing || i < entries.Length - 1 ? "," : "")}{Maybe(4, () => $" {marker} {Note()}")}\n"))
            + Maybe(6, () => $"{inner}{marker} {Note()}\n") + indent + pair[1];
    }
}

internal sealed class JsonSamples(Random random) : Samples(random)
{
    public string Document() => Finish(Maybe(4, () => $"/* {Note()} */\n") + Container(3, "") + "\n" + Maybe(8, () => Container(1, "") + "\n"));

    public string Lines() => Finish(string.Concat(Some(1, 4, () => Container(2, null) + "\n" + Maybe(6, () => "\n"))));

    private string Value(int depth, string? indent) => depth > 0 && Random.OneIn(2) ? Container(depth - 1, indent) : Random.Pick("1", "1.50", "\"s\"", "\"é\\n\\\"\"", "true", "null");

    private string Container(int depth, string? indent) => Random.OneIn(3)
        ? Brackets("[]", inner => Value(depth, inner), indent, "//")
        : Brackets("{}", inner => $"\"{Name()}\"{Random.Pick(": ", ": ", ":", " : ")}{Value(depth, inner)}", indent, "//");
}

internal sealed class YamlSamples(Random random) : Samples(random)
{
    private readonly int _step = random.Pick(2, 2, 4, 3);
    private readonly bool _flush = random.OneIn(2);

    public string Stream()
    {
        string text = Maybe(4, () => $"# {Note()}\n") + Maybe(4, () => "---\n") + Block(3, 0, Random.OneIn(4)) + Maybe(6, () => "---\n" + Block(1, 0, isList: false));

        // The line end after a block scalar is part of its value, so that case is in the table of edits instead.
        return Finish(text, mayLackLineEnd: !text.Contains('|', StringComparison.Ordinal) && !text.Contains('>', StringComparison.Ordinal));
    }

    private string Comment() => Maybe(4, () => $"{Random.Pick(" ", "  ")}# {Note()}");

    private string Scalar() => Random.Pick("1", "1.10", "word", "two words", "'q ''é'''", "\"d\\n\"", "true", "~", "!Ref x", "!!str 5", $"&{Name()} v", "2020-01-01", "no");

    private string Flow(int depth, string? indent) => depth < 0 || Random.OneIn(2) ? Scalar()
        : Random.OneIn(2) ? Brackets("[]", inner => Flow(depth - 1, inner), indent, "#")
        : Brackets("{}", inner => $"{Name()}: {Flow(depth - 1, inner)}", indent, "#");

    private string Block(int depth, int indent, bool isList, bool hangs = false)
    {
        string pad = new(' ', indent);
        return string.Concat(Some(1, 4, () =>
        {
            string above = hangs ? "" : Maybe(6, () => "\n") + Maybe(4, () => $"{Random.Pick(pad, pad, "")}# {Note()}\n") + pad;
            hangs = false;
            return above + (isList ? "-" : Random.Pick(Name(), Name(), $"\"{Name()} x\"") + ":") + Value(depth, indent, isList);
        }));
    }

    private string Value(int depth, int indent, bool afterDash)
    {
        string deeper = new(' ', indent + _step);
        bool isList = Random.OneIn(3);
        return Random.Next(depth > 0 ? 12 : 7) switch
        {
            0 => Comment() + "\n",
            1 => $" {Random.Pick("|", "|-", ">", ">-")}{Comment()}\n{deeper}text\n{Maybe(2, () => $"\n{deeper}# more\n")}",
            2 => $" {Flow(1, new string(' ', indent + 1))}{Comment()}\n{Maybe(4, () => $"{deeper}# {Note()}\n")}",
            3 when Random.OneIn(2) => $"{Random.Pick(" ", "\n" + deeper)}first\n{deeper}second\n",
            < 7 => $" {Scalar()}{Comment()}\n",
            _ when afterDash && !Random.OneIn(4) => " " + Block(depth - 1, indent + 2, isList, hangs: true),
            _ => $"{Maybe(6, () => Random.Pick(" !tag", $" &{Name()}"))}{Comment()}\n{Block(depth - 1, isList && _flush && !afterDash ? indent : indent + _step, isList)}",
        };
    }
}

internal sealed class TomlSamples(Random random) : Samples(random)
{
    private readonly string _gap = random.Pick("\n", "\n", "");
    private readonly List<string> _late = [];

    public string Document() => Finish((Lines() + string.Concat(Some(0, 3, () => Section(Name(), 2, mayScatter: true))) + string.Concat(_late)).TrimStart('\n') is { Length: > 0 } text ? text : "a = 1\n");

    private string Comment() => Maybe(4, () => $" # {Note()}");

    private string Value(int depth, string? indent) => (depth > 0 ? Random.Next(4) : 2) switch
    {
        0 => Brackets("[]", inner => Value(depth - 1, inner), indent, "#"),
        1 => Brackets("{}", _ => $"{Name()}{Maybe(4, () => "." + Name())} = {Value(depth - 1, null)}", null, "#"),
        _ => Random.Pick("1", "0x1F", "1_000.5", "\"s\"", "'l\\'", "true", "1979-05-27 07:32:00Z", indent is null ? "''" : "\"\"\"\nm\n\"\"\"", indent is null ? "\"\"" : "'''m\nn'''"),
    };

    private string Lines()
    {
        string[] dotted = [Name(), Name()];
        return string.Concat(Some(0, 4, () =>
            $"{Maybe(4, () => $"# {Note()}\n")}{Maybe(3, () => Random.Pick(dotted) + ".")}{Random.Pick(Name(), $"\"{Name()}.x\"")}{Random.Pick(" = ", " = ", "=")}{Value(2, "")}{Comment()}\n"));
    }

    private string Header(string header) => $"{_gap}{Maybe(4, () => $"# {Note()}\n")}{header}{Comment()}\n{Lines()}";

    private string Section(string name, int depth, bool mayScatter)
    {
        string Inner(int least, bool scatters) => string.Concat(Some(least, depth > 0 ? 2 : least, () => Section($"{name}.{Name()}", depth - 1, scatters)));
        if (mayScatter && Random.OneIn(5))
        {
            _late.Add(Header($"[{name}.{Name()}]"));
            return Header($"[{name}]");
        }

        return Random.Next(depth > 0 ? 4 : 3) switch
        {
            0 => string.Concat(Some(1, 3, () => Header($"[[{name}]]") + Inner(0, false))),
            3 => Inner(1, mayScatter),
            _ => Header($"[{name}]") + Inner(0, mayScatter),
        };
    }
}

internal sealed class XmlSamples(Random random) : Samples(random)
{
    private readonly string _step = random.Pick("  ", "    ", "\t");

    public string Document() =>
        Finish($"{Maybe(2, () => "<?xml version=\"1.0\"?>\n")}{Maybe(4, () => $"<!-- {Note()} -->\n")}<root xmlns:p=\"urn:p\">{Children(2, Random.OneIn(5) ? null : "")}</root>\n");

    private string Children(int depth, string? indent)
    {
        string[] names = [Name(), Name(), "p:" + Name()];
        string start = indent is null ? "" : "\n" + indent + _step;
        return string.Concat(Some(1, 4, () =>
            Maybe(4, () => $"{start}<!-- {Note()} -->") + start + Element(Random.Pick(names), depth, indent is null ? null : indent + _step) + Maybe(6, () => $" <!-- {Note()} -->")))
            + (indent is null ? "" : "\n" + indent);
    }

    private string Element(string name, int depth, string? indent)
    {
        string gap = indent is not null && Random.OneIn(5) ? "\n" + indent + "   " : " ";
        string open = $"<{name}{string.Concat(Some(0, 2, () => $"{gap}{Name()}={Random.Pick("\"v\"", "'a &amp; >'", "\"\"")}"))}";
        return Random.Next(depth > 0 ? 9 : 5) switch
        {
            0 => open + Random.Pick("/>", " />"),
            < 5 => $"{open}>{Random.Pick("text", "a &lt; é", "<![CDATA[<x>]]>", "", " pad ", "two\n lines")}</{name}>",
            5 => $"{open}>Hello <b>bold</b> and <i>more</i>.</{name}>",
            _ => $"{open}>{Children(depth - 1, Random.OneIn(5) ? null : indent)}</{name}>",
        };
    }
}

internal sealed class LineSamples(Random random) : Samples(random)
{
    public string Env() => Finish(string.Concat(Some(1, 6, () =>
        $"{Maybe(5, () => "\n")}{Maybe(4, () => $"# {Note()}\n")}{Maybe(4, () => "export ")}{Name()}{Random.Pick("=", "=", " = ")}"
        + $"{Random.Pick("1", "a b", "'q #'", "\"d\\n\\\"\"", "\"two\nlines\"", "", "a#b")}{Maybe(4, () => $" # {Note()}")}\n")));

    public string Ini()
    {
        (string indent, string gap) = (Random.Pick("", "", "\t"), Random.Pick("\n", ""));
        string Entries(string margin) => string.Concat(Some(0, 3, () => $"{Maybe(4, () => $"{margin}{Random.Pick(";", "#")} {Note()}\n")}{margin}{Name()}"
            + Maybe(10, () => " x") + Random.Pick("", $" =\n{margin}  a>=1\n{margin}  b", " =", "=1", " = a b", ": v", " = \"q ; r\"", " = 's'", "=Host=a;Port=2", " = #fff") + $"{Maybe(4, () => $" ; {Note()}")}\n"));
        string[] names = [Name(), Name(), Name() + " \"x\"", "*.[ch]"];
        return Finish((Maybe(3, () => Entries("")) + string.Concat(Some(1, 3, () => $"{gap}{Maybe(4, () => $"; {Note()}\n")}[{Random.Pick(names)}]\n{Entries(indent)}"))).TrimStart('\n'));
    }

    public string Properties() => Finish(string.Concat(Some(1, 6, () =>
        $"{Maybe(5, () => "\n")}{Maybe(4, () => $"{Random.Pick("#", "!")} {Note()}\n")}{Maybe(6, () => "  ")}{Name()}{Maybe(4, () => Random.Pick(".b", "\\ c", "\\:"))}"
        + $"{Random.Pick("=", " = ", ":", " ")}{Random.Pick("1", "a b ", "x # y", "one, \\\n    two", "\\u00e9\\n", "é", "", "c:\\\\")}\n")));

    public string Logfmt() => Finish(string.Concat(Some(1, 4, () => string.Join(' ', Some(1, 4, () => Name() + Random.Pick("=1", "=\"a \\\"b\\\"\"", "=", "", "=é=2"))) + "\n")));

    public string Headers() => Finish(string.Concat(Some(1, 2, () => $"HTTP/1.1 200 OK\n{string.Concat(Some(0, 4, () => $"{Random.Pick("Set-Cookie", Name())}: {Random.Pick("a", "", "b;\n c")}\n"))}\n")) + "body");

    public string Table(char delimiter)
    {
        int width = Random.Next(2, 5);
        string Row(Func<int, string> cell) => string.Join(delimiter, Enumerable.Range(0, width).Select(cell)) + "\n";
        return Finish(Row(i => $"c{i}") + string.Concat(Some(1, 5, () =>
            Maybe(8, () => "\n") + Row(i => i == 0 ? Name() : Random.Pick("1", "\"q\"", "é", "", $"\"a{delimiter}b\"", "\"two\nlines\"", "\"say \"\"x\"\"\"", " pad ")))));
    }
}

internal sealed class HclSamples(Random random) : Samples(random)
{
    /// <summary>Whether the node at a path holds labelled or repeated blocks, whose entries must be bodies.</summary>
    public static bool GroupsBlocks(NodePath path) => path.Key is "labelled" or "kind" or "repeated";

    public string Document() => Finish(Body(2, "", least: 1).TrimStart('\n'));

    private string Comment() => Maybe(4, () => Random.Pick($" # {Note()}", $" // {Note()}", $" /* {Note()} */"));

    private string Value(int depth, string? indent) => (depth > 0 ? Random.Next(5) : 2) switch
    {
        0 => Brackets("[]", inner => Value(depth - 1, inner), indent, "#"),
        1 => Brackets("{}", inner => $"{Random.Pick(Name(), $"\"{Name()}/x\"")}{Random.Pick(" = ", ": ")}{Value(depth - 1, inner)}", indent, "#"),
        _ => Random.Pick("1", "-2.50", "true", "null", "\"s\\n\"", "\"a${f(\"}\")}b\"", "var.x[0].y", "a ? [1] : {}", "[for k in l : k]", "\"$${raw}\"", "f(\n1,\n)"),
    };

    private string Block(string header, int depth, string indent) => $"{Maybe(2, () => "\n")}{indent}{header} "
        + (Random.OneIn(6) ? Random.Pick("{}", $"{{ {Name()} = 1 }}") : $"{{{Comment()}\n{Body(depth - 1, indent + "  ", least: 0)}{indent}}}") + "\n";

    private string Body(int depth, string indent, int least) => string.Concat(Some(least, 4, () => Maybe(4, () => $"{indent}# {Note()}\n") + Random.Next(depth > 0 ? 9 : 6) switch
    {
        0 => $"{indent}{Name()} = <<{Random.Pick("", "-")}EOT\n{indent}  text ${{x}}\n{indent}EOT\n",
        < 6 => $"{indent}{Name()}{Random.Pick(" = ", "   = ")}{Value(2, indent)}{Comment()}\n",
        6 => Block(Name(), depth, indent),
        7 => Block($"labelled \"kind\" \"{Name()}\"", depth, indent),
        _ => Block("repeated", depth, indent) + Block("repeated", depth, indent),
    }));
}
