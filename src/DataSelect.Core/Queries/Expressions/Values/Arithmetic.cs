using System.Globalization;
using static DataSelect.Expressions.ValueAccess;

namespace DataSelect.Expressions;

/// <summary>The five operators, on every type that has them.</summary>
internal static class Arithmetic
{
    // From here on, a double cannot hold every integer.
    private const double ExactLimit = 1L << 53;
    private const int LongestRepeat = 1 << 29;

    public static Node Add(Node left, Node right) => (left, right) switch
    {
        ({ IsNumber: true }, { IsNumber: true }) => Compute(left, right, static (a, b) => a + b, static (a, b) => a + b),
        (_, { IsNull: true }) => left,
        ({ IsNull: true }, _) => right,
        ({ IsText: true }, { IsText: true }) => GrowingText.Append(left, right.Text),
        (ListNode first, ListNode second) => first.Concat(second),
        (MapNode first, MapNode second) => Merge(first, second, deep: false),
        _ => throw Faults.Of(left, right, "cannot be added"),
    };

    public static Node Subtract(Node left, Node right) => (left, right) switch
    {
        ({ IsNumber: true }, { IsNumber: true }) => Compute(left, right, static (a, b) => a - b, static (a, b) => a - b),
        (ListNode first, ListNode second) => Except(first, second),
        _ => throw Faults.Of(left, right, "cannot be subtracted"),
    };

    public static Node Multiply(Node left, Node right) => (left, right) switch
    {
        ({ IsNumber: true }, { IsNumber: true }) => Compute(left, right, static (a, b) => a * b, static (a, b) => a * b),
        ({ IsText: true }, { IsNumber: true }) => Repeat(left.Text, right.Number),
        ({ IsNumber: true }, { IsText: true }) => Repeat(right.Text, left.Number),
        (MapNode first, MapNode second) => Merge(first, second, deep: true),
        _ => throw Faults.Of(left, right, "cannot be multiplied"),
    };

    public static Node Divide(Node left, Node right) => (left, right) switch
    {
        ({ IsNumber: true }, { IsNumber: true, Number: 0 }) => throw Faults.Of(left, right, "cannot be divided because the divisor is zero"),
        ({ IsNumber: true }, { IsNumber: true }) => Compute(left, right, static (a, b) => a / b, static (a, b) => a % b == 0 ? a / b : null),
        ({ IsText: true }, { IsText: true }) => Split(left.Text, right.Text),
        _ => throw Faults.Of(left, right, "cannot be divided"),
    };

    public static Node Remainder(Node left, Node right) => (left, right) switch
    {
        ({ IsNumber: true }, { IsNumber: true, Number: > -1 and < 1 }) => throw Faults.Of(left, right, "cannot be divided (remainder) because the divisor is zero"),
        ({ IsNumber: true }, { IsNumber: true }) =>
            Compute(left, right, static (a, b) => double.IsNaN(a) || double.IsNaN(b) ? double.NaN : (long)b == -1 ? 0 : (long)a % (long)b, static (a, b) => a % b),
        _ => throw Faults.Of(left, right, "cannot be divided (remainder)"),
    };

    /// <summary>Changes the sign, and keeps the digits of a written number.</summary>
    public static Node Negate(Node value) =>
        !value.IsNumber ? throw Faults.Of(value, "cannot be negated")
        : value is NumberScalar { IsComputed: true } || !NumberText.IsFinite(value.Text) ? Numeric(-value.Number)
        : NumberScalar.Literal(value.Text is ['-', .. string positive] ? positive : "-" + value.Text);

    public static ListNode Split(string text, string separator) => ListOf(
        text.Length == 0 ? [] : (separator.Length == 0 ? text.EnumerateRunes().Select(rune => rune.ToString()) : text.Split(separator)).Select(Node.FromString));

    // Identifiers and nanosecond times are 64-bit integers, whose last digits a double would change.
    private static NumberScalar Compute(Node left, Node right, Func<double, double, double> rounded, Func<Int128, Int128, Int128?> exact)
    {
        (double a, double b) = (left.Number, right.Number);
        double result = rounded(a, b);
        return (Math.Abs(a) >= ExactLimit || Math.Abs(b) >= ExactLimit || Math.Abs(result) >= ExactLimit)
            && AsInteger(left) is { } first && AsInteger(right) is { } second && exact(first, second) is { } whole && whole >= long.MinValue && whole <= long.MaxValue
            ? NumberScalar.Literal(((long)whole).ToString(CultureInfo.InvariantCulture))
            : new NumberScalar(result);
    }

    private static Int128? AsInteger(Node number) =>
        (number is not NumberScalar { IsComputed: true } || Math.Abs(number.Number) <= ExactLimit) && long.TryParse(number.Text, CultureInfo.InvariantCulture, out long value) ? value : null;

    private static Node Repeat(string text, double times) =>
        times is < 0 or double.NaN ? Node.Null
        : text.Length == 0 ? text
        : times * text.Length > LongestRepeat ? throw new RaisedError("Repeat string result too long")
        : string.Concat(Enumerable.Repeat(text, (int)times));

    private static ListNode Except(ListNode list, ListNode unwanted)
    {
        HashSet<Node> excluded = new(unwanted, Equality.Instance);
        return PathEdits.Keep(list, index => !excluded.Contains(list[index]));
    }

    private static MapNode Merge(MapNode left, MapNode right, bool deep)
    {
        Limits.EnsureStack();
        IEnumerable<KeyValuePair<string, Node>> entries = !deep ? right : right.Select(entry =>
            entry.Value is MapNode inner && left.Find(entry.Key) is MapNode old ? new(entry.Key, Merge(old, inner, deep)) : entry);
        return ChildEdits.AreFew(right.Count, left.Count) ? entries.Aggregate(left, (map, entry) => map.With(entry.Key, entry.Value)) : left.WithEntries(left.Concat(entries));
    }
}
