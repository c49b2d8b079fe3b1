namespace DataSelect.Cli;

internal sealed class SelectCommand : ICommand
{
    public string Name => "select";

    public string Summary => "Print the values that a selector matches; the word select is optional";

    public string Usage => "dsel [select] [SELECTOR] [FILE...]";

    public string Examples => """
        dsel .image.tag values.yaml
        dsel -m --plain '.users.(age>=18).name' users.json
        dsel --exists .Project.PropertyGroup.Version app.csproj
        dsel --each .message log.jsonl
        """;

    public List<Flag> Options(Flags flags) =>
    [
        flags.Selector, flags.Multiple, .. flags.Printing, flags.Null, flags.Default, flags.Exists, flags.Length, flags.First, flags.Count, flags.Collect, flags.Lines,
        flags.Paths, flags.Style, flags.Each, .. flags.Documents, .. flags.Writing, .. flags.Reading,
    ];

    public int Run(Invocation call)
    {
        Flags flags = call.Flags;
        call.Refuse(flags.Count, flags.Collect);
        bool namesOnlyAFile = call.Operands is [string only] && !call.Has(flags.File) && call.Terminal.InputIsTerminal && File.Exists(only);
        Selection selection = new(call, call.Has(flags.Selector) || (call.Operands.Count > 0 && !namesOnlyAFile) ? call.TakeSelectors() : [Selector.Root]);
        Input[] inputs = call.TakeInputs();
        if (call.Has(flags.Exists))
        {
            selection.Run(inputs, _ => { });
            return selection.FoundAll ? ExitStatus.Done : ExitStatus.NotFound;
        }

        Destination.Print(call, call.Settings.Print, printer =>
        {
            if (call.Has(flags.Count) || call.Has(flags.Collect))
            {
                (long count, List<Node>? all) = (0, call.Has(flags.Collect) ? [] : null);
                selection.Run(inputs, match =>
                {
                    count++;
                    all?.Add(match.Node);
                });
                printer.PrintResult(all is null ? count : ListNode.Create(all), selection.Format);
                return;
            }

            selection.Run(inputs, match => Print(match, selection, printer), printer.Flush);
            selection.RequireFound();
        });
        return ExitStatus.Done;
    }

    private static void Print(SelectorMatch match, Selection selection, MatchPrinter printer)
    {
        if (selection.Document is { } document)
        {
            printer.Print(match, document);
        }
        else
        {
            printer.Print(match, selection.Format);
        }
    }
}
