namespace DataSelect.Selectors;

/// <summary>The nodes at any depth that pass a test, in document order: the search selector, and <c>..</c>.</summary>
/// <param name="Test">
/// Gets a candidate and its key. The list of an element's repetitions is no candidate; each of them is.
/// </param>
/// <param name="IncludesSelf">Whether the node that the search starts from is a candidate.</param>
internal sealed record SearchStep(Func<Node, EntryKey, bool> Test, bool IncludesSelf) : Step
{
    /// <summary>Whether it is <c>..key</c>, and no test of other things.</summary>
    public bool NamesKey { get; private init; }

    public static SearchStep For(KeyStep key) =>
        new((_, entry) => key.IsNamed(entry.Name), IncludesSelf: false) { NamesKey = true };

    public static SearchStep Everything(bool includesSelf) => new((_, _) => true, includesSelf);

    public override IEnumerable<SelectorMatch> Select(SelectorMatch from, Walk walk) =>
        from.Repetitions().SelectMany(Search);

    private IEnumerable<SelectorMatch> Search(SelectorMatch from)
    {
        if (IncludesSelf && Test(from.Node, from.Key))
        {
            yield return from;
        }

        SearchCursor cursor = new(from);
        while (cursor.FindNext(Test) is { } found)
        {
            yield return found;
        }
    }
}
