using System.Globalization;
using static DataSelect.Expressions.ValueAccess;

namespace DataSelect.Expressions;

/// <summary>Arithmetic on nodes that are known to be numbers.</summary>
/// <remarks>
/// It is done in doubles, except for 64-bit integers such as identifiers and nanosecond times, whose last digits a
/// double would change.
/// </remarks>
internal static class NumberArithmetic
{
    // From here on, a double cannot hold every integer.
    private const double ExactLimit = 1L << 53;

    public static NumberScalar Add(Node left, Node right) =>
        Compute(left, right, onDoubles: (a, b) => a + b, onIntegers: (a, b) => a + b);

    public static NumberScalar Subtract(Node left, Node right) =>
        Compute(left, right, onDoubles: (a, b) => a - b, onIntegers: (a, b) => a - b);

    public static NumberScalar Multiply(Node left, Node right) =>
        Compute(left, right, onDoubles: (a, b) => a * b, onIntegers: (a, b) => a * b);

    public static NumberScalar Divide(Node left, Node right)
    {
        if (right.Number == 0)
        {
            throw Faults.Of(left, right, "cannot be divided because the divisor is zero");
        }

        return Compute(left, right, onDoubles: (a, b) => a / b, onIntegers: WholeQuotient);
    }

    /// <summary>As in jq, both numbers are cut to integers first.</summary>
    public static NumberScalar Remainder(Node left, Node right)
    {
        if (right.Number is > -1 and < 1)
        {
            throw Faults.Of(left, right, "cannot be divided (remainder) because the divisor is zero");
        }

        return Compute(left, right, onDoubles: (a, b) => IntegerRemainder(a, b), onIntegers: (a, b) => a % b);
    }

    /// <summary>Changes the sign, and keeps the digits of a written number.</summary>
    public static Node Negate(Node number)
    {
        if (NumberScalar.IsComputed(number) || !NumberText.IsFinite(number.Text))
        {
            return Numeric(-number.Number);
        }

        string written = number.Text;
        if (written.StartsWith('-'))
        {
            return NumberScalar.Literal(written[1..]);
        }

        return NumberScalar.Literal("-" + written);
    }

    public static Node Absolute(Node number) => double.IsNegative(number.Number) ? Negate(number) : number;

    private static bool MayLoseDigits(double value) => Math.Abs(value) >= ExactLimit;

    private static NumberScalar Compute(
        Node left, Node right, Func<double, double, double> onDoubles, Func<Int128, Int128, Int128?> onIntegers)
    {
        double a = left.Number;
        double b = right.Number;
        double result = onDoubles(a, b);

        bool mayBeRounded = MayLoseDigits(a) || MayLoseDigits(b) || MayLoseDigits(result);
        if (mayBeRounded && ComputeExactly(left, right, onIntegers) is long exact)
        {
            return NumberScalar.Literal(exact.ToString(CultureInfo.InvariantCulture));
        }

        return new NumberScalar(result);
    }

    // Null unless both numbers and the result are 64-bit integers.
    private static long? ComputeExactly(Node left, Node right, Func<Int128, Int128, Int128?> onIntegers)
    {
        if (AsInteger(left) is not long a || AsInteger(right) is not long b)
        {
            return null;
        }

        Int128? result = onIntegers(a, b);
        if (result is null || result < long.MinValue || result > long.MaxValue)
        {
            return null;
        }

        return (long)result.Value;
    }

    private static long? AsInteger(Node number)
    {
        // The last digits of a large computed number are lost already.
        if (NumberScalar.IsComputed(number) && Math.Abs(number.Number) > ExactLimit)
        {
            return null;
        }

        return long.TryParse(number.Text, CultureInfo.InvariantCulture, out long value) ? value : null;
    }

    private static Int128? WholeQuotient(Int128 dividend, Int128 divisor) =>
        dividend % divisor == 0 ? dividend / divisor : null;

    private static double IntegerRemainder(double dividend, double divisor)
    {
        if (double.IsNaN(dividend) || double.IsNaN(divisor))
        {
            return double.NaN;
        }

        // The processor traps on long.MinValue % -1.
        if ((long)divisor == -1)
        {
            return 0;
        }

        return (long)dividend % (long)divisor;
    }
}
