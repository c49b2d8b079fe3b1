namespace DataSelect.Formats;

/// <summary>Knows in advance what an edit does to the anchors that are written in one document.</summary>
internal sealed class YamlAnchorFates
{
    private readonly YamlLayout _layout;
    private readonly HashSet<YamlAnchor> _dropped = [];
    private readonly HashSet<int> _droppedAliases = [];
    private readonly Dictionary<YamlAnchor, Node> _newValues = [];
    private readonly HashSet<YamlAnchor> _staying = [];
    private readonly Dictionary<string, YamlAnchor> _awaited = [];

    /// <param name="layout">The text that is edited.</param>
    /// <param name="document">The change of the document, or null for a new one.</param>
    public YamlAnchorFates(YamlLayout layout, Change? document)
    {
        _layout = layout;
        if (document is null || layout.Anchors.Count == 0)
        {
            return;
        }

        NoteChange(document);
        SourceSpan span = document.Old.Span;
        foreach (YamlAnchor anchor in layout.AnchorsBetween(span.EntryStart, span.End))
        {
            if (!_dropped.Contains(anchor))
            {
                _staying.Add(anchor);
                StayingNames.Add(anchor.Name);
            }
        }

        foreach (YamlAliasUse alias in layout.AliasesBetween(span.EntryStart, span.End))
        {
            YamlAnchor anchor = layout.AnchorOf(alias);
            if (_dropped.Contains(anchor) && !_droppedAliases.Contains(alias.Offset))
            {
                _awaited[anchor.Name] = anchor;
            }
        }
    }

    public HashSet<string> StayingNames { get; } = [];

    public bool Stays(YamlAnchor anchor) => _staying.Contains(anchor);

    public bool IsDropped(YamlAnchor anchor) => _dropped.Contains(anchor);

    public bool IsAliasDropped(int offset) => _droppedAliases.Contains(offset);

    /// <summary>The anchor of this name that leaves its place while an alias of it stays, if any.</summary>
    public YamlAnchor? Awaited(string name) => _awaited.GetValueOrDefault(name);

    /// <summary>What an anchor that stays will hold, or null if its value is left alone.</summary>
    public Node? NewValueOf(YamlAnchor anchor) => _newValues.GetValueOrDefault(anchor);

    private void NoteChange(Change change)
    {
        // The text of an alias or a merged entry is elsewhere, and stays there.
        Node old = change.Old;
        if (old.IsMerged || old.IsAlias)
        {
            return;
        }

        if (_layout.Properties.TryGetValue(old, out YamlProperties found) && _layout.AnchorIn(found) is { } anchor)
        {
            _newValues[anchor] = change.New;
        }

        if (change.Entries is null)
        {
            NoteDropped(old.Span.Start, old.Span.End);
            return;
        }

        Limits.EnsureStack();
        foreach (EntryChange entry in change.Removed.Where(entry => !entry.Old!.IsMerged))
        {
            NoteDropped(entry.Old!.Span.EntryStart, entry.Old.Span.End);
        }

        foreach (EntryChange entry in change.Entries.Where(entry => entry.Inner is not null))
        {
            NoteChange(entry.Inner!);
        }
    }

    private void NoteDropped(int start, int end)
    {
        foreach (YamlAnchor anchor in _layout.AnchorsBetween(start, end))
        {
            _dropped.Add(anchor);
        }

        foreach (YamlAliasUse alias in _layout.AliasesBetween(start, end))
        {
            _droppedAliases.Add(alias.Offset);
        }
    }
}
