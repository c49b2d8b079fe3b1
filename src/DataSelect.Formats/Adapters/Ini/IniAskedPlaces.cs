namespace DataSelect.Formats;

/// <summary>Warns of the places that were asked for, and that the headers of an INI file rule out.</summary>
internal static class IniAskedPlaces
{
    /// <param name="entries">The entries of the root, in their new order.</param>
    /// <param name="rules">The dialect, whose directives may follow a section.</param>
    /// <param name="context">Takes the warnings.</param>
    public static void Check(EntryChange[] entries, IniRules rules, EditContext context)
    {
        int lastKey = Array.FindLastIndex(entries, entry => entry.Old is ScalarNode && !rules.IsDirective(entry.Key!));
        foreach ((int index, EntryChange entry) in entries.Index())
        {
            if (context.PlaceAskedFor(entry.New!) is not (Node sibling, bool isAfter) || rules.IsDirective(entry.Key!))
            {
                continue;
            }

            bool isSection = IniWriter.IsSection(entry.New!);
            if (isSection && index < lastKey && sibling is ScalarNode)
            {
                context.Writing.Warn(sibling, $"{entry.Key} goes below the keys, since its header would take them in");
            }
            else if (!isSection && isAfter && IniWriter.IsSection(sibling))
            {
                context.Writing.Warn(sibling, $"{entry.Key} goes before this section, whose header would take it in");
            }
        }
    }
}
