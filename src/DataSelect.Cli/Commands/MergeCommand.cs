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

    public List<Flag> Options(Flags flags) => [flags.Lists, flags.KeepExisting, flags.ExistingOnly, flags.InPlace, .. Editing.Options(flags)];

    public int Run(Invocation call)
    {
        Flags flags = call.Flags;
        MergeOptions options = new() { KeepExisting = call.Has(flags.KeepExisting), ExistingOnly = call.Has(flags.ExistingOnly) };
        options = call.Text(flags.Lists)?.Split(':', 2) switch
        {
            null or ["replace"] => options,
            ["append"] => options with { AppendLists = true },
            ["by", { Length: > 0 } key] => options with { ListKey = key },
            _ => throw new UsageException("--lists takes replace, append or by:KEY"),
        };
        Input[] inputs = call.TakeInputs() is { Length: > 1 } several ? several : throw new UsageException("merge needs two files or more");
        Node[] layers = Array.ConvertAll(inputs[1..], input => input.Load(call.Settings.Load with { DocumentIndex = null }).Root);
        return Editing.EditDocuments(
            call,
            inputs[..1],
            document => document.Root = DataMerge.MergeAll(document.Root, layers, options),
            mayEditInPlace: call.Has(flags.InPlace));
    }
}
