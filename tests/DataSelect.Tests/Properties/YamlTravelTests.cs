using DataSelect.Plugins;

namespace DataSelect.Tests;

/// <summary>YAML that comes to a new place with its text holds the same data, and so does every alias.</summary>
public sealed class YamlTravelTests
{
    private static readonly string[] Changes =
    [
        ".", ".", ".", "{k: .}", "[., .]", "(objects | .z = 1) // .", "(objects | del(.a)) // .",
        "(arrays | reverse) // .", "(arrays | .[1:]) // .", "(objects | .b = .c) // .",
        "(strings | sub(\"one\"; \"1 2\")) // .",
    ];

    [Fact]
    public void ACopyOrAMoveGivesTheDataThatWasAskedFor() => Data.ForSeeds(500, random =>
    {
        string text = new YamlTravelSamples(random).Document();
        DataDocument document = Data.Parse("yaml", text);
        (string Path, Node Node)[] places = [.. Places(document.Root, "")];
        string from = random.Pick(places).Path;
        string program = $".{TargetIn(random.Pick(places), random)} = (.{from} | {random.Pick(Changes)})";
        if (from != "" && random.OneIn(2))
        {
            program += $" | del(.{from})? // .";
        }

        AssertGives(document, document.Evaluate(program)[0], $"{program}\n{text}");
    });

    [Fact]
    public void AValueFromAnotherFileGivesTheDataThatItHadThere() => Data.ForSeeds(500, random =>
    {
        string text = new YamlTravelSamples(random).Document();
        string otherText = new YamlTravelSamples(random).Document();
        DataDocument document = Data.Parse("yaml", text);
        Node other = Data.Parse("yaml", otherText).Root;
        string from = random.Pick([.. Places(other, "")]).Path;
        string to = TargetIn(random.Pick([.. Places(document.Root, "")]), random);
        string program = $".[1] as $other | .[0] | .{to} = ($other | .{from} | {random.Pick(Changes)})";

        DataDocument both = Data.Parse("json", "[]");
        both.Root = ListNode.Create([document.Root, other]);

        AssertGives(document, both.Evaluate(program)[0], $"{program}\n{text}\nand\n{otherText}");
    });

    [Fact]
    public void ThousandsOfTakenAnchorsAreRenamedAtLinearCost()
    {
        static long Allocated(int count)
        {
            static string Text(string key, int count) =>
                string.Concat(Enumerable.Range(0, count).Select(i => $"{key}{i}: &n [{i}]\n{key}_{i}: *n\n"));

            DataDocument document = Data.Parse("yaml", Text("a", count));
            Node other = Data.Parse("yaml", Text("b", count)).Root;
            long before = GC.GetAllocatedBytesForCurrentThread();
            document.Root = DataMerge.Merge(document.Root, other);
            Assert.EndsWith($": *n_{count + 1}\n", document.ToText(), StringComparison.Ordinal);
            return GC.GetAllocatedBytesForCurrentThread() - before;
        }

        Assert.True(Allocated(3200) <= 16 * Allocated(400));
    }

    private static void AssertGives(DataDocument document, Node wanted, string description)
    {
        string edited;
        try
        {
            document.Root = wanted;
            edited = document.ToText();
        }
        catch (EditException error)
        {
            bool guardsAlias = error.Message.Contains("the alias on line", StringComparison.Ordinal);
            Assert.True(guardsAlias, $"{description}\n{error.Message}");
            return;
        }

        // A merge key supplies again what an edit takes out of its map, with a warning.
        bool isSame = document.Warnings.Count > 0 || Node.DeepEquals(wanted, Data.Parse("yaml", edited).Root);
        Assert.True(isSame, $"{description}\ngave\n{edited}");
    }

    private static string TargetIn((string Path, Node Node) place, Random random) => place.Node switch
    {
        _ when place.Path != "" && random.OneIn(4) && !HoldsAnchor(place.Node) => place.Path,
        MapNode => place.Path + "[\"new\"]",
        ListNode list => $"{place.Path}[{list.Count}]",
        _ => place.Path,
    };

    private static bool HoldsAnchor(Node node) =>
        node.Span.Source!.Utf8[node.Span.Start..node.Span.End].Contains((byte)'&');

    // An edit of an anchored value is meant to reach its aliases, so those are no places, though what holds them is.
    private static IEnumerable<(string Path, Node Node)> Places(Node node, string path)
    {
        SourceSpan span = node.Span;
        bool isAnchored = span.Source!.Utf8[span.EntryStart..span.Start].Contains((byte)'&');
        if (isAnchored || node.Hints.HasFlag(NodeHints.Inherited))
        {
            return [];
        }

        IEnumerable<(string Step, Node Child)> children = node switch
        {
            MapNode map when node.Hints == NodeHints.None => map.Select(entry => ($"[\"{entry.Key}\"]", entry.Value)),
            ListNode list when node.Hints == NodeHints.None => list.Select((item, index) => ($"[{index}]", item)),
            _ => [],
        };
        return [(path, node), .. children.SelectMany(each => Places(each.Child, path + each.Step))];
    }
}
