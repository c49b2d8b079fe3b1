namespace DataSelect.Formats;

/// <summary>The siblings that elements were asked to stand beside.</summary>
internal sealed class XmlAskedPlaces
{
    // A value that was made anew to fit XML, as a number is, no longer tells its place itself.
    private readonly Dictionary<Node, (Node Sibling, bool IsAfter)> _ofAdapted = [];

    /// <summary>Hands the places of a value, and of all below it, on to what they have become.</summary>
    public void Carry(Node value, Node adapted, EditContext context)
    {
        if (value == adapted)
        {
            return;
        }

        Limits.EnsureStack();
        if (context.PlaceAskedFor(value) is { } place)
        {
            _ofAdapted[adapted] = place;
        }

        if (value is ListNode || adapted is ListNode)
        {
            foreach ((Node item, Node adaptedItem) in XmlShape.Repetitions(value).Zip(XmlShape.Repetitions(adapted)))
            {
                Carry(item, adaptedItem, context);
            }
        }
        else if (value is MapNode element && adapted is MapNode adaptedElement)
        {
            foreach ((string key, Node child) in element)
            {
                Carry(child, adaptedElement.GetValueOrDefault(key, child), context);
            }
        }
    }

    /// <summary>The written sibling that an entry is to stand beside, if any.</summary>
    public (Node Sibling, bool IsAfter)? Find(EntryChange entry, Node parent, EditContext context)
    {
        (Node Sibling, bool IsAfter)? asked = context.PlaceAskedFor(entry.New!);
        if (_ofAdapted.TryGetValue(entry.New!, out (Node, bool) carried))
        {
            asked = carried;
        }

        return asked is not null && XmlChildOrder.IsWrittenIn(parent, asked.Value.Sibling) ? asked : null;
    }
}
