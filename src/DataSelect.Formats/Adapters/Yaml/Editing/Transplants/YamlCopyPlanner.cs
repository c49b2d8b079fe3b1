namespace DataSelect.Formats;

/// <summary>Plans the entries of a container that is transplanted.</summary>
/// <remarks>Where its merge keys could not give the wanted entries in the new place, those are written out.</remarks>
internal sealed class YamlCopyPlanner(EditContext context, Node written, Change? change)
{
    private readonly IReadOnlyList<KeyValuePair<string, Node>> _hidden = context.HiddenEntries(written);

    private IEnumerable<Node> Merges => _hidden.Where(IsMergeKey).Select(entry => entry.Value);

    /// <param name="canStay">Whether an alias in a merge key of this map means the same in the new place.</param>
    /// <returns>Null when no entry changes.</returns>
    public EntryPlan? Plan(Func<YamlAliasUse, Node, bool> canStay)
    {
        if (_hidden.Count > 0 && MustWriteOut(canStay))
        {
            return PlanWithoutMerges();
        }

        if (change is null)
        {
            return null;
        }

        // An edit of a merged entry adds one that overrides it.
        IEnumerable<EntryChange> own = change.Entries!.Where(entry => !IsMerged(entry));
        IEnumerable<EntryChange> edited = change.Entries!.Where(entry => IsMerged(entry) && entry.Inner is not null);
        return new EntryPlan([.. own, .. edited.Select(AsNew)], change.Removed, Reordering, _hidden);
    }

    private Reordering Reordering => change is { IsReordered: true } ? Reordering.All : Reordering.None;

    private static bool IsMergeKey(KeyValuePair<string, Node> hidden) => hidden.Key == YamlSchema.MergeKey;

    private static bool IsMerged(EntryChange entry) => entry.Old is not null && entry.Old.IsMerged;

    private static EntryChange AsNew(EntryChange entry) => new(entry.Key, Old: null, entry.New);

    private bool MustWriteOut(Func<YamlAliasUse, Node, bool> canStay)
    {
        YamlLayout layout = (YamlLayout)context.Layout!;
        foreach (Node merge in Merges)
        {
            foreach (YamlAliasUse alias in layout.AliasesBetween(merge.Span.Start, merge.Span.End))
            {
                if (!canStay(alias, written))
                {
                    return true;
                }
            }

            if (GoneKeys().Any(key => YamlMerger.SourcesOf(merge).Any(source => source.ContainsKey(key))))
            {
                return true;
            }
        }

        return false;
    }

    private IEnumerable<string> GoneKeys()
    {
        if (change is null)
        {
            return [];
        }

        IEnumerable<string?> renamed = change.Entries!.Select(entry => entry.OldKey);
        return change.Removed.Select(entry => entry.Key).Concat(renamed).OfType<string>();
    }

    private EntryPlan PlanWithoutMerges()
    {
        IEnumerable<EntryChange> entries =
            change?.Entries ?? ((MapNode)written).Select(entry => new EntryChange(entry.Key, entry.Value, entry.Value));
        IEnumerable<EntryChange> removed = (change?.Removed ?? []).Where(entry => !IsMerged(entry));
        return new EntryPlan(
            [.. entries.Select(entry => IsMerged(entry) ? AsNew(entry) : entry)],
            [.. removed, .. Merges.Select(merge => new EntryChange(Key: null, Old: merge, New: null))],
            Reordering,
            _hidden.Where(entry => !IsMergeKey(entry)));
    }
}
