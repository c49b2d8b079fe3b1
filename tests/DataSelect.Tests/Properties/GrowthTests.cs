namespace DataSelect.Tests;

/// <summary>Eight times the input may allocate at most 16 times the memory, where a quadratic path takes 64.</summary>
/// <remarks>
/// The inputs stay below the size from which a second thread parses, since allocation is counted for one thread.
/// In a pattern that is repeated, <c>#</c> stands for the number of the repetition.
/// </remarks>
public sealed class GrowthTests
{
    private const int Small = 400;
    private const int Scale = 8;

    [Theory]
    [InlineData("list", "reduce range(length) as $i (.; del(.[-1]))")]
    [InlineData("list", "reduce range(length / 2) as $i (.; del(.[$i]) | .[$i].v = 2)")]
    [InlineData("list", "reduce range(length) as $i (.; del(first(.[])))")]
    [InlineData("list", "reduce range(length) as $i (.; .[$i:$i + 1] = [1])")]
    [InlineData("list", "reduce range(length) as $i (.; .[1:] + [$i])")]
    [InlineData("list", "reduce .[] as $x ([]; [$x] + .)")]
    [InlineData("list", "until(length == 0; .[1:])")]
    [InlineData("list", "map(.id) | contains(.)")]
    [InlineData("map", "reduce keys[] as $k (.; del(.[$k]))")]
    [InlineData("map", "reduce keys[] as $k (.; .[$k] |= empty | .[$k + \"x\"] = 1)")]
    [InlineData("text", "[range(length) as $i | .[$i:$i + 1]]")]
    [InlineData("text", "{s: (. + \"x\")} | [range(.s | length) as $i | .s[$i:$i + 1]]")]
    [InlineData("text", ". as $s | [range(length) | $s | startswith(\"a\")]")]
    public void Expressions(string input, string program) =>
        AssertLinear(size => Input(input, size).Evaluate(program));

    [Theory]
    [InlineData("$[?@.id < count($[*])]")]
    [InlineData("$[?$..absent]")]
    [InlineData("$[?@.v == value($..absent)]")]
    [InlineData("$[?@.v == 1 && $[?@.v == 7]]")]
    public void FiltersThatStartAtTheRoot(string path) =>
        AssertLinear(size => Input("list", size).Select(path).ToList());

    [Theory]
    [InlineData("list", """{"op": "add", "path": "/-", "value": 1}""")]
    [InlineData("list", """{"op": "add", "path": "/0", "value": 1}""")]
    [InlineData("list", """{"op": "remove", "path": "/0"}""")]
    [InlineData("list", """{"op": "move", "from": "/0", "path": "/-"}""")]
    [InlineData("map", """{"op": "remove", "path": "/k#"}""")]
    [InlineData("map", """{"op": "move", "from": "/k#", "path": "/z#"}""")]
    public void Patches(string input, string operation) => AssertLinear(size =>
    {
        DataDocument document = Input(input, size);
        document.Root = DataPatch.Apply(document.Root, ListOf(operation, size));
        return document.ToText();
    });

    [Theory]
    [InlineData("""{"k#": 1}""", false, null)]
    [InlineData("""{"l": [#]}""", true, null)]
    [InlineData("""{"l": [{"id": #}]}""", false, "id")]
    public void MergesOfManyLayers(string layer, bool append, string? key) => AssertLinear(size =>
    {
        MergeOptions options = new() { AppendLists = append, ListKey = key };
        return DataMerge.MergeAll(MapNode.Empty, ListOf(layer, size), options);
    });

    [Theory]
    [InlineData("list", "[#].v")]
    [InlineData("map", "k#")]
    public void ManyPutsAndDeletes(string input, string selector) => AssertLinear(size =>
    {
        DataDocument document = Input(input, size);
        for (int i = 0; i < size; i++)
        {
            document.Put(Numbered(selector, i), 5);
            document.Delete(Numbered(selector, i));
        }

        return document.ToText();
    });

    [Theory]
    [InlineData("list[#].v=1\n", ".list |= map(.w = 2)")]
    [InlineData("map.k#.v=1\n", ".map[].v = 2")]
    [InlineData("k#.v=1\n", "with_entries(.key += \"x\")")]
    public void EditsOfNestedKeys(string line, string program) => AssertLinear(size =>
    {
        LoadOptions options = new() { Nest = true };
        DataDocument document = DataFile.Parse(Repeat(line, size), PropertiesFormat.Default, options);
        document.Update(program);
        return document.ToText();
    });

    [Fact]
    public void NewTomlTables() => AssertLinear(size =>
    {
        DataDocument document = Data.Parse("toml", Repeat("[r.t#]\nv = 1\n", size));
        document.Update(".r += (.r | with_entries(.key += \"x\" | .value = {v: 2}))");
        return document.ToText();
    });

