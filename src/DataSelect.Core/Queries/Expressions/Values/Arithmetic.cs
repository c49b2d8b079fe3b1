using static DataSelect.Expressions.ValueAccess;

namespace DataSelect.Expressions;

/// <summary>The arithmetic operators, on every type that has them.</summary>
internal static class Arithmetic
{
    // Repeating a string, as in "ab" * 1e10, must not use up the memory.
    private const int LongestRepeat = 1 << 29;

    public static Node Add(Node left, Node right)
    {
        if (left.IsNumber && right.IsNumber)
        {
            return NumberArithmetic.Add(left, right);
        }

        if (right.IsNull)
        {
            return left;
        }

        if (left.IsNull)
        {
            return right;
        }

        if (left.IsText && right.IsText)
        {
            return GrowingText.Append(left, right.Text);
        }

        if (left is ListNode leftList && right is ListNode rightList)
        {
            return leftList.Concat(rightList);
        }

        if (left is MapNode leftMap && right is MapNode rightMap)
        {
            return Merge(leftMap, rightMap, deep: false);
        }

        throw Faults.CannotAdd(left, right);
    }

    public static Node Subtract(Node left, Node right)
    {
        if (left.IsNumber && right.IsNumber)
        {
            return NumberArithmetic.Subtract(left, right);
        }

        if (left is ListNode list && right is ListNode unwanted)
        {
            return Except(list, unwanted);
        }

        throw Faults.Of(left, right, "cannot be subtracted");
    }

    public static Node Multiply(Node left, Node right)
    {
        if (left.IsNumber && right.IsNumber)
        {
            return NumberArithmetic.Multiply(left, right);
        }

        if (left.IsText && right.IsNumber)
        {
            return Repeat(left.Text, right.Number);
        }

        if (left.IsNumber && right.IsText)
        {
            return Repeat(right.Text, left.Number);
        }

        if (left is MapNode leftMap && right is MapNode rightMap)
        {
            return Merge(leftMap, rightMap, deep: true);
        }

        throw Faults.Of(left, right, "cannot be multiplied");
    }

    public static Node Divide(Node left, Node right)
    {
        if (left.IsNumber && right.IsNumber)
        {
            return NumberArithmetic.Divide(left, right);
        }

        if (left.IsText && right.IsText)
        {
            return Split(left.Text, right.Text);
        }

        throw Faults.Of(left, right, "cannot be divided");
    }

    public static Node Remainder(Node left, Node right)
    {
        if (left.IsNumber && right.IsNumber)
        {
            return NumberArithmetic.Remainder(left, right);
        }

        throw Faults.Of(left, right, "cannot be divided (remainder)");
    }

    public static Node Negate(Node value)
    {
        if (value.IsNumber)
        {
            return NumberArithmetic.Negate(value);
        }

        throw Faults.Of(value, "cannot be negated");
    }

    /// <summary>The parts between the separators, or the code points if the separator is empty.</summary>
    public static ListNode Split(string text, string separator)
    {
        if (text.Length == 0)
        {
            return ListOf();
        }

        if (separator.Length == 0)
        {
            return ListOf(text.EnumerateRunes().Select(rune => Node.FromString(rune.ToString())));
        }

        return ListOf(text.Split(separator).Select(Node.FromString));
    }

    private static Node Repeat(string text, double times)
    {
        if (times is < 0 or double.NaN)
        {
            return Node.Null;
        }

        if (text.Length == 0)
        {
            return text;
        }

        if (times * text.Length > LongestRepeat)
        {
            throw new RaisedError("Repeat string result too long");
        }

        return string.Concat(Enumerable.Repeat(text, (int)times));
    }

    private static ListNode Except(ListNode list, ListNode unwanted)
    {
        HashSet<Node> excluded = new(unwanted, Equality.Instance);
        return list.Pick(list.Indexes.Where(index => !excluded.Contains(list[index])));
    }

    // The right side wins, except that a deep merge goes into the keys at which both sides have a map.
    private static MapNode Merge(MapNode left, MapNode right, bool deep)
    {
        KeyValuePair<string, Node> MergeEntry(KeyValuePair<string, Node> entry)
        {
            if (entry.Value is MapNode rightInner && left.Find(entry.Key) is MapNode leftInner)
            {
                return new(entry.Key, Merge(leftInner, rightInner, deep));
            }

            return entry;
        }

        Limits.EnsureStack();
        IEnumerable<KeyValuePair<string, Node>> changes = deep ? right.Select(MergeEntry) : right;
        if (!ChildEdits.AreFew(right.Count, left.Count))
        {
            return left.WithEntries(left.Concat(changes));
        }

        return changes.Aggregate(left, (merged, change) => merged.With(change.Key, change.Value));
    }
}
