using DataSelect.Editing;

namespace DataSelect.Selectors;

/// <summary>Asks for an entry to stand beside another of the same holder.</summary>
internal static class Seating
{
    /// <returns>False where that would part the repeats of one name, which only markup can do.</returns>
    public static bool TryPlace(EditTree edits, Seat entry, Seat sibling, bool isAfter)
    {
        bool areElements = entry.IsChildElement && sibling.IsChildElement;
        if (areElements)
        {
            PlaceElement(edits, entry, sibling with { Holder = entry.Holder }, isAfter);
            return true;
        }

        if (InGraph(entry, sibling, isAfter) is not { } placement)
        {
            return false;
        }

        EditTree edit = edits.At(entry.Path);
        Assign(edit, placement);
        if (NeighbourToTell(entry, sibling, isAfter) is { } neighbour)
        {
            edit.Neighbour = (neighbour, isAfter);
        }

        return true;
    }

    /// <summary>Places an entry beside one in the same body, which the graph holds in another group.</summary>
    public static void PlaceAcrossGroups(EditTree edits, Seat entry, Seat sibling, Node root, bool isAfter)
    {
        EditTree edit = edits.At(entry.Path);
        edit.Neighbour = (sibling.Node!, isAfter);
        if (!entry.IsInGrouping && entry.Index is null)
        {
            Assign(edit, new Placement(sibling.Outermost(root).Group.Path, isAfter));
        }
    }

    // The editor is told the sibling where the order of the graph does not say enough.
    private static Node? NeighbourToTell(Seat entry, Seat sibling, bool isAfter)
    {
        // Tables and blocks need not be written in the order of their keys.
        if (entry.Index is null && sibling.Group.Node is { } container and not ScalarNode)
        {
            return container;
        }

        // A table that goes after a scalar may have to take another form to stand there.
        if (isAfter)
        {
            return entry.Index is null && entry.Holder.Node is { IsElement: false } ? sibling.Node : null;
        }

        // An entry that goes before another belongs on that one's side of a blank line.
        return sibling.Group.Item(sibling.IndexAtEnd(isLast: false)).Node;
    }

    // A renamed entry stays one, wherever it goes.
    private static void Assign(EditTree edit, Placement placement) =>
        edit.Placement = placement with { OldKey = edit.Placement?.OldKey };

    private static Placement? InGraph(Seat entry, Seat sibling, bool isAfter)
    {
        if (entry.Index is null)
        {
            return sibling.IsAtEdge(isAfter) ? new Placement(sibling.Group.Path, isAfter) : null;
        }

        if (entry.Key != sibling.Key)
        {
            return null;
        }

        return new Placement(sibling.Group.Path.Append(sibling.IndexAtEnd(isAfter)), isAfter);
    }

    // The graph groups elements by name, so the editor is also told the very sibling.
    private static void PlaceElement(EditTree edits, Seat entry, Seat sibling, bool isAfter)
    {
        Node neighbour = sibling.Group.Item(sibling.IndexAtEnd(isAfter)).Node!;
        EditTree edit = edits.At(entry.Path);
        edit.Neighbour = (neighbour, isAfter);
        if (entry.Index is null)
        {
            Assign(edit, new Placement(sibling.Group.Path, isAfter));
            return;
        }

        edit.Placement = InGraph(entry, sibling, isAfter) ?? AmongNamesakes(entry.Group, neighbour);
    }

    private static Placement AmongNamesakes(PutPlace namesakes, Node neighbour)
    {
        int count = namesakes.CountItems() ?? 1;
        for (int i = 0; i < count; i++)
        {
            if (namesakes.Item(i).Node!.Span.EntryStart > neighbour.Span.EntryStart)
            {
                return new Placement(namesakes.Path.Append(i), IsAfter: false);
            }
        }

        return new Placement(namesakes.Path.Append(Math.Max(0, count - 1)), IsAfter: true);
    }
}
