namespace DataSelect.Formats;

/// <summary>Edits one run of records after another, and gives the bytes that continue the edited stream.</summary>
internal sealed class RunEditor(Func<Node, Node?> edit, WriteOptions? options, StreamWarnings warnings)
{
    private byte[]? _firstHeader;

    public bool HasChanged { get; private set; }

    public FileContent Edit(RecordRun run)
    {
        ParsedText edited = run.Choice.Edit(run.Text, EditRecords(run.Text), options);
        if (edited != run.Text)
        {
            HasChanged = true;
            foreach (DataWarning warning in edited.Warnings)
            {
                warnings.AddIfReasonIsNew(warning);
            }
        }

        // Only the first run writes the byte order mark and the header.
        byte[] mark = run.IsFirst ? run.Encoding.EncodeMark() : [];
        int start = 0;
        if (run.HasHeader)
        {
            ReadOnlySpan<byte> header = HeaderOf(edited);
            RequireSameHeader(header, edited);
            if (!run.IsFirst)
            {
                start = header.Length;
            }
        }

        return new FileContent(mark, run.Encoding.Encode(TextFrom(start, edited)));
    }

    private static ReadOnlySpan<byte> HeaderOf(ParsedText text)
    {
        ReadOnlySpan<byte> utf8 = text.Source.Utf8;
        int length = text.Format.CreateSplitter()!.MeasureHeader(utf8, isComplete: true);
        return utf8[..length];
    }

    private SourceText TextFrom(int start, ParsedText edited)
    {
        SourceText text = edited.Source;
        if (CsvDelimiterChange.Apply(text, text.Format!, start) is { } redelimited)
        {
            HasChanged = true;
            return redelimited;
        }

        return start == 0 ? text : new SourceText(text.Memory[start..], text.Name);
    }

    private void RequireSameHeader(ReadOnlySpan<byte> header, ParsedText edited)
    {
        _firstHeader ??= header.ToArray();
        if (!header.SequenceEqual(_firstHeader) && edited.Records.Count > 0)
        {
            throw new EditException(
                "this edit changes the columns of some rows only, which needs the whole table; leave out --each",
                edited.Records[0].Span);
        }
    }

    /// <summary>The root that the text should hold once every record has been through the edit.</summary>
    private Node EditRecords(ParsedText text)
    {
        ListNode records = text.Records;
        HashSet<int> removed = [];
        int index = 0;

        // ChangeItems cannot remove an item, so one that must go stays until afterwards.
        ListNode edited = records.ChangeItems(record =>
        {
            Node? result = edit(record);
            if (result is null)
            {
                removed.Add(index);
            }

            index++;
            return result ?? record;
        });

        if (removed.Count > 0)
        {
            IEnumerable<Node> kept = edited.Where((_, position) => !removed.Contains(position));
            return ListNode.Create(kept, records.Hints);
        }

        if (edited == records)
        {
            return text.Root;
        }

        return edited;
    }
}
