namespace DataSelect.Formats;

/// <summary>Tells which anchor an alias would mean at any place of a text.</summary>
internal sealed class YamlAnchorIndex
{
    private readonly Dictionary<string, List<int>> _startsByName = [];
    private readonly Dictionary<int, YamlAnchorName> _byStart = [];
    private readonly List<int> _documentStarts = [0];

    public YamlAnchorIndex(IEnumerable<YamlAnchorName> anchors, Node root)
    {
        foreach (YamlAnchorName anchor in anchors.OrderBy(anchor => anchor.Start))
        {
            _startsByName.TryAdd(anchor.Name, []);
            _startsByName[anchor.Name].Add(anchor.Start);
            _byStart[anchor.Start] = anchor;
        }

        if (root.IsDocuments)
        {
            _documentStarts.AddRange(((ListNode)root).Select(document => document.Span.EntryStart));
        }
    }

    /// <summary>The last anchor of this name that starts before the offset in its document, or null.</summary>
    public YamlAnchorName? Before(int offset, string name)
    {
        if (!_startsByName.TryGetValue(name, out List<int>? starts) || LastUpTo(starts, offset - 1) is not int start)
        {
            return null;
        }

        return start >= LastUpTo(_documentStarts, offset) ? _byStart[start] : null;
    }

    /// <summary>The first anchor of this name after the offset in its document, or null.</summary>
    public YamlAnchorName? After(int offset, string name)
    {
        if (!_startsByName.TryGetValue(name, out List<int>? starts))
        {
            return null;
        }

        int next = IndexAbove(starts, offset);
        if (next == starts.Count || LastUpTo(_documentStarts, starts[next]) > offset)
        {
            return null;
        }

        return _byStart[starts[next]];
    }

    private static int? LastUpTo(List<int> sorted, int offset)
    {
        int next = IndexAbove(sorted, offset);
        return next > 0 ? sorted[next - 1] : null;
    }

    // A search that fails gives the complement of the index of the next larger number.
    private static int IndexAbove(List<int> sorted, int offset)
    {
        int found = sorted.BinarySearch(offset);
        return found >= 0 ? found + 1 : ~found;
    }
}
