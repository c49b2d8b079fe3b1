namespace DataSelect.Formats;

/// <summary>Edits one run of records after another, and gives the bytes that continue the edited stream.</summary>
internal sealed class RunEditor(Func<Node, Node?> edit, WriteOptions? options, List<DataWarning> warnings)
{
    private byte[]? _header;

    public bool HasChanged { get; private set; }

    public FileContent Edit(RecordRun run)
    {
        ParsedText edited = run.Text.Edit(EditRecords(run.Text), options);
        if (edited != run.Text)
        {
            HasChanged = true;
            warnings.AddRange(edited.Warnings.Where(warning => warnings.Count < 100 && !warnings.Exists(known => known.Reason == warning.Reason)));
        }

        SourceText text = edited.Source;
        if (run.HasHeader)
        {
            ReadOnlySpan<byte> header = text.Utf8[..edited.Format.CreateSplitter()!.MeasureHeader(text.Utf8, isComplete: true)];
            if (!header.SequenceEqual(_header ??= header.ToArray()) && edited.Records.Count > 0)
            {
                throw new EditException("this edit changes the columns of some rows only, which needs the whole table; leave out --each", edited.Records[0].Span);
            }

            text = run.IsFirst ? text : new SourceText(text.Memory[header.Length..], text.Name);
        }

        return new FileContent(run.IsFirst ? run.Encoding.Mark.ToArray() : default, run.Encoding.Encode(text));
    }

    private Node EditRecords(ParsedText text)
    {
        ListNode records = text.Records;
        HashSet<int> gone = [];
        int index = 0;
        ListNode edited = records.ChangeItems(record =>
        {
            Node? result = edit(record);
            if (result is null)
            {
                gone.Add(index);
            }

            index++;
            return result ?? record;
        });
        return gone.Count > 0 ? ListNode.Create(edited.Where((_, i) => !gone.Contains(i)), records.Hints) : edited == records ? text.Root : edited;
    }
}
