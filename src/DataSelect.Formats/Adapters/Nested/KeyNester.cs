using System.Globalization;

namespace DataSelect.Formats;

/// <summary>Turns flat keys into nested maps and lists, and remembers where each value is written.</summary>
/// <param name="context">Takes the warnings and limits the depth; null when the text has been read before.</param>
/// <param name="keepsEveryMap">Whether a map without flat keys gets branches too, since new keys will be flat.</param>
internal sealed class KeyNester(ReadContext? context, bool keepsEveryMap)
{
    /// <summary>What stands between the first two names that were found in one key.</summary>
    public string? Separator { get; private set; }

    /// <summary>How the first index was spelled; null when no key has one.</summary>
    public bool? HasBrackets { get; private set; }

    public NestedPlace Nest(Node root) => PlaceOf(root, entries: [], depth: 1);

    private static IEnumerable<EntryStep> FirstSteps(MapNode map) =>
        Enumerable.Range(0, map.Count).Select(position => new EntryStep(new FlatEntry(map, position), Step: 0));

    // The parts of a repeated section are edited one by one, so it is left as it is.
    private static bool CanBeMerged(Node value) => value is MapNode { Repeats: null };

    private static string Digits(int index) => index.ToString(CultureInfo.InvariantCulture);

    private static bool IsList(OrderedDictionary<string, NestedPlace> branches) =>
        Enumerable.Range(0, branches.Count).All(index => branches.ContainsKey(Digits(index)));

    private static bool IsAsWritten(MapNode map, OrderedDictionary<string, NestedPlace> branches) =>
        branches.Count == map.Count
        && branches.Values.All(branch => branch is { IsAsWritten: true, Entries: [{ Steps: 1 }] });

    private static IEnumerable<KeyValuePair<string, Node>> Shown(OrderedDictionary<string, NestedPlace> branches) =>
        branches.Select(branch => KeyValuePair.Create(branch.Key, branch.Value.Shown));

    private NestedPlace PlaceOf(Node value, FlatEntry[] entries, int depth)
    {
        if (CanBeMerged(value))
        {
            return Container([(MapNode)value], entries, through: [], depth);
        }

        if (value is not ListNode list)
        {
            return new NestedPlace(value) { Entries = entries };
        }

        Limits.EnsureStack();
        NestedPlace[] items = [.. list.Select(item => PlaceOf(item, entries: [], depth + 1))];
        if (Array.TrueForAll(items, item => item.IsAsWritten))
        {
            return new NestedPlace(value) { Entries = entries };
        }

        int index = 0;
        return new NestedPlace(list.ChangeItems(_ => items[index++].Shown)) { Entries = entries, Items = items };
    }

    private NestedPlace Container(MapNode[] homes, FlatEntry[] entries, EntryStep[] through, int depth)
    {
        Limits.EnsureStack();
        if (through.Length > 0)
        {
            context?.CheckDepth(depth, through[0].Entry.Value.Span.EntryStart);
        }

        OrderedDictionary<string, NestedPlace> branches = [];
        IEnumerable<EntryStep> steps = homes.SelectMany(FirstSteps).Concat(through);
        foreach (IGrouping<string, EntryStep> namesakes in steps.GroupBy(step => step.Name))
        {
            AddBranch(branches, [.. namesakes], depth + 1);
        }

        if (!keepsEveryMap && homes is [MapNode only] && through.Length == 0 && IsAsWritten(only, branches))
        {
            return new NestedPlace(only) { Entries = entries, Homes = homes };
        }

        Node shown = homes.Length > 0 ? homes[0].WithEntries(Shown(branches)) : Build(branches, through[0]);
        return new NestedPlace(shown)
        {
            Entries = entries,
            Homes = homes,
            LastThrough = through.Length > 0 ? through[^1] : null,
            Branches = branches,
        };
    }

    private void AddBranch(OrderedDictionary<string, NestedPlace> branches, EntryStep[] namesakes, int depth)
    {
        string name = namesakes[0].Name;
        Separator ??= namesakes[0].Entry.SeparatorAt(namesakes[0].Step);

        FlatEntry[] ending = [.. namesakes.Where(step => step.IsLast).Select(step => step.Entry)];
        FlatEntry? leaf = Array.Find(ending, entry => !CanBeMerged(entry.Value));
        if (leaf is null)
        {
            MapNode[] homes = Array.ConvertAll(ending, entry => (MapNode)entry.Value);
            EntryStep[] through = [.. namesakes.Where(step => !step.IsLast).Select(step => step.Next)];
            Add(branches, name, Container(homes, ending, through, depth), namesakes[0]);
            return;
        }

        // One name cannot stand for a value and for the keys below it, so those keep the rest of their flat keys.
        foreach (EntryStep step in namesakes)
        {
            string key = step.IsLast ? name : step.Entry.From(step.Step);
            Add(branches, key, PlaceOf(step.Entry.Value, [step.Entry], depth), step);
            if (step.Entry != leaf)
            {
                Warn(step.Entry, $"{step.Entry.Key} cannot be nested, because {leaf.Key} has a value of its own");
            }
        }
    }

    private static void Add(
        OrderedDictionary<string, NestedPlace> branches, string key, NestedPlace place, EntryStep origin)
    {
        if (!branches.TryAdd(key, place))
        {
            SourceSpan span = origin.Entry.Value.Span;
            throw new DataFormatException(
                $"{origin.Entry.Key} and another key stand for the same nested key; leave out --nest",
                span with { Start = span.EntryStart, End = span.EntryStart });
        }
    }

    private Node Build(OrderedDictionary<string, NestedPlace> branches, EntryStep first)
    {
        bool isInBrackets = first.Entry.IsInBrackets(first.Step);
        if (IsList(branches))
        {
            HasBrackets ??= isInBrackets;
            return ListNode.Create(Enumerable.Range(0, branches.Count).Select(index => branches[Digits(index)].Shown));
        }

        bool areAllIndexes = branches.Keys.All(key => key.All(char.IsAsciiDigit));
        if (areAllIndexes && (isInBrackets || branches.ContainsKey("0")))
        {
            Warn(first.Entry, $"the indexes of {first.Entry.Before(first.Step)} have a gap, so they are keys of a map");
        }

        return MapNode.Create(Shown(branches));
    }

    private void Warn(FlatEntry entry, string reason) => context?.Warn(entry.Value.Span.EntryStart, reason);
}
