namespace DataSelect.Tests;

/// <summary>Eight times the input may allocate at most 16 times the memory, where a quadratic path takes 64 times.</summary>
/// <remarks>The inputs stay below the size from which a second thread parses, since allocation is counted for one thread.</remarks>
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
    public void Expressions(string input, string program) => AssertInStep(n => Input(input, n).Evaluate(program));

    [Theory]
    [InlineData("$[?@.id < count($[*])]")]
    [InlineData("$[?$..absent]")]
    [InlineData("$[?@.v == value($..absent)]")]
    [InlineData("$[?@.v == 1 && $[?@.v == 7]]")]
    public void FiltersThatStartAtTheRoot(string path) => AssertInStep(n => Input("list", n).Select(path).ToList());

    [Theory]
    [InlineData("list", """{"op": "add", "path": "/-", "value": 1}""")]
    [InlineData("list", """{"op": "add", "path": "/0", "value": 1}""")]
    [InlineData("list", """{"op": "remove", "path": "/0"}""")]
    [InlineData("list", """{"op": "move", "from": "/0", "path": "/-"}""")]
    [InlineData("map", """{"op": "remove", "path": "/k#"}""")]
    [InlineData("map", """{"op": "move", "from": "/k#", "path": "/z#"}""")]
    public void Patches(string input, string operation) => AssertInStep(n =>
    {
        DataDocument document = Input(input, n);
        document.Root = DataPatch.Apply(document.Root, Data.Json($"[{Repeat(operation, n, ",")}]"));
        return document.ToText();
    });

    [Theory]
    [InlineData("""{"k#": 1}""", false, null)]
    [InlineData("""{"l": [#]}""", true, null)]
    [InlineData("""{"l": [{"id": #}]}""", false, "id")]
    public void MergesOfManyLayers(string layer, bool append, string? key) => AssertInStep(n =>
        DataMerge.MergeAll(MapNode.Empty, (ListNode)Data.Json($"[{Repeat(layer, n, ",")}]"), new MergeOptions { AppendLists = append, ListKey = key }));

    [Theory]
    [InlineData("list", "[#].v")]
    [InlineData("map", "k#")]
    public void ManyPutsAndDeletes(string input, string selector) => AssertInStep(n =>
    {
        DataDocument document = Input(input, n);
        for (int i = 0; i < n; i++)
        {
            document.Put(Numbered(selector, i), 5);
            document.Delete(Numbered(selector, i));
        }

        return document.ToText();
    });

    [Fact]
    public void NewTomlTables() => AssertInStep(n =>
    {
        DataDocument document = Data.Parse("toml", Repeat("[r.t#]\nv = 1\n", n));
        document.Update(".r += (.r | with_entries(.key += \"x\" | .value = {v: 2}))");
        return document.ToText();
    });

    [Fact]
    public void AliasesOfALongString() => AssertInStep(n => Data.Parse("yaml", $"a: &a {new string('x', 4 * n)}\n{Repeat("k#: *a\n", n)}"));

    [Fact]
    public void XmlWithManyPrefixes() => AssertInStep(n =>
        Data.Parse("xml", $"<r {Repeat("xmlns:p#='u#' ", n)}>{Repeat("<p#:a xmlns:q='v'/>", n)}</r>").ToText(XmlFormat.Default));

    [Theory]
    [InlineData("hcl")]
    [InlineData("toml")]
    public void DeepValuesAreNotCopiedForEachLevel(string format) => AssertInStep(n =>
    {
        int depth = n / 20;
        string nested = Repeat("{\"a\": [", depth) + $"\"{new string('x', 20 * n)}\", 1" + Repeat("], \"b\": 1}", depth);
        return Data.Parse("json", nested).ToText(Data.Format(format), new WriteOptions { Compact = true });
    });

    private static string Numbered(string pattern, int number) => pattern.Replace("#", $"{number}", StringComparison.Ordinal);

    private static string Repeat(string pattern, int count, string gap = "") => string.Join(gap, Enumerable.Range(0, count).Select(i => Numbered(pattern, i)));

    private static DataDocument Input(string kind, int n) => Data.Parse("json", kind switch
    {
        "list" => $"[{Repeat("""{"id": #, "v": 1}""", n, ",\n")}]",
        "map" => $"{{{Repeat("\"k#\": 1", n, ",\n")}}}",
        _ => $"\"{Repeat("ab🚀", n)}\"",
    });

    private static void AssertInStep(Func<int, object> work)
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
