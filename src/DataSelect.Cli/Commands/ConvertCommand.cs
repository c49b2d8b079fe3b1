using DataSelect.Plugins;

namespace DataSelect.Cli;

internal sealed class ConvertCommand : ICommand
{
    // Up to this much output is held back, so that a value which cannot be written leaves none.
    private const int HeldBytes = 16 * 1024 * 1024;
    private const int StreamingHeldBytes = 256 * 1024;

    public string Name => "convert";

    public string Summary => "Write a document afresh, in the same or another format";

    public string Usage => "dsel convert [FILE] [-w FORMAT] [-o FILE]";

    public string Examples => """
        dsel convert config.yaml -w toml
        dsel convert people.csv --infer-types -o people.json
        dsel convert --sort-keys package.json
        """;

    public List<Flag> FlagsTaken(Flags flags) => [flags.Each, .. flags.Documents, .. flags.Writing, .. flags.Reading];

    public int Run(Invocation call)
    {
        Settings settings = call.Settings;
        Input input = call.TakeOnlyInput();
        if (settings.IsPlain)
        {
            throw new UsageException("convert writes documents; for plain text, use dsel --plain");
        }

        if (call.Has(call.Flags.Each))
        {
            // A stream may never end, so it is not held back to be coloured.
            ResultWriter.Write(call, output => ConvertEachRecord(call, input, output));
        }
        else if (IsListOfRecords(input) && !call.Has(call.Flags.Doc))
        {
            ResultWriter.WriteDocument(call, output => ConvertListOfRecords(call, input, output));
        }
        else
        {
            ResultWriter.WriteDocument(call, output => ConvertDocument(call, input, output));
        }

        return ExitStatus.Done;
    }

    // Such as CSV or JSON Lines, which need not be held in memory even without --each.
    private static bool IsListOfRecords(Input input) =>
        input.KnownFormat is { } format && format.Traits.HasFlag(FormatTraits.Records);

    // Selected rows keep their file's delimiter, but converting gives the format's own.
    private static IDataFormat FormatToWrite(Invocation call, IDataFormat input)
    {
        IDataFormat format = call.Settings.OutputFormat ?? input;
        if (format is CsvFormat { OutputDelimiter: null, Delimiter: null } csv)
        {
            return csv with { OutputDelimiter = csv.Name == "tsv" ? '\t' : ',' };
        }

        return format;
    }

    private static IDataFormat ConvertDocument(Invocation call, Input input, Stream output)
    {
        WriteContext context = StartWriting(call, output, HeldBytes);
        DataDocument document = input.Load();
        IDataFormat format = FormatToWrite(call, document.Format);
        context.Write(document.Root, format);

        FinishWriting(call, context);
        return format;
    }

    private static IDataFormat ConvertListOfRecords(Invocation call, Input input, Stream output)
    {
        WriteContext context = StartWriting(call, output, StreamingHeldBytes);
        IDataFormat? format = null;
        input.Stream(reader =>
        {
            format = FormatToWrite(call, reader.Format);
            context.WriteItems(reader.ReadRecords(), format);
        });

        FinishWriting(call, context);
        return format!;
    }

    private static void ConvertEachRecord(Invocation call, Input input, Stream output)
    {
        WriteContext context = StartWriting(call, output, StreamingHeldBytes);
        input.Stream(
            reader => WriteAsDocuments(reader, FormatToWrite(call, reader.Format), context),
            beforeWaiting: context.Output.Flush);

        FinishWriting(call, context);
    }

    // A format that holds only one document gets the records as one list.
    private static void WriteAsDocuments(RecordReader reader, IDataFormat format, WriteContext context)
    {
        if (!format.Traits.HasFlag(FormatTraits.Documents))
        {
            context.WriteItems(reader.ReadRecords(), format);
            return;
        }

        foreach (Node record in reader.ReadRecords())
        {
            context.Write(record, format);
        }
    }

    private static WriteContext StartWriting(Invocation call, Stream output, int heldBytes) =>
        new(new TextOutput(output, heldBytes), call.Settings.Style);

    private static void FinishWriting(Invocation call, WriteContext context)
    {
        context.Output.Flush();
        call.Warn(context.Warnings);
    }
}
