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

    public List<Flag> FlagsTaken(Flags flags) =>
    [
        flags.Selector, flags.Multiple, flags.IgnoreCase, .. flags.Printing, flags.Null, flags.Default, flags.Exists,
        flags.Length, flags.First, flags.Count, flags.Collect, flags.Lines, flags.Paths, flags.Style, flags.Each,
        .. flags.Documents, .. flags.Writing, .. flags.Reading,
    ];

    public int Run(Invocation call)
    {
        Flags flags = call.Flags;
        call.RefuseTogether(flags.Count, flags.Collect);
        Selector[] selectors = HasSelector(call) ? call.TakeSelectors() : [Selector.Root];
        Selection selection = new(call, selectors);
        Input[] inputs = call.TakeInputs();

        if (call.Has(flags.Exists))
        {
            selection.Run(inputs, onMatch: _ => { });
            return selection.FoundAll ? ExitStatus.Done : ExitStatus.NotFound;
        }

        if (call.Has(flags.Count))
        {
            ResultWriter.Print(call, printer => PrintCount(selection, inputs, printer));
        }
        else if (call.Has(flags.Collect))
        {
            ResultWriter.Print(call, printer => PrintAsList(selection, inputs, printer));
        }
        else
        {
            ResultWriter.Print(call, printer => PrintEach(selection, inputs, printer));
        }

        return ExitStatus.Done;
    }

    private static bool HasSelector(Invocation call)
    {
        if (call.Has(call.Flags.Selector))
        {
            return true;
        }

        return call.Operands.Count > 0 && !NamesOnlyAFile(call);
    }

    // As in "dsel config.yaml", when there is no other input that a selector could be meant for.
    private static bool NamesOnlyAFile(Invocation call)
    {
        if (call.Operands is not [string only] || call.Has(call.Flags.File))
        {
            return false;
        }

        return call.Terminal.InputIsTerminal && File.Exists(only);
    }

    private static void PrintCount(Selection selection, Input[] inputs, MatchPrinter printer)
    {
        long count = 0;
        selection.Run(inputs, onMatch: _ => count++);
        printer.PrintResult(count, selection.Format);
    }

    private static void PrintAsList(Selection selection, Input[] inputs, MatchPrinter printer)
    {
        List<Node> values = [];
        selection.Run(inputs, match => values.Add(match.Node));
        printer.PrintResult(ListNode.Create(values), selection.Format);
    }

    private static void PrintEach(Selection selection, Input[] inputs, MatchPrinter printer)
    {
        void Print(SelectorMatch match)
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

        selection.Run(inputs, Print, beforeWaiting: printer.Flush);
        selection.RequireFound();
    }
}
