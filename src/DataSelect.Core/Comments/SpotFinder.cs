using System.Globalization;
using System.Text;
using DataSelect.Editing;
using DataSelect.Plugins;

namespace DataSelect.Comments;

/// <summary>Finds the entry that was written for a spot, even where the format joins or respells the keys.</summary>
/// <param name="writtenRoot">What was read back from the text.</param>
internal sealed class SpotFinder(Node writtenRoot)
{
    private readonly Dictionary<Spot, Trace> _traces = [];
    private readonly Dictionary<MapNode, Dictionary<string, Node>> _byLooseName = [];

    /// <summary>The entry, or null when the format has none for the spot.</summary>
    public Node? Exactly(Spot spot) => TraceOf(spot).Entry;

    /// <summary>Whether what stands for the spot is written elsewhere, as an alias or a merge key shows it.</summary>
    public bool IsShownByAlias(Spot spot) => TraceOf(spot).IsBorrowed;

    /// <summary>The entry or, failing that, the first or last one inside the spot, or the one around it.</summary>
    public Node Nearest(Spot spot, CommentPlace place)
    {
        Spot inner = spot;
        while (Exactly(inner) is null && Children.Count(inner.Node) > 0)
        {
            inner = inner.Child(place == CommentPlace.Below ? Children.Count(inner.Node) - 1 : 0);
        }

        for (Spot? outer = inner; outer is not null; outer = outer.Parent)
        {
            if (Exactly(outer) is { } entry)
            {
                return entry;
            }
        }

        return writtenRoot;
    }

    // Only the words of a name count, so that db.max-size is found as DB__MAX_SIZE too.
    private static string Loosely(string name)
    {
        StringBuilder words = new();
        foreach (char character in name)
        {
            if (char.IsLetterOrDigit(character))
            {
                words.Append(char.ToUpperInvariant(character));
            }
            else if (words.Length > 0 && words[^1] != ' ')
            {
                words.Append(' ');
            }
        }

        return words.ToString().TrimEnd();
    }

    private static string KeyOf(Spot spot) =>
        EntryKey.Of(spot.Parent!.Node, spot.Position).Name ?? spot.Position.ToString(CultureInfo.InvariantCulture);

    private Trace TraceOf(Spot spot)
    {
        if (spot.Parent is null)
        {
            return new Trace(writtenRoot);
        }

        if (!_traces.TryGetValue(spot, out Trace trace))
        {
            Limits.EnsureStack();
            trace = Follow(spot, TraceOf(spot.Parent));
            _traces[spot] = trace;
        }

        return trace;
    }

    private Trace Follow(Spot spot, Trace parent)
    {
        if (Counterparts.ChildOf(spot.Parent!.Node, spot.Position, parent.Entry) is { } entry)
        {
            bool isBorrowed = parent.IsBorrowed || parent.Entry!.FollowsAnotherPlace;
            return new Trace(entry) { IsBorrowed = isBorrowed || entry.Hints.HasFlag(NodeHints.Inherited) };
        }

        if ((parent.Flat ?? parent.Entry) is not MapNode map)
        {
            return default;
        }

        string name = Loosely($"{parent.Name} {KeyOf(spot)}");
        if (LooseNamesOf(map).TryGetValue(name, out Node? joined))
        {
            return new Trace(joined);
        }

        // A format that needs one root, or a name for items, puts a level of its own in between.
        if (parent.Entry is MapNode { Count: 1, IsElement: true } wrapper)
        {
            return Follow(spot, new Trace(wrapper.Values[0]));
        }

        return new Trace(Entry: null, map, name);
    }

    private Dictionary<string, Node> LooseNamesOf(MapNode map)
    {
        if (_byLooseName.TryGetValue(map, out Dictionary<string, Node>? names))
        {
            return names;
        }

        names = [];
        foreach ((string key, Node value) in map)
        {
            names.TryAdd(Loosely(key), value);
        }

        _byLooseName[map] = names;
        return names;
    }

    /// <summary>An entry, or else the map in which the names of the entries inside a spot start with a name.</summary>
    private readonly record struct Trace(Node? Entry, MapNode? Flat = null, string Name = "")
    {
        public bool IsBorrowed { get; init; }
    }
}
