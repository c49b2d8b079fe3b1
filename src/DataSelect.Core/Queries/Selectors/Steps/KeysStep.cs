namespace DataSelect.Selectors;

/// <summary>Every key, or every index as a string.</summary>
internal sealed record KeysStep : Step
{
    public override IEnumerable<SelectorMatch> Select(SelectorMatch from, Walk walk) =>
        from.EachChild().Select(child => child with { Node = LastStepAsText(child.Path) });

    private static string LastStepAsText(NodePath path) => new EntryKey(path.Key, path.Index).Text!;
}
