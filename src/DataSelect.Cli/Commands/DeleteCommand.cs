namespace DataSelect.Cli;

internal sealed class DeleteCommand : ICommand
{
    public string Name => "delete";

    public string Summary => "Remove entries, in place, and change no other byte";

    public string Usage => "dsel delete SELECTOR [FILE...]";

    public string Examples => """
        dsel delete .debug config.yaml
        dsel delete -f appsettings.json -m '.(?:-=Password)'
        dsel delete --dry-run -s .status -s .metadata.uid pod.yaml
        """;

    public List<Flag> Options(Flags flags) => [flags.Selector, flags.Multiple, flags.MissingOk, flags.Each, .. Editing.Options(flags)];

    public int Run(Invocation call)
    {
        Selector[] selectors = call.TakeSelectors();
        (MatchScope scope, bool missingOk) = (call.Scope, call.Has(call.Flags.MissingOk));
        Node? DeleteFound(Node root) => selectors.Any(selector => selector.Select(root, scope).Any()) ? Selector.Delete(root, selectors, scope) : null;
        return call.Has(call.Flags.Each)
            ? new RecordEdit(DeleteFound, missingOk ? null : record => selectors[0].NotFound(record, scope))
            {
                Removes = record => selectors.Any(selector => selector.Select(record, scope).Any(match => match.Path.Parent is null && match.Node == record)),
            }.Run(call, call.TakeInputs())
            : Editing.EditDocuments(call, call.TakeInputs(), document =>
            {
                Node root = document.Root;
                document.Root = !missingOk && Array.Find(selectors, selector => !selector.Select(root, scope).Any()) is { } missing
                    ? throw missing.NotFound(root, scope)
                    : DeleteFound(root) ?? root;
            });
    }
}
