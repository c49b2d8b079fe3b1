namespace DataSelect.Formats;

/// <summary>Tells when a collection in brackets takes the place of a block, or the other way round.</summary>
internal static class YamlFormChange
{
    /// <summary>Whether the new collection has text of its own in the other form, and nothing old survives.</summary>
    public static bool Applies(Change change, EditContext context)
    {
        Node old = change.Old;
        Node value = change.New;
        if (old.IsAlias || old.Is(YamlStyle.InFlow) || value.IsAlias || value.IsMerged)
        {
            return false;
        }

        // Empty brackets open as a block when they get entries. Brackets inside brackets were no choice.
        bool staysBlock = old.IsBlockCollection || old.Children.IsEmpty;
        if (staysBlock == value.IsBlockCollection || value.Is(YamlStyle.InFlow) || KeepsAnyValue(change))
        {
            return false;
        }

        bool hasText = false;
        context.Transplant(value, donor =>
        {
            hasText = new YamlDonor(donor.Context, donor.Written, value, donor.Change).CanTravel();
            return null;
        });
        return hasText;
    }

    private static bool KeepsAnyValue(Change change)
    {
        Limits.EnsureStack();
        IEnumerable<EntryChange> continued = change.Entries?.Where(entry => entry.Old is not null) ?? [];
        return continued.Any(entry => entry.Inner is null || KeepsAnyValue(entry.Inner));
    }
}
