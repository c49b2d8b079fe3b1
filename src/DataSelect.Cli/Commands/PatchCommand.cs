namespace DataSelect.Cli;

internal sealed class PatchCommand : ICommand
{
    public string Name => "patch";

    public string Summary => "Apply an RFC 6902 or RFC 7386 patch, in place, whole or not at all";

    public string Usage => "dsel patch PATCH [FILE...]";

    public string Examples => """
        dsel patch changes.json config.yaml
        dsel diff --patch old.json new.json | dsel patch - config.toml
        """;

    public List<Flag> Options(Flags flags) => Editing.Options(flags);

    public int Run(Invocation call)
    {
        // The reading flags describe the file that is patched.
        Node patch = new Input(call.Take("PATCH"), call).Load(new LoadOptions { Limits = call.Settings.Load.Limits, Timeout = call.Settings.Load.Timeout }).Root;
        return Editing.EditDocuments(call, call.TakeInputs(), document => document.Root = DataPatch.Apply(document.Root, patch));
    }
}
