namespace DataSelect.Formats;

/// <summary>Tells whether an entry is edited where it stands, or must be written in another form.</summary>
internal static class TomlForms
{
    /// <summary>Whether the new value can be written the way the old one is.</summary>
    /// <param name="entry">An entry that is written already.</param>
    /// <param name="isInline">Whether it stands in an inline table, where nothing can have a header.</param>
    public static bool Keeps(EntryChange entry, bool isInline)
    {
        if (entry.Inner is not { } change)
        {
            return true;
        }

        // Headers cannot be renamed where they stand while they move.
        if (entry.OldKey is not null && MovesTables(change))
        {
            return false;
        }

        return entry.Old!.Form switch
        {
            TomlForm.Value => isInline || change.Entries is not null || !TomlSectionWriter.BringsSections(entry.New!),
            TomlForm.Dotted => change.Entries is { Count: > 0 },
            TomlForm.TableArray => change.Entries is not null && StaysTableArray(change, entry.New!),
            _ => change.Entries is not null,
        };
    }

    private static bool MovesTables(Change? change)
    {
        if (change?.Entries is null || change.Old.Form == TomlForm.Value)
        {
            return false;
        }

        Limits.EnsureStack();
        bool movesOwn = change.IsReordered && change.Entries.Any(entry => entry.Old?.ComesFromSections == true);
        return movesOwn || change.Entries.Any(entry => MovesTables(entry.Inner));
    }

    private static bool StaysTableArray(Change change, Node list)
    {
        if (TomlWriter.FitsSections(list))
        {
            return true;
        }

        // Writing the list inline would rewrite tables that the edit has kept.
        IReadOnlyList<EntryChange> items = change.Entries!;
        if (items.Any(item => item.Old?.Span == item.New!.Span))
        {
            throw new EditException(
                $"{change.Path} is written as [[tables]], so all its items must be maps;"
                    + " --pretty writes the file afresh",
                items[0].Old?.Span ?? default);
        }

        return false;
    }
}
