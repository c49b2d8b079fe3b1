using DataSelect.Plugins;

namespace DataSelect.Cli;

/// <summary>Applies an edit to each record under <c>--each</c>, and sends them to their destination.</summary>
internal static class RecordEdit
{
    /// <summary><paramref name="edit"/> returns a record as it should be, or null to remove it.</summary>
    /// <remarks>
    /// <paramref name="afterLastRecord"/> may throw to fail the command. An output file then stays as it was, but files
    /// that are edited in place have been replaced by then.
    /// </remarks>
    public static void Run(
        Invocation call, Input[] inputs, InPlace inPlace, Func<Node, Node?> edit, Action? afterLastRecord = null)
    {
        Destination destination = Destination.OfEdit(call, inputs, inPlace);
        Settings settings = call.Settings;

        if (NeedsWholeDocuments(destination, settings))
        {
            DocumentEdit.Run(call, inputs, destination, document => document.Root = EditRecordsOf(document, edit));
            afterLastRecord?.Invoke();
            return;
        }

        if (destination.Kind == DestinationKind.InPlace)
        {
            IEnumerable<string> paths = inputs.Select(input => input.Name);
            IReadOnlyList<DataWarning> warnings = RecordReader.EditFiles(paths, edit, settings.Load, settings.Style);
            call.Warn(warnings);
            afterLastRecord?.Invoke();
            return;
        }

        ResultWriter.Write(call, destination, output =>
        {
            foreach (Input input in inputs)
            {
                WriteEdited(call, input, edit, output);
            }

            afterLastRecord?.Invoke();
        });
    }

    // A stream can neither be shown as a diff nor be written afresh in place.
    private static bool NeedsWholeDocuments(Destination destination, Settings settings) => destination.Kind switch
    {
        DestinationKind.Diff => true,
        DestinationKind.InPlace => settings.Style.Reformats,
        _ => false,
    };

    private static Node EditRecordsOf(DataDocument document, Func<Node, Node?> edit)
    {
        Node root = document.Root;
        bool holdsRecords = root.Hints.HasFlag(NodeHints.Documents)
            || document.Format.Traits.HasFlag(FormatTraits.Records);
        if (holdsRecords && root is ListNode records)
        {
            return ListNode.Create(EditEach(records, edit), records.Hints);
        }

        // The root is the only record, so removing it leaves no documents.
        return edit(root) ?? ListNode.Create([], NodeHints.Documents);
    }

    private static IEnumerable<Node> EditEach(IEnumerable<Node> records, Func<Node, Node?> edit) =>
        records.Select(edit).OfType<Node>();

    private static void WriteEdited(Invocation call, Input input, Func<Node, Node?> edit, Stream output)
    {
        Settings settings = call.Settings;
        MatchPrinter printer = new(output, settings.Print);

        void WriteRecords(RecordReader reader)
        {
            if (KeepsText(reader.Format, settings))
            {
                reader.Edit(edit, output, settings.Style);
                return;
            }

            foreach (Node record in EditEach(reader.ReadRecords(), edit))
            {
                printer.Print(new SelectorMatch(NodePath.Root, record), reader.Format);
            }
        }

        input.Stream(WriteRecords, beforeWaiting: printer.Flush);
        printer.Finish();
        call.Warn(printer.Warnings);
    }

    private static bool KeepsText(IDataFormat inputFormat, Settings settings)
    {
        IDataFormat outputFormat = settings.OutputFormat ?? inputFormat;
        return outputFormat.Name == inputFormat.Name && !settings.Style.Reformats;
    }
}
