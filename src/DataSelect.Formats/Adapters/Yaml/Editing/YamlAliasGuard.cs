namespace DataSelect.Formats;

/// <summary>Refuses an edit that would take an anchor away from an alias that stays.</summary>
internal sealed class YamlAliasGuard(SourceText source, YamlLayout layout)
{
    private readonly List<(int Start, int End)> _dropped = [];

    /// <summary>Notes text that goes, with any anchors and aliases in it.</summary>
    public void NoteDropped(int start, int end)
    {
        if (layout.Aliases.Count > 0 && end > start)
        {
            _dropped.Add((start, end));
        }
    }

    public void NoteDroppedEntry(Node entry) => NoteDropped(entry.Span.EntryStart, entry.Span.End);

    public void NoteRemovals(Change change)
    {
        foreach (EntryChange entry in change.Removed)
        {
            // The text of a merged entry is in the map that it comes from, and stays there.
            if (!entry.Old!.IsMerged)
            {
                NoteDroppedEntry(entry.Old!);
            }
        }
    }

    public void RefuseBrokenAliases()
    {
        _dropped.Sort();
        int[] starts = [.. _dropped.Select(range => range.Start)];
        foreach (YamlAliasUse alias in layout.Aliases)
        {
            if (IsDropped(alias.AnchorOffset, starts) && !IsDropped(alias.Offset, starts))
            {
                throw StillInUse(alias);
            }
        }
    }

    private bool IsDropped(int offset, int[] starts)
    {
        int found = Array.BinarySearch(starts, offset);
        if (found >= 0)
        {
            return true;
        }

        // A search that fails gives the complement of the index of the next larger start.
        int previous = ~found - 1;
        return previous >= 0 && offset < _dropped[previous].End;
    }

    private EditException StillInUse(YamlAliasUse alias)
    {
        int line = source.Locate(alias.Offset).Line;
        int anchorEnd = alias.AnchorOffset + "&".Length + alias.Name.Length;
        return new EditException(
            $"the anchor &{alias.Name} would go, but the alias on line {line} still uses it",
            new SourceSpan(source, alias.AnchorOffset, alias.AnchorOffset, anchorEnd));
    }
}
