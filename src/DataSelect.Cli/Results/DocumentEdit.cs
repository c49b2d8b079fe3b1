using System.Diagnostics;

namespace DataSelect.Cli;

/// <summary>Applies an edit to whole documents, and sends them to their <see cref="Destination"/>.</summary>
internal static class DocumentEdit
{
    public static void Run(Invocation call, Input[] inputs, InPlace inPlace, Action<DataDocument> edit)
    {
        Destination destination = Destination.OfEdit(call, inputs, inPlace);
        Run(call, inputs, destination, edit);
    }

    public static void Run(Invocation call, Input[] inputs, Destination destination, Action<DataDocument> edit)
    {
        Settings settings = call.Settings;
        IReadOnlyList<DataDocument> documents;
        switch (destination.Kind)
        {
            case DestinationKind.InPlace:
                documents = DataFile.Edit(inputs.Select(input => input.Name), edit, settings.Load, settings.Save);
                break;

            case DestinationKind.Diff:
                documents = LoadAndEdit(inputs, edit);
                call.Terminal.PrintDiff(DataFile.ToDiff(documents, settings.Save));
                break;

            case DestinationKind.OutputFile:
                documents = LoadAndEdit(inputs, edit);
                documents.Single().SaveAs(destination.Path!, settings.Save);
                break;

            case DestinationKind.StandardOutput:
                documents = LoadAndEdit(inputs, edit);
                Print(call, documents);
                break;

            default:
                throw new UnreachableException();
        }

        call.Warn(documents.SelectMany(document => document.Warnings));
    }

    private static DataDocument[] LoadAndEdit(Input[] inputs, Action<DataDocument> edit)
    {
        DataDocument[] documents = Array.ConvertAll(inputs, input => input.Load());
        foreach (DataDocument document in documents)
        {
            edit(document);
        }

        return documents;
    }

    private static void Print(Invocation call, IReadOnlyList<DataDocument> documents)
    {
        Settings settings = call.Settings;

        // The later documents are tried first, so that a failure in any comes before anything is printed.
        foreach (DataDocument later in documents.Skip(1))
        {
            later.WriteTo(Stream.Null, settings.Save);
        }

        foreach (DataDocument document in documents)
        {
            ResultWriter.WriteDocument(call, output =>
            {
                document.WriteTo(output, settings.Save);
                return settings.OutputFormat ?? document.Format;
            });
        }
    }
}
