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

    public List<Flag> FlagsTaken(Flags flags) => flags.Editing;

    public int Run(Invocation call)
    {
        Node patch = TakePatch(call);
        Input[] inputs = call.TakeInputs();

        DocumentEdit.Run(call, inputs, InPlace.ByDefault, document =>
        {
            document.Root = DataPatch.Apply(document.Root, patch);
        });
        return ExitStatus.Done;
    }

    private static Node TakePatch(Invocation call)
    {
        Input patch = new(call.Take("PATCH"), call);

        // The other reading flags describe the file that is patched.
        LoadOptions given = call.Settings.Load;
        return patch.Load(new LoadOptions { Limits = given.Limits, Timeout = given.Timeout }).Root;
    }
}
