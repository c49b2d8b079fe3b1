namespace DataSelect.Cli;

internal sealed class MergeCommand : ICommand
{
    public string Name => "merge";

    public string Summary => "Layer files over one another, in the first one's format and layout";

    public string Usage => "dsel merge FILE FILE...";

    public string Examples => """
        dsel merge values.yaml production.yaml
        dsel merge -i --lists by:name deployment.yaml overrides.json
        """;

    public List<Flag> FlagsTaken(Flags flags) =>
        [flags.Lists, flags.KeepExisting, flags.ExistingOnly, flags.InPlace, .. flags.Editing];

    public int Run(Invocation call)
    {
        MergeOptions options = ReadOptions(call);
        Input[] inputs = call.TakeInputs();
        if (inputs.Length < 2)
        {
            throw new UsageException("merge needs two files or more");
        }

        // --doc picks a document of the first file only.
        LoadOptions layerOptions = call.Settings.Load with { DocumentIndex = null };
        Node[] layers = Array.ConvertAll(inputs[1..], input => input.Load(layerOptions).Root);

        DocumentEdit.Run(call, [inputs[0]], InPlace.OnRequest, document =>
        {
            document.Root = DataMerge.MergeAll(document.Root, layers, options);
        });
        return ExitStatus.Done;
    }

    private static MergeOptions ReadOptions(Invocation call)
    {
        Flags flags = call.Flags;
        MergeOptions options = new()
        {
            KeepExisting = call.Has(flags.KeepExisting),
            ExistingOnly = call.Has(flags.ExistingOnly),
        };

        string lists = call.Text(flags.Lists) ?? "replace";
        return lists.Split(':', count: 2) switch
        {
            ["replace"] => options,
            ["append"] => options with { AppendLists = true },
            ["by", { Length: > 0 } key] => options with { ListKey = key },
            _ => throw new UsageException("--lists takes replace, append or by:KEY"),
        };
    }
}
