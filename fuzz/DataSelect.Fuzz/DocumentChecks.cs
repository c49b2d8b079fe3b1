namespace DataSelect.Fuzz;

/// <summary>Input is read or gets a located error. What is read can be streamed, written and edited, and each result reads back.</summary>
internal static class DocumentChecks
{
    private const int EditsTried = 3;
    private const int MostPlaces = 200;

    private static readonly Node[] Values =
    [
        "word", "", " two\nlines # \"é'\n", 7, true, Node.Null, ListNode.Create(["x", 1]), MapNode.Empty.With("k", MapNode.Empty.With("j", "v")),
    ];

    public static void Check(byte[] input, IDataFormat? format)
    {
        LoadOptions options = new() { Format = format, Limits = Promise.Limits };
        Promise.ParsedOrLocated(() => Load(input, options with { Strict = true }));
        Promise.DoneOrRefused(() => ReadAsStream(input, options));
        if (Promise.ParsedOrLocated(() => Load(input, options)) is not { } document)
        {
            return;
        }

        Promise.Require(Saved(document).AsSpan().SequenceEqual(input), "a document without edits keeps its bytes");
        options = options with { Format = document.Format };
        CheckWriting(document, options);

        // The edits depend on the input alone, so that a finding can be replayed.
        Random random = new(input.Aggregate(0, (seed, unit) => (seed * 31) + unit));
        NodePath[] places = [.. Selector.Parse("(?:.)").Select(document.Root).Take(MostPlaces).Select(match => match.Path), NodePath.Root];
        for (int i = 0; i < EditsTried && document.Format.Editor is not null; i++)
        {
            CheckEdit(Load(input, options), places[random.Next(places.Length)], random, options);
        }
    }

    private static DataDocument Load(byte[] bytes, LoadOptions options) => DataFile.Load(new MemoryStream(bytes), options);

    private static byte[] Saved(DataDocument document)
    {
        using MemoryStream output = new();
        document.WriteTo(output);
        return output.ToArray();
    }

    private static void ReadAsStream(byte[] input, LoadOptions options)
    {
        using RecordReader records = RecordReader.Open(new MemoryStream(input), options);
        records.Edit(record => record, Stream.Null);
    }

    private static void CheckWriting(DataDocument document, LoadOptions options)
    {
        string text = "";
        int warnings = document.Warnings.Count;
        if (!Promise.DoneOrRefused(() => text = document.ToText(document.Format)))
        {
            return;
        }

        if (document.Warnings.Count > warnings)
        {
            return;
        }

        Node written = DataFile.Parse(text, document.Format, options with { Limits = Limits.Default }).Root;

        // A short row of a table is written with empty cells, and empty XML as an empty element.
        bool isFilledIn = document.Format is CsvFormat || document.Root is MapNode { Count: 0 };
        Promise.Require(isFilledIn || Node.DeepEquals(document.Root, written), "what is written afresh without a warning reads back");
    }

    private static void CheckEdit(DataDocument document, NodePath place, Random random, LoadOptions options)
    {
        byte[] saved = [];
        bool isEdited = Promise.DoneOrRefused(() =>
        {
            Edit(document, place, random);
            saved = Saved(document);
        });
        bool warnsOfEncoding = document.Warnings.Any(warning => warning.Reason.Contains("another encoding", StringComparison.Ordinal));
        if (isEdited && !warnsOfEncoding)
        {
            // After saving, the root is what the edit was checked against. The bytes must say the same, encoding and all.
            Promise.Require(Node.DeepEquals(document.Root, Load(saved, options).Root), $"the edit at {place} reads back");
        }
    }

    private static void Edit(DataDocument document, NodePath place, Random random)
    {
        Node value = Values[random.Next(Values.Length)];
        Node? old = place.Find(document.Root);
        switch (random.Next(5))
        {
            case 0:
                document.Delete(place.ToString());
                break;
            case 1:
                document.Put((old is ListNode list ? place.Append(list.Count) : place.Append("added")).ToString(), value);
                break;
            case 2:
                document.SetComment([place], "note");
                _ = document.Evaluate("[.. | line, line_comment, head_comment]");
                break;
            case 3 when old is MapNode map:
                document.Put(place.ToString(), map.WithEntries(map.Reverse()));
                break;
            case 3 when old is ListNode items:
                document.Put(place.ToString(), ListNode.Create(items.Reverse(), items.Hints));
                break;
            default:
                document.Put(place.ToString(), value);
                break;
        }
    }
}
