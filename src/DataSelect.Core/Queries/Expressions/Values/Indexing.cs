using DataSelect.Patterns;
using static DataSelect.Expressions.ValueAccess;

namespace DataSelect.Expressions;

/// <summary>Looks up keys, indexes and slices. A slice is the map <c>{"start": …, "end": …}</c>.</summary>
internal static class Indexing
{
    public static Node Get(Node target, Node key) => TryGet(target, key) ?? throw Faults.CannotIndex(target, key);

    /// <summary>Null when the target cannot be indexed by such a key. What is merely absent is the null value.</summary>
    public static Node? TryGet(Node target, Node key) => (target, key) switch
    {
        (MapNode map, { IsText: true }) => map.Find(key.Text) ?? Node.Null,
        (ListNode list, { IsNumber: true }) => Position(key, list.Count) is >= 0 and long index && index < list.Count ? list[(int)index] : Node.Null,
        ({ IsNull: true }, { IsText: true } or { IsNumber: true } or MapNode) => Node.Null,
        (ListNode list, MapNode slice) => Bounds(slice, list.Count) is { } range ? list.Slice(range) : null,
        ({ IsText: true }, MapNode slice) => Substring(((ScalarNode)target).CodePoints, slice),
        (ListNode list, ListNode part) => ListOf(Enumerable.Range(0, part.Count == 0 ? 0 : list.Count)
            .Where(start => list.Items[start..].StartsWith(part.Items, Equality.Instance)).Select(start => Numeric(start))),
        _ => null,
    };

    /// <summary>An index from the start, which is negative when it falls before the list.</summary>
    public static long Position(Node index, int count) => index.Number is double.NaN ? -1 : (long)Math.Floor(index.Number) is var whole && whole < 0 ? whole + count : whole;

    /// <summary>Null when a bound is neither a number nor null.</summary>
    public static Range? Bounds(MapNode slice, int count)
    {
        double? Bound(string name, int absent) => slice.Find(name) switch
        {
            { IsNull: true } or { IsNumber: true, Number: double.NaN } => absent,
            { IsNumber: true, Number: double given } => Math.Clamp(given < 0 ? given + count : given, 0, count),
            _ => null,
        };
        return Bound("start", 0) is double start && Bound("end", count) is double end ? (int)start..(int)Math.Max(Math.Floor(start), Math.Ceiling(end)) : null;
    }

    public static int CountCodePoints(ReadOnlySpan<char> text)
    {
        int count = text.Length;
        foreach (char unit in CodePointRegex.HasPairs(text) ? text : [])
        {
            count -= char.IsLowSurrogate(unit) ? 1 : 0;
        }

        return count;
    }

    private static ScalarNode? Substring(CodePointText text, MapNode slice) =>
        Bounds(slice, text.Count) is { } range ? Node.FromString(text.Slice(range)) : null;
}
