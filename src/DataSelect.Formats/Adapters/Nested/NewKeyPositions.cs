namespace DataSelect.Formats;

/// <summary>Tells where the new keys of one nested map go, if not after its last entry.</summary>
internal sealed class NewKeyPositions
{
    // For each key of the map, the written entry that it goes in front of.
    private readonly FlatEntry?[] _successors;

    /// <param name="branches">The map's places before the edit.</param>
    /// <param name="map">The map as it should be.</param>
    public NewKeyPositions(OrderedDictionary<string, NestedPlace> branches, MapNode map)
    {
        Dictionary<Node, NestedPlace> gone = new(ReferenceEqualityComparer.Instance);
        foreach ((_, NestedPlace branch) in branches.Where(branch => !map.ContainsKey(branch.Key)))
        {
            gone[branch.Shown] = branch;
        }

        _successors = new FlatEntry?[map.Count];
        FlatEntry? successor = null;
        for (int i = map.Count - 1; i >= 0; i--)
        {
            // A renamed key takes the place of the old one.
            if (branches.TryGetValue(map.Keys[i], out NestedPlace? place) || gone.Remove(map.Values[i], out place))
            {
                successor = place.FirstEntry;
            }

            _successors[i] = successor;
        }
    }

    /// <summary>The position in <paramref name="written"/> below which a key goes; null for the usual one.</summary>
    public int? Of(int index, MapNode written)
    {
        if (_successors[index] is not { } successor || successor.Owner != written)
        {
            return null;
        }

        return successor.Position - 1;
    }
}
