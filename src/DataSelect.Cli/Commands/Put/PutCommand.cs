namespace DataSelect.Cli;

internal sealed class PutCommand : ICommand
{
    public string Name => "put";

    public string Summary => "Set a value, in place, and change no other byte";

    public string Usage => """
        dsel put [TYPE] SELECTOR VALUE [FILE...]
        dsel put object SELECTOR [-t TYPE]... [KEY=VALUE]...
        dsel put document [-d FORMAT] SELECTOR TEXT [FILE...]
        dsel put SELECTOR --move-from|--copy-from SELECTOR [FILE...]
        TYPE is string, int, float, bool, null (no VALUE), date or json. Without one, a string or
        a date stays one; anything else is a number, true, false or null if it is spelled as one.
        """;

    public string Examples => """
        dsel put .image.tag v2 values.yaml
        dsel put int -f config.toml .server.port 8080
        dsel put --upsert '.env.(name=DEBUG).value' on pod.yaml
        dsel put .replicas --move-from .count app.yaml
        dsel put object '.hosts[]' -t string -t int name=db port=5432 -f hosts.json
        """;

    public List<Flag> FlagsTaken(Flags flags) =>
    [
        flags.Selector, flags.Type, flags.PutValue, flags.ValueFile, flags.DocumentFormat, flags.Multiple,
        flags.IgnoreCase, flags.Upsert, flags.Create, flags.Comment, flags.MoveFrom, flags.CopyFrom, flags.Before,
        flags.After, flags.Each, .. flags.Editing,
    ];

    public bool TakesText(int position) => position > 0;

    public int Run(Invocation call)
    {
        Flags flags = call.Flags;
        call.RefuseTogether(flags.Each, flags.Comment, flags.Create);
        call.RefuseTogether(flags.Before, flags.After);

        try
        {
            if (call.Has(flags.MoveFrom) || call.Has(flags.CopyFrom))
            {
                PutFrom.Run(call, TakeSelector(call), ReadOptions(call));
            }
            else
            {
                PutGivenValue(call);
            }
        }
        catch (DataFileException error) when (error.InnerException is FileNotFoundException && !call.Has(flags.Create))
        {
            throw new UsageException($"{error.Message}; --create starts one");
        }

        return ExitStatus.Done;
    }

    private static Selector TakeSelector(Invocation call)
    {
        if (call.TakeSelectors() is not [Selector selector])
        {
            throw new UsageException("put takes one selector");
        }

        return selector;
    }

    private static PutOptions ReadOptions(Invocation call) => new()
    {
        Scope = call.Scope,
        Upsert = call.Has(call.Flags.Upsert),
        Before = call.SelectorOf(call.Flags.Before),
        After = call.SelectorOf(call.Flags.After),
        Comment = call.Text(call.Flags.Comment),
    };

    private static void PutGivenValue(Invocation call)
    {
        string? type = PutArguments.TakeType(call);
        Selector selector = TakeSelector(call);
        string? lastOperand = call.Operands.LastOrDefault();
        PutValue value = PutArguments.Take(call, type);
        Input[] inputs = call.TakeInputs();
        if (call.Has(call.Flags.Each))
        {
            PutInRecords(call, inputs, selector, value);
            return;
        }

        PutOptions options = ReadOptions(call);
        DocumentEdit.Run(call, inputs, InPlace.ByDefault, document =>
        {
            RefuseFileTakenForValue(call, inputs, document, lastOperand);
            PutInDocument(document, selector, value, options);
        });
    }

    private static void PutInRecords(Invocation call, Input[] inputs, Selector selector, PutValue value)
    {
        PutOptions options = ReadOptions(call);
        IDataFormat? format = inputs[0].KnownFormat;
        Func<NodePath, Node?, Node> valueAt = (path, replaced) => value(replaced, path.EmbeddedFormat ?? format);

        Node? TryPut(Node record) => selector.TryPut(record, valueAt, options, out Node? edited) ? edited : null;

        MatchingRecordEdit edit = new(TryPut, notFound: record => selector.NotFound(record, options.Scope));
        edit.Run(call, inputs);
    }

    private static void PutInDocument(DataDocument document, Selector selector, PutValue value, PutOptions options)
    {
        List<NodePath> paths = [];

        Node ValueAt(NodePath path, Node? replaced)
        {
            paths.Add(path);
            return value(replaced, path.EmbeddedFormat ?? document.Format);
        }

        // An item that goes beside another gets a new path, so its comment has to travel with it.
        if (options.Comment is null || (options.Before ?? options.After) is not null)
        {
            document.Root = selector.Put(document.Root, ValueAt, options);
            return;
        }

        document.Root = selector.Put(document.Root, ValueAt, options with { Comment = null });
        document.SetComment(paths, options.Comment);
    }

    // In a script, "dsel put .port $PORT config.yaml" with an empty $PORT would otherwise seem to succeed.
    private static void RefuseFileTakenForValue(
        Invocation call, Input[] inputs, DataDocument document, string? lastOperand)
    {
        bool readsEmptyStandardInput = inputs is [{ Name: Input.StandardInputName }]
            && document.Root is MapNode { Count: 0, Span.End: 0 };
        if (readsEmptyStandardInput && call.Settings.Load.Format is null && File.Exists(lastOperand))
        {
            throw new UsageException(
                $"{lastOperand} was taken for the VALUE, and standard input is empty; see dsel put --help");
        }
    }
}
