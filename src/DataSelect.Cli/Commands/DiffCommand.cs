namespace DataSelect.Cli;

internal sealed class DiffCommand : ICommand
{
    public string Name => "diff";

    public string Summary => "Compare the data of two files, in any formats";

    public string Usage => "dsel diff FILE FILE";

    public string Examples => """
        dsel diff staging.yaml production.toml
        dsel diff --patch old.json new.json > changes.json
        """;

    public List<Flag> FlagsTaken(Flags flags) => [flags.Patch, .. flags.Documents, .. flags.Writing, .. flags.Reading];

    public int Run(Invocation call)
    {
        if (call.TakeInputs() is not [Input first, Input second])
        {
            throw new UsageException("diff needs two files");
        }

        IReadOnlyList<Difference> differences = DataDiff.Compare(first.Load().Root, second.Load().Root);
        if (call.Has(call.Flags.Patch))
        {
            ResultWriter.Print(call, printer => printer.PrintResult(DataDiff.ToPatch(differences), JsonFormat.Default));
        }
        else
        {
            string lines = string.Concat(differences);
            ResultWriter.WriteText(call, call.Settings.Print.Color ? Highlighting.Diff(lines) : lines);
        }

        return differences.Count == 0 ? ExitStatus.Done : ExitStatus.NotFound;
    }
}
