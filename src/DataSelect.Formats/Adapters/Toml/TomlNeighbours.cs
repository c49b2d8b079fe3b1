namespace DataSelect.Formats;

/// <summary>What the written entries of a table mean for the form and the place of a new one.</summary>
/// <remarks>Each answer is worked out when it is first needed, since most edits add no table.</remarks>
internal sealed class TomlNeighbours(Change table, EditContext context)
{
    private TomlForm? _formOfTables;

    /// <summary>How a new table is written: under a header, inline as a value, or with dotted keys.</summary>
    public TomlForm FormOfTables => _formOfTables ??= FindFormOfTables(table.Old);

    /// <summary>Whether a value was asked to stand where a pair follows it, which a header would take in.</summary>
    public bool IsAskedAbovePair(Node value)
    {
        if (AskedPlace(value) is not (Node sibling, bool isAfter) || sibling.ComesFromSections)
        {
            return false;
        }

        return !isAfter || table.Entries!.Any(entry => IsPairBelow(entry, sibling) && entry.New != value);
    }

    /// <summary>Warns if a value cannot stand where it was asked to, since pairs and tables do not mix.</summary>
    public void CheckPlace(string name, Node value, bool hasHeader)
    {
        if (!hasHeader)
        {
            CheckPair(name, value);
        }
        else if (IsAskedAbovePair(value))
        {
            string reason = $"{name} goes below the pairs, since its header would take them in";
            context.Writing.Warn(AskedPlace(value)!.Value.Sibling, reason);
        }
    }

    private void CheckPair(string name, Node value)
    {
        if (AskedPlace(value) is not (Node { ComesFromSections: true } sibling, bool isAfter))
        {
            return;
        }

        // A table that has no header yet gets one below its subtables.
        bool pairsComeFirst = table.Old.Form != TomlForm.Implicit && table.Old.Span.Start <= sibling.Span.Start;
        if (isAfter && pairsComeFirst)
        {
            context.Writing.Warn(sibling, $"{name} goes before this table, whose header would take it in");
        }
        else if (!isAfter && !pairsComeFirst)
        {
            context.Writing.Warn(sibling, $"{name} goes after this table, under the header of its own table");
        }
    }

    private static bool IsPairBelow(EntryChange entry, Node sibling) =>
        entry.Old is { ComesFromSections: false } pair && pair.Span.EntryStart > sibling.Span.EntryStart;

    // A table among inline tables, as in a list of dependencies, is written inline too.
    private static TomlForm FindFormOfTables(Node written)
    {
        TomlForm form = TomlForm.Header;
        foreach (Node child in written.Children)
        {
            if (TomlSections.Of(child).Count > 0)
            {
                return TomlForm.Header;
            }

            if (child is MapNode { Count: > 0 } && form != TomlForm.Value)
            {
                form = child.Form;
            }
        }

        return form;
    }

    private (Node Sibling, bool IsAfter)? AskedPlace(Node value)
    {
        (Node Sibling, bool IsAfter)? place = context.PlaceAskedFor(value);
        return place?.Sibling.Span.Source == context.Source ? place : null;
    }
}
