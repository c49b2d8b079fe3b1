using static DataSelect.Expressions.ValueAccess;

namespace DataSelect.Expressions;

/// <summary>Looks up keys, indexes and slices. A slice is the map <c>{"start": …, "end": …}</c>.</summary>
internal static class Indexing
{
    public static Node Get(Node target, Node key) => TryGet(target, key) ?? throw Faults.CannotIndex(target, key);

    /// <summary>Null when the target takes no such key. What is merely absent is the null value.</summary>
    public static Node? TryGet(Node target, Node key)
    {
        if (target is MapNode map && key.IsText)
        {
            return map.Find(key.Text) ?? Node.Null;
        }

        if (target is ListNode list)
        {
            return TryGetFromList(list, key);
        }

        if (target.IsText && key is MapNode slice)
        {
            return Substring(((ScalarNode)target).CodePoints, slice);
        }

        bool canIndexNull = key.IsText || key.IsNumber || key is MapNode;
        if (target.IsNull && canIndexNull)
        {
            return Node.Null;
        }

        return null;
    }

    /// <summary>An index as counted from the start, which is negative when it falls before the list.</summary>
    public static long Position(Node index, int count)
    {
        double number = index.Number;
        if (double.IsNaN(number))
        {
            return -1;
        }

        long whole = (long)Math.Floor(number);
        return whole < 0 ? whole + count : whole;
    }

    /// <summary>An index as counted from the start, or null when the list has no such item.</summary>
    public static int? ExistingPosition(Node index, int count)
    {
        long position = Position(index, count);
        if (position < 0 || position >= count)
        {
            return null;
        }

        return (int)position;
    }

    /// <summary>The items that a slice covers, or null when a bound is neither a number nor null.</summary>
    public static Range? Bounds(MapNode slice, int count)
    {
        if (Bound(slice.Find("start"), count, whenOpen: 0) is not double start)
        {
            return null;
        }

        if (Bound(slice.Find("end"), count, whenOpen: count) is not double end)
        {
            return null;
        }

        // Fractions widen the slice, and one that ends before its start is empty.
        int first = (int)start;
        return first..Math.Max(first, (int)Math.Ceiling(end));
    }

    private static double? Bound(Node? bound, int count, int whenOpen)
    {
        if (bound is { IsNull: true })
        {
            return whenOpen;
        }

        if (bound is not { IsNumber: true })
        {
            return null;
        }

        double position = bound.Number;
        if (double.IsNaN(position))
        {
            return whenOpen;
        }

        if (position < 0)
        {
            position += count;
        }

        return Math.Clamp(position, 0, count);
    }

    private static Node? TryGetFromList(ListNode list, Node key)
    {
        if (key.IsNumber)
        {
            return ExistingPosition(key, list.Count) is int position ? list[position] : Node.Null;
        }

        if (key is MapNode slice && Bounds(slice, list.Count) is { } range)
        {
            return list.Slice(range);
        }

        if (key is ListNode part)
        {
            return Occurrences(list, part);
        }

        return null;
    }

    // The indexes at which the part starts.
    private static ListNode Occurrences(ListNode list, ListNode part)
    {
        if (part.Count == 0)
        {
            return ListOf();
        }

        bool PartStartsAt(int index) => list.Items[index..].StartsWith(part.Items, Equality.Instance);

        return ListOf(list.Indexes.Where(PartStartsAt).Select(index => Numeric(index)));
    }

    private static ScalarNode? Substring(CodePointText text, MapNode slice)
    {
        if (Bounds(slice, text.Count) is not { } range)
        {
            return null;
        }

        return Node.FromString(text.Slice(range));
    }
}
