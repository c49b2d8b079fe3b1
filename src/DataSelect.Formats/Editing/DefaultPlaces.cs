namespace DataSelect.Formats;

/// <summary>Chooses the commented default under which a new key goes.</summary>
internal sealed class DefaultPlaces
{
    private readonly ILookup<string, Node> _defaults;
    private readonly Dictionary<string, ILookup<string, Node>> _defaultsByValue;

    // For each key, where the last of its lines stands so far. Null once one has gone to the end of its container.
    private readonly Dictionary<string, int?> _lastLines;

    /// <param name="defaults">The commented defaults, by their keys.</param>
    /// <param name="plan">Has the keys that are written already.</param>
    /// <param name="comparer">Which spellings are the same key.</param>
    public DefaultPlaces(
        IEnumerable<(string Key, Node Entry)> defaults, EntryPlan plan, IEqualityComparer<string>? comparer)
    {
        _defaults = defaults.ToLookup(line => line.Key, line => line.Entry, comparer);
        _defaultsByValue = _defaults.ToDictionary(same => same.Key, ByValue, comparer);
        _lastLines = new Dictionary<string, int?>(comparer);
        for (int slot = 0; slot < plan.Count; slot++)
        {
            if (plan.Occupant(slot)?.Key is { } key)
            {
                _lastLines[key] = plan.Written(slot).Span.EntryStart;
            }
        }
    }

    /// <summary>The default for a new line, or null when it has none. Call it for the lines in their order.</summary>
    public Node? Choose(string key, string value)
    {
        Node? chosen = Find(key, value);
        _lastLines[key] = chosen?.Span.EntryStart;
        return chosen;
    }

    private static ILookup<string, Node> ByValue(IEnumerable<Node> entries) => entries.ToLookup(each => each.PlainText);

    // Examples in prose are set off by blanks, and the default itself mostly comes after them.
    private static bool TouchesMarker(Node entry) => !entry.Span.Source!.IsBlank(entry.Span.EntryStart - 1);

    private Node? Find(string key, string value)
    {
        IEnumerable<Node> defaults = _defaults[key];
        IEnumerable<Node> sameValue = _defaultsByValue.GetValueOrDefault(key)?[value] ?? [];
        if (!_lastLines.TryGetValue(key, out int? lastLine))
        {
            return sameValue.LastOrDefault() ?? defaults.LastOrDefault(TouchesMarker) ?? defaults.LastOrDefault();
        }

        // A repeat must follow the others, and leaves their side only for a comment that spells it out.
        return sameValue.FirstOrDefault(entry => entry.Span.EntryStart > lastLine);
    }
}
