namespace DataSelect.Fuzz;

/// <summary>
/// Input is read or gets a located error. What is read can be streamed, written and edited, and each result reads back.
/// </summary>
internal static class DocumentChecks
{
    private const int EditsTried = 3;

    public static void Check(byte[] input, IDataFormat? format)
    {
        LoadOptions options = new() { Format = format, Limits = Promise.Limits };
        Promise.ParsedOrLocated(() => Load(input, options with { Strict = true }));
        Promise.DoneOrRefused(() => ReadAsStream(input, options));

        DataDocument? document = Promise.ParsedOrLocated(() => Load(input, options));
        if (document is null)
        {
            return;
        }

        Promise.Require(Saved(document).AsSpan().SequenceEqual(input), "a document without edits keeps its bytes");

        options = options with { Format = document.Format };
        CheckWriting(document, options);

        RandomEdits edits = new(input, document.Root);
        if (document.Format.Editor is null)
        {
            return;
        }

        for (int i = 0; i < EditsTried; i++)
        {
            CheckEdit(Load(input, options), edits, options);
        }
    }

    private static DataDocument Load(byte[] bytes, LoadOptions options) =>
        DataFile.Load(new MemoryStream(bytes), options);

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
        int warningsBefore = document.Warnings.Count;
        string? text = Promise.ResultOrRefused(() => document.ToText(document.Format));
        if (text is null || document.Warnings.Count > warningsBefore)
        {
            return;
        }

        Node written = DataFile.Parse(text, document.Format, options with { Limits = Limits.Default }).Root;

        // A short row of a table is written with empty cells, and empty XML as an empty element.
        bool isFilledIn = document.Format is CsvFormat || document.Root is MapNode { Count: 0 };
        if (isFilledIn)
        {
            return;
        }

        Promise.Require(Node.DeepEquals(document.Root, written), "what is written afresh without a warning reads back");
    }

    private static void CheckEdit(DataDocument document, RandomEdits edits, LoadOptions options)
    {
        NodePath place = edits.PickPlace();
        byte[]? saved = Promise.ResultOrRefused(() =>
        {
            edits.Edit(document, place);
            return Saved(document);
        });
        if (saved is null || WarnsOfEncoding(document))
        {
            return;
        }

        // After saving, the root is what the edit was checked against. The bytes must say the same, encoding and all.
        Node readBack = Load(saved, options).Root;
        Promise.Require(Node.DeepEquals(document.Root, readBack), $"the edit at {place} reads back");
    }

    private static bool WarnsOfEncoding(DataDocument document) =>
        document.Warnings.Any(warning => warning.Reason.Contains("another encoding", StringComparison.Ordinal));
}
