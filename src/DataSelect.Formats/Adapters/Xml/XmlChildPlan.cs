namespace DataSelect.Formats;

/// <summary>
/// Plans the edits to an element's children. The text has one entry for each repetition, where the graph has one for
/// each name.
/// </summary>
internal static class XmlChildPlan
{
    public static EntryPlan For(Change element, XmlAskedPlaces asked, EditContext context)
    {
        List<EntryChange> entries = [];
        List<EntryChange> removed = [];
        bool movesRepetitions = false;
        foreach (EntryChange named in element.Entries!.Concat(element.Removed).Where(IsOrWasChild))
        {
            ListNode old = Repetitions(named.OldKey ?? named.Key, named.Old);
            Change? change = ChangeOfRepetitions(named, old, element.Path);
            foreach (EntryChange repetition in change?.Entries ?? Unchanged(old))
            {
                entries.Add(repetition with { Key = named.Key, OldKey = named.OldKey });
            }

            if (change is not null)
            {
                removed.AddRange(change.Removed);
                movesRepetitions |= change.IsReordered;
            }
        }

        (Node Sibling, bool IsAfter)? PlaceOf(EntryChange entry) => asked.Find(entry, element.Old, context);
        if (entries.Exists(entry => PlaceOf(entry) is not null))
        {
            XmlChildPlaces places = new(PlaceOf, Alternates(element));
            entries = places.Sort(entries);
            places.RenameInPlace(entries, removed);
            return new EntryPlan(entries, removed, Reordering.All);
        }

        if (BringsItsOwnOrder(element))
        {
            return new EntryPlan([.. entries.OrderBy(entry => entry.New!.Span.EntryStart)], removed, Reordering.All);
        }

        if (MovesNames(element))
        {
            return new EntryPlan(entries, removed, Reordering.All);
        }

        if (entries.Exists(entry => entry.Old is null) && Alternates(element))
        {
            entries = new XmlChildPlaces(PlaceOf, alternates: true).Sort(entries);
        }

        if (movesRepetitions)
        {
            return new EntryPlan(entries, removed, Reordering.WithinKey);
        }

        return new EntryPlan(entries, removed, Reordering.None);
    }

    // As when a fragment whose names interleave replaces the element.
    private static bool BringsItsOwnOrder(Change element)
    {
        MapNode wanted = (MapNode)element.New;
        if (wanted.Span == element.Old.Span || !XmlText.IsFromXml(wanted))
        {
            return false;
        }

        bool orderMatters = XmlChildOrder.Interleaves(wanted) || XmlChildOrder.Interleaves((MapNode)element.Old);
        return orderMatters && XmlChildOrder.FollowsText(wanted);
    }

    // The keys and values of a property list's dict alternate, though one pair does not show that yet.
    private static bool Alternates(Change element)
    {
        bool isDict = element.Path.Key == "dict" || element.Path is { Key: null, Parent.Key: "dict" };
        if (isDict && ((MapNode)element.New).ContainsKey("key"))
        {
            return true;
        }

        return XmlChildOrder.Interleaves((MapNode)element.Old);
    }

    private static bool IsOrWasChild(EntryChange entry) =>
        XmlShape.IsChild(entry.Key) || XmlShape.IsChild(entry.OldKey);

    /// <summary>The elements that an entry stands for: none for an attribute, text or a missing value.</summary>
    private static ListNode Repetitions(string? key, Node? value)
    {
        if (value is null || !XmlShape.IsChild(key))
        {
            return ListNode.Empty;
        }

        return XmlShape.Repetitions(value);
    }

    private static Change? ChangeOfRepetitions(EntryChange named, ListNode old, NodePath path)
    {
        if (named is { Old: ListNode, New: ListNode })
        {
            return named.Inner;
        }

        return Change.Between(old, Repetitions(named.Key, named.New), path.Append(named.Key!));
    }

    private static IEnumerable<EntryChange> Unchanged(ListNode repetitions) =>
        repetitions.Select(element => new EntryChange(Key: null, element, element));

    // The order of the map may also have changed among attributes alone.
    private static bool MovesNames(Change element)
    {
        if (!element.IsReordered)
        {
            return false;
        }

        IEnumerable<EntryChange> kept = element.Entries!.Where(IsKeptChild);
        int[] starts = [.. kept.Select(entry => entry.Old!.Span.EntryStart)];
        return !starts.SequenceEqual(starts.Order());
    }

    private static bool IsKeptChild(EntryChange entry) => entry.Old is not null && XmlShape.IsChild(entry.Key);
}
