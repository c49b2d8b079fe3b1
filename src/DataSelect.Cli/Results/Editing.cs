using DataSelect.Plugins;

namespace DataSelect.Cli;

/// <summary>Where the result of an edit goes: back into its file, to <c>-o</c>, to standard output, or into a diff.</summary>
internal static class Editing
{
    public static List<Flag> Options(Flags flags) => [flags.DryRun, .. flags.Documents, .. flags.Writing, .. flags.Reading];

    public static int EditDocuments(Invocation call, Input[] inputs, Action<DataDocument> edit, bool mayEditInPlace = true)
    {
        Settings settings = call.Settings;
        RefuseOddOutput(call, inputs, mayEditInPlace);
        bool isDryRun = call.Has(call.Flags.DryRun);
        if (mayEditInPlace && !isDryRun && Array.TrueForAll(inputs, input => StaysInPlace(input, settings)))
        {
            call.Warn(DataFile.Edit(inputs.Select(input => input.Name), edit, settings.Load, settings.Save).SelectMany(document => document.Warnings));
            return ExitStatus.Done;
        }

        DataDocument[] documents = Array.ConvertAll(inputs, input => input.Load());
        Array.ForEach(documents, edit);
        if (isDryRun)
        {
            call.Terminal.PrintDiff(DataFile.ToDiff(documents, settings.Save));
        }
        else if (settings.OutputFile is { } path)
        {
            documents[0].SaveAs(path, settings.Save);
        }
        else
        {
            // A failure in a later input must come before anything is printed.
            Array.ForEach(documents[1..], document => document.WriteTo(Stream.Null, settings.Save));
            Array.ForEach(documents, document => Destination.WriteDocument(call, call.Terminal.Output, output =>
            {
                document.WriteTo(output, settings.Save);
                return settings.OutputFormat ?? document.Format;
            }));
        }

        call.Warn(documents.SelectMany(document => document.Warnings));
        return ExitStatus.Done;
    }

    /// <summary>Edits under <c>--each</c>.</summary>
    /// <param name="call">The command's flags.</param>
    /// <param name="inputs">The inputs.</param>
    /// <param name="edit">Gets a record, and returns it as it should be or null to remove it.</param>
    /// <param name="finish">Runs after the last record and before any file is replaced, unless the edit is in place.</param>
    public static int EditRecords(Invocation call, Input[] inputs, Func<Node, Node?> edit, Action finish)
    {
        Settings settings = call.Settings;
        RefuseOddOutput(call, inputs, meansInPlace: true);
        if (call.Has(call.Flags.DryRun) || (settings.Style.Reformats && Array.TrueForAll(inputs, input => StaysInPlace(input, settings))))
        {
            EditDocuments(call, inputs, document => document.Root = EditAll(document, edit));
        }
        else if (Array.TrueForAll(inputs, input => StaysInPlace(input, settings)))
        {
            call.Warn(RecordReader.EditFiles(inputs.Select(input => input.Name), edit, settings.Load, settings.Style));
        }
        else
        {
            Destination.Write(call, output =>
            {
                Array.ForEach(inputs, input => WriteEdited(call, input, edit, output));
                finish();
            });
        }

        finish();
        return ExitStatus.Done;
    }

    private static void WriteEdited(Invocation call, Input input, Func<Node, Node?> edit, Stream output)
    {
        Settings settings = call.Settings;
        MatchPrinter printer = new(output, settings.Print);
        input.Stream(stream =>
        {
            if (!settings.Style.Reformats && (settings.OutputFormat ?? stream.Format).Name == stream.Format.Name)
            {
                stream.Edit(edit, output, settings.Style);
                return;
            }

            foreach (Node record in stream.ReadRecords().Select(edit).OfType<Node>())
            {
                printer.Print(new SelectorMatch(NodePath.Root, record), stream.Format);
            }
        }, printer.Flush);
        printer.Finish();
        call.Warn(printer.Warnings);
    }

    private static Node EditAll(DataDocument document, Func<Node, Node?> edit) =>
        document.Root is ListNode records && (records.Hints.HasFlag(NodeHints.Documents) || document.Format.Traits.HasFlag(FormatTraits.Records))
            ? ListNode.Create(records.Select(edit).OfType<Node>(), records.Hints)
            : edit(document.Root) ?? ListNode.Create([], NodeHints.Documents);

    // Another format never overwrites the input, unless -o names it.
    private static bool StaysInPlace(Input input, Settings settings) => input.IsFile && !settings.WritesToStandardOutput && (settings.OutputFile is null
        ? settings.OutputFormat is null || settings.OutputFormat.Name == (input.KnownFormat ?? input.Load().Format).Name
        : settings.OutputFile == input.Name && settings.OutputFormat?.Name == input.KnownFormat?.Name);

    private static void RefuseOddOutput(Invocation call, Input[] inputs, bool meansInPlace)
    {
        if (meansInPlace && !call.Has(call.Flags.Out) && !call.Has(call.Flags.DryRun))
        {
            if (Array.Exists(inputs, input => input.IsAddress))
            {
                throw new UsageException("a web address is read only; -o names where the edited document goes");
            }

            if (Array.Exists(inputs, input => input.IsFile) && !Array.TrueForAll(inputs, input => input.IsFile))
            {
                throw new UsageException("files are edited in place and standard input is not, so they cannot be mixed");
            }
        }

        if (call.Settings.IsPlain)
        {
            throw new UsageException("an edited document cannot be written as plain");
        }

        if (inputs.Length > 1 && call.Settings.OutputFile is not null)
        {
            throw new UsageException("-o FILE takes one input; without it, each file is edited in place");
        }
    }
}
