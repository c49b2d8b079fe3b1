namespace DataSelect.Formats;

/// <summary>Orders an element's children as they are to stand in the text, which the graph alone cannot tell.</summary>
/// <param name="askedFor">The written sibling that an entry is to stand beside, if any.</param>
/// <param name="alternates">Whether names take turns, so that an appended element goes last of all.</param>
internal sealed class XmlChildPlaces(Func<EntryChange, (Node Sibling, bool IsAfter)?> askedFor, bool alternates)
{
    private const int Last = int.MaxValue;

    /// <summary>
    /// Puts each element where it was asked to go. Any other new one goes before the next namesake that stays or, if
    /// its name is new, before the next name that stays.
    /// </summary>
    /// <remarks>Those that go last take turns by name, so that two new pairs are two pairs.</remarks>
    public List<EntryChange> Sort(List<EntryChange> entries)
    {
        List<List<Place>> byName = [];
        int nextName = Last;
        foreach (IGrouping<string?, EntryChange> namesakes in entries.GroupBy(entry => entry.Key).Reverse())
        {
            // Repetitions that move take one another's places.
            int[] starts = [.. namesakes.Where(Stays).Select(entry => entry.Old!.Span.EntryStart).Order()];
            byName.Add(PlaceNamesakes(namesakes, starts, nextName));
            nextName = starts.Length > 0 ? starts[0] : nextName;
        }

        byName.Reverse();
        IEnumerable<Place> places = byName.SelectMany(namesakes => namesakes);
        return [.. places.OrderBy(place => (place.Offset, place.Turn)).Select(place => place.Entry)];
    }

    /// <summary>Joins the removal and the insertion that one repetition with a new name comes as.</summary>
    public void RenameInPlace(List<EntryChange> entries, List<EntryChange> removed)
    {
        Dictionary<SourceSpan, Node> gone = removed.Select(entry => entry.Old!).ToDictionary(node => node.Span);
        for (int i = 0; i < entries.Count; i++)
        {
            (string name, Node value) = (entries[i].Key!, entries[i].New!);
            bool takesOwnPlace = entries[i].Old is null && askedFor(entries[i])?.Sibling.Span == value.Span;
            if (takesOwnPlace && gone.Remove(value.Span, out Node? old))
            {
                Change? inner = Change.Between(old, value, NodePath.Root.Append(name));
                entries[i] = new EntryChange(name, old, value, inner, XmlText.NameOf(old));
            }
        }

        removed.RemoveAll(entry => !gone.ContainsKey(entry.Old!.Span));
    }

    private bool Stays(EntryChange entry) => entry.Old is not null && askedFor(entry) is null;

    // An offset just before the start of a written element, or just after it, sorts beside that element.
    private List<Place> PlaceNamesakes(IEnumerable<EntryChange> namesakes, int[] starts, int nextName)
    {
        List<Place> places = [];
        int next = 0;
        int turn = 0;
        foreach (EntryChange entry in namesakes)
        {
            if (askedFor(entry) is (Node sibling, bool isAfter))
            {
                places.Add(new Place(entry, sibling.Span.EntryStart + (isAfter ? 1 : -1)));
            }
            else if (entry.Old is not null)
            {
                places.Add(new Place(entry, starts[next]));
                next++;
            }
            else if (next < starts.Length)
            {
                places.Add(new Place(entry, starts[next] - 1));
            }
            else if (starts.Length > 0 && !alternates)
            {
                places.Add(new Place(entry, starts[^1] + 1));
            }
            else
            {
                int offset = starts.Length == 0 && nextName != Last ? nextName - 1 : Last;
                places.Add(new Place(entry, offset, alternates ? turn : 0));
                turn++;
            }
        }

        return places;
    }

    private readonly record struct Place(EntryChange Entry, int Offset, int Turn = 0);
}