    [Fact]
    public void AliasesOfALongString() => AssertLinear(size =>
    {
        string longString = new('x', 4 * size);
        string aliases = Repeat("k#: *a\n", size);
        return Data.Parse("yaml", $"a: &a {longString}\n{aliases}");
    });

    [Fact]
    public void XmlWithManyPrefixes() => AssertLinear(size =>
    {
        string declarations = Repeat("xmlns:p#='u#' ", size);
        string children = Repeat("<p#:a xmlns:q='v'/>", size);
        return Data.Parse("xml", $"<r {declarations}>{children}</r>").ToText(XmlFormat.Default);
    });

    [Theory]
    [InlineData("hcl")]
    [InlineData("toml")]
    public void DeepValuesAreNotCopiedForEachLevel(string format) => AssertLinear(size =>
    {
        int depth = size / 20;
        string longString = new('x', 20 * size);
        string opening = Repeat("{\"a\": [", depth);
        string closing = Repeat("], \"b\": 1}", depth);
        DataDocument document = Data.Parse("json", $"{opening}\"{longString}\", 1{closing}");
        return document.ToText(Data.Format(format), new WriteOptions { Compact = true });
    });

    [Theory]
    [InlineData("a.service", "k=#\n", "s.k[]")]
    [InlineData("a.service", "k=#\n", "s.k[#]")]
    [InlineData("a.ini", ";n#=1\nk#=1\n", "s.n#")]
    public void RepeatsAndCommentedDefaults(string name, string lines, string selector) => AssertLinear(size =>
    {
        DataDocument document = DataFile.Parse("[s]\n" + Repeat(lines, size), IniFormat.Default, new() { Name = name });
        for (int i = 0; i < size; i++)
        {
            document.Put(Numbered(selector, i), "new");
        }

        return document.ToText();
    });

    [Theory]
    [InlineData("yaml", "a:\n", "  % c\n  k#: 'v' % d\n", "b:\n  x: 1\n")]
    [InlineData("toml", "[a]\n", "% c\nk# = 'v' % d\n", "[b]\nx = 1\n")]
    [InlineData("hcl", "a {\n", "  % c\n  k# = 1 % d\n", "}\nb {\n  x = 1\n}\n")]
    [InlineData("ini", "[a]\n", "% c\nk# = v\n", "[b]\nx = 1\n")]
    [InlineData("json", "{\"a\": {\n", "// c\n\"k#\": 1, // d\n", "},\n\"b\": {\n\"x\": 1\n}}\n")]
    public void TravellingComments(string format, string start, string entry, string end)
    {
        string TextOf(int size) => start + Repeat(entry, size).Replace('%', '#') + end;
        string[] programs = [".b += .a | del(.a)", ".c = .a", ".a[] |= head_comment(\"x\")", ".a[] |= style(\"\")"];
        foreach (string program in programs)
        {
            AssertLinear(size =>
            {
                DataDocument document = Data.Parse(format, TextOf(size));
                document.Update(program);
                return document.ToText();
            });
        }

        WriteOptions keeping = new() { KeepComments = true };
        AssertLinear(size => Data.Parse(format, TextOf(size)).ToText(EnvFormat.Default, keeping));
    }

    [Theory]
    [InlineData("map", "k#", "z#")]
    [InlineData("list", "[0]", "[]")]
    public void ManyMoves(string input, string from, string to) => AssertLinear(size =>
    {
        DataDocument document = Input(input, size);
        for (int i = 0; i < size; i++)
        {
            document.Move(Numbered(from, i), Numbered(to, i));
        }

        return document.ToText();
    });

    private static string Numbered(string pattern, int number) =>
        pattern.Replace("#", $"{number}", StringComparison.Ordinal);

    private static string Repeat(string pattern, int count, string separator = "") =>
        string.Join(separator, Enumerable.Range(0, count).Select(i => Numbered(pattern, i)));

    private static ListNode ListOf(string pattern, int count) =>
        (ListNode)Data.Json("[" + Repeat(pattern, count, ",") + "]");

    private static DataDocument Input(string kind, int size)
    {
        string json = kind switch
        {
            "list" => "[" + Repeat("""{"id": #, "v": 1}""", size, ",\n") + "]",
            "map" => "{" + Repeat("\"k#\": 1", size, ",\n") + "}",
            _ => "\"" + Repeat("ab🚀", size) + "\"",
        };
        return Data.Parse("json", json);
    }

    private static void AssertLinear(Func<int, object> work)
    {
        // The first run pays for what is set up once.
        work(Small);

        long small = Allocated(() => work(Small));
        long large = Allocated(() => work(Scale * Small));
        Assert.True(large <= 2 * Scale * small, $"{Scale} times the input allocates {large / small} times the memory");
    }

    private static long Allocated(Action work)
    {
        long before = GC.GetAllocatedBytesForCurrentThread();
        work();
        return GC.GetAllocatedBytesForCurrentThread() - before;
    }
}
