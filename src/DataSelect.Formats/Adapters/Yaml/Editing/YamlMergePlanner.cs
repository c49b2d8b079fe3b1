namespace DataSelect.Formats;

/// <summary>Plans the edit of a container in which some entries may be supplied by a merge key.</summary>
/// <remarks>Such an entry is not written in the container. An edit of it adds an entry that overrides it.</remarks>
internal sealed class YamlMergePlanner(EditContext context, YamlFollowers followers)
{
    public EntryPlan Plan(Change change)
    {
        IReadOnlyList<KeyValuePair<string, Node>> hidden = context.HiddenEntries(change.Old);
        List<Node> merges = [.. hidden.Where(IsMergeKey).Select(entry => entry.Value)];
        bool dropsMerges = MustDropMerges(change, merges);

        List<EntryChange> entries = EntriesToWrite(change, dropsMerges);
        List<EntryChange> removed = [.. change.Removed.Where(entry => !IsMerged(entry))];
        followers.NoteRemovals(change);

        if (dropsMerges)
        {
            foreach (Node merge in merges)
            {
                removed.Add(new EntryChange(Key: null, Old: merge, New: null));
            }

            hidden = [.. hidden.Where(entry => !IsMergeKey(entry))];
        }
        else
        {
            WarnOfUncoveredEntries(change, merges);
        }

        // In a template, each repeat of a key counts in its own branch.
        bool isTemplate = ((YamlLayout)context.Layout!).Template is not null;
        Reordering reordering = change.IsReordered ? Reordering.All : Reordering.None;
        return new EntryPlan(entries, removed, reordering, hidden, renamesHidden: isTemplate);
    }

    private static bool IsMergeKey(KeyValuePair<string, Node> hidden) => hidden.Key == YamlSchema.MergeKey;

    private static bool IsMerged(EntryChange entry) => entry.Old is not null && entry.Old.IsMerged;

    private static EntryChange AsNew(EntryChange entry) => new(entry.Key, Old: null, entry.New);

    private static EditException CannotDelete(Node entry, MapNode map, Node merge)
    {
        string key = map.First(each => each.Value == entry).Key;
        return new EditException(
            $"this merge key supplies {JsonText.Quote(key)} from the anchor at line {entry.Location.Line},"
                + " so it cannot be deleted here",
            merge.Span with { Start = merge.Span.EntryStart });
    }

    // The merge keys must go if they supply an entry that the map should lose. Only a map that is replaced as a whole
    // gives them up. One that is edited, and so keeps its span, refuses.
    private bool MustDropMerges(Change change, List<Node> merges)
    {
        if (FindUnwantedMergedEntry(change) is not { } unwanted)
        {
            return false;
        }

        if (change.New.Span == change.Old.Span)
        {
            throw CannotDelete(unwanted, (MapNode)change.Old, merges.First());
        }

        return true;
    }

    // The first entry that is removed or renamed here, but that a merge key would go on supplying.
    private Node? FindUnwantedMergedEntry(Change change)
    {
        IEnumerable<EntryChange> renamed = change.Entries!.Where(entry => entry.OldKey is not null);
        foreach (EntryChange entry in change.Removed.Concat(renamed))
        {
            if (IsMerged(entry) && followers.WillShow(entry.Old!) is not null)
            {
                return entry.Old;
            }
        }

        return null;
    }

    // The container's own entries, and then new ones for the merged entries that must be written out.
    private List<EntryChange> EntriesToWrite(Change change, bool dropsMerges)
    {
        List<EntryChange> entries = [.. change.Entries!.Where(entry => !IsMerged(entry))];
        foreach (EntryChange entry in change.Entries!.Where(IsMerged))
        {
            if (dropsMerges)
            {
                entries.Add(AsNew(entry));
            }
            else if (entry.Inner is { } edit)
            {
                followers.NoteChange(edit);
                if (!followers.AlreadyFollows(edit))
                {
                    entries.Add(AsNew(entry));
                }
            }
        }

        return entries;
    }

    // Removing an entry that overrides a merged one brings that one to light.
    private void WarnOfUncoveredEntries(Change change, List<Node> merges)
    {
        foreach (EntryChange entry in change.Removed)
        {
            if (!IsMerged(entry) && merges.Exists(merge => Supplies(merge, entry.Key!)))
            {
                NodePath path = change.Path.Append(entry.Key!);
                context.Writing.Warn(entry.Old!, $"{path} now has the value that the merge key supplies");
            }
        }
    }

    private bool Supplies(Node merge, string key)
    {
        ReadOnlySpan<Node> sources = merge is ListNode list ? list.Items : [merge];
        foreach (Node source in sources)
        {
            if (source is MapNode map && map.TryGetValue(key, out Node? supplied) && !followers.IsRemoved(supplied))
            {
                return true;
            }
        }

        return false;
    }
}
