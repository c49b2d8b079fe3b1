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

    public List<Flag> FlagsTaken(Flags flags) =>
    [
        flags.Selector, flags.Multiple, flags.IgnoreCase, flags.MissingOk, flags.WithComments, flags.Each,
        .. flags.Editing,
    ];

    public int Run(Invocation call)
    {
        call.RefuseTogether(call.Flags.Each, call.Flags.WithComments);
        Deletion deletion = new(call.TakeSelectors(), call.Scope);
        Input[] inputs = call.TakeInputs();
        bool missingOk = call.Has(call.Flags.MissingOk);

        if (call.Has(call.Flags.Each))
        {
            Func<Node, NotFoundException>? notFound = missingOk ? null : deletion.NotFound;
            MatchingRecordEdit edit = new(deletion.TryApply, notFound) { RemovesRecord = deletion.MatchesRoot };
            edit.Run(call, inputs);
            return ExitStatus.Done;
        }

        DocumentEdit.Run(call, inputs, InPlace.ByDefault, document =>
        {
            if (!missingOk)
            {
                deletion.RequireAllFound(document.Root);
            }

            if (call.Has(call.Flags.WithComments))
            {
                HeadComments.Remove(document, deletion.Matches(document.Root));
            }

            document.Root = deletion.TryApply(document.Root) ?? document.Root;
        });
        return ExitStatus.Done;
    }

    /// <summary>The selectors of one <c>delete</c>, which are applied together.</summary>
    private sealed class Deletion(Selector[] selectors, MatchScope scope)
    {
        /// <summary>The root without what the selectors match, or null if they match nothing.</summary>
        public Node? TryApply(Node root)
        {
            if (!selectors.Any(selector => HasMatch(selector, root)))
            {
                return null;
            }

            return Selector.Delete(root, selectors, scope);
        }

        public IEnumerable<SelectorMatch> Matches(Node root) =>
            selectors.SelectMany(selector => selector.Select(root, scope));

        public bool MatchesRoot(Node root)
        {
            foreach (Selector selector in selectors)
            {
                if (selector.Select(root, scope).Any(match => match.Path.Parent is null && match.Node == root))
                {
                    return true;
                }
            }

            return false;
        }

        public void RequireAllFound(Node root)
        {
            foreach (Selector selector in selectors)
            {
                if (!HasMatch(selector, root))
                {
                    throw selector.NotFound(root, scope);
                }
            }
        }

        /// <summary>The error for a root in which none of the selectors matches.</summary>
        public NotFoundException NotFound(Node root) => selectors[0].NotFound(root, scope);

        private bool HasMatch(Selector selector, Node root) => selector.Select(root, scope).Any();
    }
}
