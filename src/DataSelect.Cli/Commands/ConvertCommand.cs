using DataSelect.Plugins;

namespace DataSelect.Cli;

internal sealed class ConvertCommand : ICommand
{
    // Up to this much output is held back, so that a value which cannot be written leaves none.
    private const int HeldBytes = 16 << 20;
    private const int StreamingHeldBytes = 256 << 10;

    public string Name => "convert";

    public string Summary => "Write a document afresh, in the same or another format";

    public string Usage => "dsel convert [FILE] [-w FORMAT] [-o FILE]";

    public string Examples => """
        dsel convert config.yaml -w toml
        dsel convert people.csv --infer-types -o people.json
        dsel convert --sort-keys package.json
        """;

    public List<Flag> Options(Flags flags) => [flags.Each, .. flags.Documents, .. flags.Writing, .. flags.Reading];

    public int Run(Invocation call)
    {
        Settings settings = call.Settings;
        Input input = call.TakeInputs() is [Input one] ? one : throw new UsageException("convert takes one input");
        if (settings.IsPlain)
        {
            throw new UsageException("convert writes documents; for plain text, use dsel --plain");
        }

        bool each = call.Has(call.Flags.Each);
        bool streams = each || (input.KnownFormat?.Traits.HasFlag(FormatTraits.Records) == true && !call.Has(call.Flags.Doc));
        IDataFormat Convert(Stream stream)
        {
            WriteContext context = new(new TextOutput(stream, streams ? StreamingHeldBytes : HeldBytes), settings.Style);
            IDataFormat? format = settings.OutputFormat;
            if (streams)
            {
                input.Stream(records => WriteRecords(records, format ??= records.Format, context, each), each ? context.Output.Flush : null);
            }
            else
            {
                DataDocument document = input.Load();
                context.Write(document.Root, format ??= document.Format);
            }

            context.Output.Flush();
            call.Warn(context.Warnings);
            return format!;
        }

        // A stream may never end, so it is not held back to be coloured.
        Destination.Write(call, each ? stream => Convert(stream) : stream => Destination.WriteDocument(call, stream, Convert));
        return ExitStatus.Done;
    }

    private static void WriteRecords(RecordReader records, IDataFormat format, WriteContext context, bool asDocuments)
    {
        if (!asDocuments || !format.Traits.HasFlag(FormatTraits.Documents))
        {
            context.WriteItems(records.ReadRecords(), format);
            return;
        }

        foreach (Node record in records.ReadRecords())
        {
            context.Write(record, format);
        }
    }
}
