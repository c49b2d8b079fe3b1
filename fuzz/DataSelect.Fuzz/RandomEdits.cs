namespace DataSelect.Fuzz;

/// <summary>Edits that look random but depend on the input alone, so that a finding can be replayed.</summary>
internal sealed class RandomEdits(byte[] input, Node root)
{
    private const int MostPlaces = 200;

    private static readonly Node[] Values =
    [
        "word",
        "",
        " two\nlines # \"é'\n",
        7,
        true,
        Node.Null,
        ListNode.Create(["x", 1]),
        MapNode.Empty.With("k", MapNode.Empty.With("j", "v")),
    ];

    private readonly Random _random = new(Hash(input));
    private readonly NodePath[] _places = PlacesIn(root);

    public NodePath PickPlace() => _places[_random.Next(_places.Length)];

    public void Edit(DataDocument document, NodePath place)
    {
        Node value = Values[_random.Next(Values.Length)];
        Node? old = place.Find(document.Root);
        switch (_random.Next(5))
        {
            case 0:
                document.Delete(place.ToString());
                break;
            case 1:
                document.Put(NewPathBelow(place, old).ToString(), value);
                break;
            case 2:
                document.SetComment([place], "note");
                _ = document.Evaluate("[.. | line, line_comment, head_comment]");
                break;
            case 3 when old is MapNode map:
                document.Put(place.ToString(), map.WithEntries(map.Reverse()));
                break;
            case 3 when old is ListNode list:
                document.Put(place.ToString(), ListNode.Create(list.Reverse(), list.Hints));
                break;
            default:
                document.Put(place.ToString(), value);
                break;
        }
    }

    // HashCode would give another number in each process.
    private static int Hash(byte[] bytes)
    {
        const int Multiplier = 31;
        int hash = 0;
        foreach (byte each in bytes)
        {
            hash = (hash * Multiplier) + each;
        }

        return hash;
    }

    private static NodePath[] PlacesIn(Node root)
    {
        IEnumerable<SelectorMatch> matches = Selector.Parse("(?:.)").Select(root).Take(MostPlaces);
        return [.. matches.Select(match => match.Path), NodePath.Root];
    }

    private static NodePath NewPathBelow(NodePath place, Node? node)
    {
        if (node is ListNode list)
        {
            return place.Append(list.Count);
        }

        return place.Append("added");
    }
}
