using System.Text;

namespace DataSelect.Formats;

/// <summary>Spells a run of new entries, each on its own lines, with the blank lines between them.</summary>
internal sealed class NewLines(Func<EntryChange, Placement, string> render, Placement place)
{
    /// <summary>Whether every entry is set apart.</summary>
    public required bool IsSpaced { get; init; }

    /// <summary>Whether two values that arrive together bring a blank line between them.</summary>
    public required Func<Node, Node, bool> WereSetApart { get; init; }

    /// <summary>Whether the format has values that take in the blank lines after them.</summary>
    public required bool HasKeepingBlocks { get; init; }

    /// <summary>The text, without the first line's indentation and the last line's end.</summary>
    public string Spell(IReadOnlyList<EntryChange> entries)
    {
        string previous = render(entries[0], place);
        StringBuilder lines = new(previous);
        for (int i = 1; i < entries.Count; i++)
        {
            bool isSpaced = IsSpaced || WereSetApart(entries[i - 1].New!, entries[i].New!);
            lines.Append(BreakAfter(previous, isSpaced)).Append(place.Indent);
            previous = render(entries[i], place);
            lines.Append(previous);
        }

        return lines.ToString();
    }

    /// <summary>The same, with all that parts it from the line below.</summary>
    public string SpellAboveNeighbour(IReadOnlyList<EntryChange> entries)
    {
        string text = Spell(entries);
        return text + BreakAfter(text, IsSpaced);
    }

    private string BreakAfter(string text, bool isSpaced)
    {
        if (!isSpaced || (HasKeepingBlocks && KeptBlankLines.Follow(text)))
        {
            return place.NewLine;
        }

        return place.NewLine + place.NewLine;
    }
}
