namespace DataSelect.Formats;

/// <summary>Takes nested data back to the keys of its text. What is new is spelled like its neighbours.</summary>
/// <param name="style">How the text spells its keys.</param>
/// <param name="flattensLists">Whether the items of a new list get flat keys too.</param>
/// <param name="isFlatFormat">Whether the format has no nesting of its own.</param>
internal sealed class KeyFlattener(KeyStyle style, bool flattensLists, bool isFlatFormat)
{
    private readonly Dictionary<MapNode, FlatDraft> _drafts = new(ReferenceEqualityComparer.Instance);
    private bool _isReordered;

    /// <summary>What is to be written for <paramref name="value"/>, which takes a place.</summary>
    public Node Flatten(NestedPlace place, Node value)
    {
        Limits.EnsureStack();
        if (place.Items is { } items && value is ListNode list)
        {
            return FlattenItems(items, list);
        }

        if (place.Homes is not [MapNode home] || value is not MapNode || place.IsAsWritten)
        {
            return value;
        }

        // An alias gives the same map more than one place, so each gets drafts of its own.
        KeyFlattener flattener = new(style, flattensLists, isFlatFormat);
        flattener.PutChildren(place, value);
        return flattener.Build(home);
    }

    private static bool HasFlatKeys(MapNode map) =>
        Enumerable.Range(0, map.Count).Any(at => map.Values[at] is not MapNode && new FlatEntry(map, at).Steps > 1);

    private ListNode FlattenItems(IReadOnlyList<NestedPlace> items, ListNode list)
    {
        // An edited item keeps its span. A new one, such as a row, is spelled like the first.
        Dictionary<SourceSpan, NestedPlace> places = [];
        foreach (NestedPlace item in items)
        {
            places.TryAdd(item.Shown.Span, item);
        }

        return list.ChangeItems(item =>
        {
            if (places.TryGetValue(item.Span, out NestedPlace? place))
            {
                return Flatten(place, item);
            }

            Node flat = Flatten(items[0], item);
            return flat is MapNode map && flat != item ? MapNode.Create(map) : flat;
        });
    }

    private FlatDraft DraftOf(MapNode written)
    {
        if (!_drafts.TryGetValue(written, out FlatDraft? draft))
        {
            draft = new FlatDraft(written);
            _drafts[written] = draft;
        }

        return draft;
    }

    private MapNode Build(MapNode written) => DraftOf(written).Build(_isReordered);

    private void PutChildren(NestedPlace place, Node container)
    {
        Limits.EnsureStack();
        OrderedDictionary<string, NestedPlace> branches = place.Branches!;
        bool flattensAtHome = place.Homes is [.., MapNode home] && (isFlatFormat || HasFlatKeys(home));
        NewKeyPositions? positions = null;
        int previous = -1;
        for (int i = 0; i < container.Children.Length; i++)
        {
            string name = Flattening.KeyAt(container, i);
            Node child = container.Children[i];
            if (!branches.TryGetValue(name, out NestedPlace? branch, out int position))
            {
                if (container is MapNode map)
                {
                    positions ??= new NewKeyPositions(branches, map);
                }

                PutNew(place, name, child, flattensAtHome, positions, i);
                continue;
            }

            _isReordered |= container is MapNode && position < previous;
            previous = position;
            Put(branch, child);
        }
    }

    private void Put(NestedPlace place, Node value)
    {
        if (place is { Entries: [FlatEntry only], LastThrough: null })
        {
            PutInEntry(only, place, value);
            return;
        }

        // A container that loses its last flat key is gone with it.
        if (value is MapNode || (value is ListNode && place.Shown is ListNode))
        {
            PutChildren(place, value);
            KeepWrittenMaps(place);
            return;
        }

        if (place.Entries is [FlatEntry first, ..])
        {
            AddLeaves(first, first.Key, value);
            return;
        }

        (FlatEntry last, int step) = place.LastThrough!.Value;
        AddLeaves(last, last.Before(step), value);
    }

    private void PutInEntry(FlatEntry entry, NestedPlace place, Node value)
    {
        // A list of repeats is still one key.
        bool becomesContainer = place.Shown is ScalarNode && !value.Hints.HasFlag(NodeHints.Repeatable);
        if (becomesContainer && !value.Children.IsEmpty && (isFlatFormat || entry.Steps > 1))
        {
            AddLeaves(entry, entry.Key, value);
            return;
        }

        Node flat = value == place.Shown ? entry.Value : Flatten(place, value);
        DraftOf(entry.Owner).Keep(entry, () => flat);
    }

    private void KeepWrittenMaps(NestedPlace place)
    {
        foreach (FlatEntry entry in place.Entries)
        {
            DraftOf(entry.Owner).Keep(entry, () => Build((MapNode)entry.Value));
        }
    }

    // The items of a list have no positions: a new one is always the last.
    private void PutNew(
        NestedPlace parent, string name, Node value, bool flattensAtHome, NewKeyPositions? positions, int index)
    {
        bool isIndex = positions is null;

        // Beside [a.b], a new map is the section [a.c].
        bool isBesideSections = parent.LastThrough is { IsLast: true, Entry.Value: MapNode };
        if (parent.Homes is [.., MapNode home] && !(isBesideSections && value is MapNode))
        {
            Add(DraftOf(home), positions?.Of(index, home) ?? home.Count, name, value, flattensAtHome ? style : null);
            return;
        }

        (FlatEntry neighbour, int step) = parent.LastThrough!.Value;
        KeyStyle like = StyleOf(neighbour, step, isIndex);
        string prefix = neighbour.Before(step);
        FlatDraft draft = DraftOf(neighbour.Owner);
        if (isBesideSections && value is not MapNode)
        {
            draft.AddTo(prefix, name, value, neighbour.Position);
            return;
        }

        int position = positions?.Of(index, neighbour.Owner) ?? neighbour.Position;
        Add(draft, position, like.Join(prefix, name, isIndex), value, isBesideSections ? null : like);
    }

    private KeyStyle StyleOf(FlatEntry neighbour, int step, bool isIndex) => new(
        neighbour.SeparatorAt(step) ?? style.Separator,
        HasBrackets: isIndex ? neighbour.IsInBrackets(step) : style.HasBrackets);

    private void AddLeaves(FlatEntry like, string key, Node value) =>
        Add(DraftOf(like.Owner), like.Position, key, value, StyleOf(like, like.Steps - 1, isIndex: false));

    // Without a style, the value is written as the format nests it.
    private void Add(FlatDraft draft, int position, string key, Node value, KeyStyle? like)
    {
        if (like is null || value.Children.IsEmpty || (value is ListNode && !flattensLists))
        {
            draft.Add(key, value, position);
            return;
        }

        Limits.EnsureStack();
        for (int i = 0; i < value.Children.Length; i++)
        {
            string childKey = like.Join(key, Flattening.KeyAt(value, i), isIndex: value is ListNode);
            Add(draft, position, childKey, value.Children[i], like);
        }
    }
}
