using System.Globalization;

namespace DataSelect.Formats;

/// <summary>Chooses the columns of a table, and their order, from the keys of its rows.</summary>
internal static class CsvColumns
{
    /// <summary>The keys of all the rows, in the order in which they first come.</summary>
    public static string[] UsedBy(IEnumerable<Node> rows)
    {
        OrderedDictionary<string, bool> seen = [];
        foreach (MapNode row in rows.OfType<MapNode>())
        {
            foreach (string key in row.Keys)
            {
                seen.TryAdd(key, value: true);
            }
        }

        return [.. seen.Keys];
    }

    /// <summary>What a column is called in a table without a header.</summary>
    public static string NameOfPosition(int position) => position.ToString(CultureInfo.InvariantCulture);

    /// <summary>The columns that a table has once its rows have become <paramref name="rows"/>.</summary>
    public static string[] AfterEdit(ListNode rows, string[] oldColumns, CsvFormat format, EditContext context)
    {
        if (!format.HasHeader || rows.All(context.IsUnchanged))
        {
            return oldColumns;
        }

        string[] used = UsedBy(rows);
        HashSet<string> usedBefore = [.. UsedBy((ListNode)context.Root)];
        if (OnlyAddsRows(rows, hadRows: usedBefore.Count > 0, context))
        {
            return [.. oldColumns.Union(used)];
        }

        // A column goes when an edit has taken it from every row that had it.
        HashSet<string> usedNow = [.. used];
        string[] kept = [.. oldColumns.Where(name => usedNow.Contains(name) || !usedBefore.Contains(name))];

        // Rows that all agree on an order set it.
        bool usesAllKept = Array.TrueForAll(kept, usedNow.Contains);
        if (usesAllKept && AllHaveKeys(rows, used) && used.Length > 0)
        {
            return used;
        }

        // A table needs a column, so one that would lose them all keeps its header.
        string[] columns = [.. kept.Union(used)];
        return columns.Length > 0 ? columns : oldColumns;
    }

    private static bool OnlyAddsRows(ListNode rows, bool hadRows, EditContext context)
    {
        bool areUnchangedOrNew = rows.All(row => context.IsUnchanged(row) || row.Span.Source is null);
        if (!areUnchangedOrNew)
        {
            return false;
        }

        // When none of the old rows is left, the new ones replace the table.
        return !hadRows || rows.Any(context.IsUnchanged);
    }

    private static bool AllHaveKeys(ListNode rows, string[] keys) =>
        rows.All(row => ((MapNode)row).Keys.SequenceEqual(keys));
}
