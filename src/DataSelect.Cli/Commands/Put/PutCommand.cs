namespace DataSelect.Cli;

internal sealed class PutCommand : ICommand
{
    public string Name => "put";

    public string Summary => "Set a value, in place, and change no other byte";

    public string Usage => """
        dsel put [TYPE] SELECTOR VALUE [FILE...]
        dsel put object SELECTOR [-t TYPE]... [KEY=VALUE]...
        dsel put document [-d FORMAT] SELECTOR TEXT [FILE...]
        TYPE is string, int, float, bool, null (no VALUE), date or json. Without one, a string or
        a date stays one; anything else is a number, true, false or null if it is spelled as one.
        """;

    public string Examples => """
        dsel put .image.tag v2 values.yaml
        dsel put int -f config.toml .server.port 8080
        dsel put --upsert '.env.(name=DEBUG).value' on pod.yaml
        dsel put object '.hosts[]' -t string -t int name=db port=5432 -f hosts.json
        """;

    public List<Flag> Options(Flags flags) =>
    [
        flags.Selector, flags.Type, flags.PutValue, flags.ValueFile, flags.DocumentFormat, flags.Multiple, flags.Upsert, flags.Create, flags.Comment, flags.Each,
        .. Editing.Options(flags),
    ];

    public bool TakesText(int position) => position > 0;

    public int Run(Invocation call)
    {
        call.Refuse(call.Flags.Each, call.Flags.Comment, call.Flags.Create);
        string? type = PutValue.TakeType(call);
        Selector selector = call.TakeSelectors() is [Selector one] ? one : throw new UsageException("put takes one selector");
        string? lastOperand = call.Operands.LastOrDefault();
        PutValue value = PutValue.Take(call, type);
        Input[] inputs = call.TakeInputs();
        try
        {
            return Put(call, inputs, selector, value, lastOperand);
        }
        catch (DataFileException error) when (error.InnerException is FileNotFoundException && !call.Has(call.Flags.Create))
        {
            throw new UsageException($"{error.Message}; --create starts one");
        }
    }

    private static int Put(Invocation call, Input[] inputs, Selector selector, PutValue value, string? lastOperand)
    {
        PutOptions options = new() { Scope = call.Scope, Upsert = call.Has(call.Flags.Upsert) };
        if (call.Has(call.Flags.Each))
        {
            IDataFormat? format = inputs[0].KnownFormat;
            return new RecordEdit(
                record => selector.TryPut(record, (_, old) => value.For(old, format), options, out Node? edited) ? edited : null,
                record => selector.NotFound(record, options.Scope)).Run(call, inputs);
        }

        return Editing.EditDocuments(call, inputs, document =>
        {
            if (inputs is [{ Name: "-" }] && document.Root is MapNode { Count: 0, Span.End: 0 } && call.Settings.Load.Format is null && File.Exists(lastOperand))
            {
                throw new UsageException($"{lastOperand} was taken for the VALUE, and standard input is empty; see dsel put --help");
            }

            List<NodePath> paths = [];
            document.Root = selector.Put(document.Root, (path, old) =>
            {
                paths.Add(path);
                return value.For(old, document.Format);
            }, options);
            if (call.Text(call.Flags.Comment) is { } comment)
            {
                document.SetComment(paths, comment);
            }
        });
    }
}
