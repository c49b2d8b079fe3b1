using static DataSelect.Expressions.ValueAccess;

namespace DataSelect.Expressions;

/// <summary>The functions of C's mathematical library, on doubles.</summary>
internal static class MathBuiltins
{
    // Up to here, every integer passes through a double unchanged.
    private const double SafeIntegerLimit = 1e15;

    // Closer to zero than this, exp(x) - 1 and log(1 + x) would lose digits, and other formulas are used.
    private const double NearZero = 0.5;

    public static void AddTo(BuiltinTable table)
    {
        table.Add("infinite", Filter.Literal(Numeric(double.PositiveInfinity)));
        table.Add("nan", Filter.Literal(Numeric(double.NaN)));
        table.Add("isinfinite", value => double.IsInfinity(value.Number));
        table.Add("isfinite", value => value.IsNumber && !double.IsInfinity(value.Number));
        table.Add("isnan", value => double.IsNaN(value.Number));
        table.Add("isnormal", value => double.IsNormal(value.Number));
        table.Add("abs", Absolute);
        table.Add("modf", value => FractionAndWhole(value.Number));
        table.Add("frexp", value => FractionAndExponent(value.Number));
        table.Add("lgamma_r", value => LogGammaAndSign(value.Number));
        AddRounding(table);
        AddUnary(table);
        AddBinary(table);
        table.AddComputed("fma", arity: 3, (_, values, _) => MultiplyAdd(values[0], values[1], values[2]));
    }

    private static void AddRounding(BuiltinTable table)
    {
        void Add(string name, MidpointRounding mode) => table.Add(name, value => Round(value, mode));

        Add("floor", MidpointRounding.ToNegativeInfinity);
        Add("ceil", MidpointRounding.ToPositiveInfinity);
        Add("round", MidpointRounding.AwayFromZero);
        Add("trunc", MidpointRounding.ToZero);
        Add("rint", MidpointRounding.ToEven);
        Add("nearbyint", MidpointRounding.ToEven);
    }

    private static void AddUnary(BuiltinTable table)
    {
        void Add(string name, Func<double, double> compute) => table.Add(name, value => Numeric(compute(value.Number)));

        Add("fabs", Math.Abs);
        Add("sqrt", Math.Sqrt);
        Add("cbrt", Math.Cbrt);
        Add("exp", Math.Exp);
        Add("exp2", x => Math.Pow(2, x));
        Add("exp10", x => Math.Pow(10, x));
        Add("expm1", ExpMinusOne);
        Add("log", Math.Log);
        Add("log2", Math.Log2);
        Add("log10", Math.Log10);
        Add("log1p", LogOfOnePlus);
        Add("logb", BinaryExponent);
        Add("significand", Significand);
        Add("sin", Math.Sin);
        Add("cos", Math.Cos);
        Add("tan", Math.Tan);
        Add("asin", Math.Asin);
        Add("acos", Math.Acos);
        Add("atan", Math.Atan);
        Add("sinh", Math.Sinh);
        Add("cosh", Math.Cosh);
        Add("tanh", Math.Tanh);
        Add("asinh", Math.Asinh);
        Add("acosh", Math.Acosh);
        Add("atanh", Math.Atanh);
        Add("tgamma", SpecialFunctions.Gamma);
        Add("gamma", SpecialFunctions.LogGamma);
        Add("lgamma", SpecialFunctions.LogGamma);
        Add("erf", SpecialFunctions.Erf);
        Add("erfc", SpecialFunctions.Erfc);
    }

    private static void AddBinary(BuiltinTable table)
    {
        void Add(string name, Func<double, double, double> compute)
        {
            Node Compute(Node x, Node y) => Numeric(compute(x.Number, y.Number));

            table.AddBuilder(name, arity: 2, arguments => Operands.Binary(arguments[0], arguments[1], Compute));
        }

        Add("pow", Math.Pow);
        Add("atan2", Math.Atan2);
        Add("hypot", double.Hypot);
        Add("copysign", Math.CopySign);
        Add("fmin", double.MinNumber);
        Add("fmax", double.MaxNumber);
        Add("fdim", (x, y) => Math.Max(x - y, 0));
        Add("fmod", (x, y) => x % y);
        Add("drem", Math.IEEERemainder);
        Add("remainder", Math.IEEERemainder);
        Add("ldexp", Scale);
        Add("scalb", Scale);
        Add("scalbln", Scale);
        Add("nextafter", NextToward);
        Add("nexttoward", NextToward);
    }

    // jq negates what sorts below zero. That fails for null and booleans, and leaves strings and containers alone.
    private static Node Absolute(Node value) => value.Kind switch
    {
        NodeKind.Null or NodeKind.Boolean => throw Faults.Of(value, "has no absolute value"),
        NodeKind.Number => NumberArithmetic.Absolute(value),
        _ => value,
    };

    private static Node Round(Node value, MidpointRounding mode)
    {
        // An integer is already round, and must not lose digits on its way through a double.
        if (Math.Abs(value.Number) > SafeIntegerLimit && value is ScalarNode { IsInteger: true })
        {
            return value;
        }

        return Numeric(Math.Round(value.Number, mode));
    }

    private static ListNode FractionAndWhole(double x)
    {
        double fraction = double.IsInfinity(x) ? 0 : x % 1;
        return ListOf(Numeric(Math.CopySign(fraction, x)), Numeric(Math.Truncate(x)));
    }

    // The fraction is from a half up to 1, and so the exponent is one more than that of logb.
    private static ListNode FractionAndExponent(double x)
    {
        int exponent = HasExponent(x) ? Math.ILogB(x) + 1 : 0;
        return ListOf(Numeric(Math.ScaleB(x, -exponent)), Numeric(exponent));
    }

    private static ListNode LogGammaAndSign(double x)
    {
        int sign = SpecialFunctions.Gamma(x) < 0 ? -1 : 1;
        return ListOf(Numeric(SpecialFunctions.LogGamma(x)), Numeric(sign));
    }

    private static Node MultiplyAdd(Node x, Node y, Node addend) =>
        Numeric(Math.FusedMultiplyAdd(x.Number, y.Number, addend.Number));

    private static double ExpMinusOne(double x)
    {
        if (Math.Abs(x) < NearZero)
        {
            return 2 * Math.Exp(x / 2) * Math.Sinh(x / 2);
        }

        return Math.Exp(x) - 1;
    }

    private static double LogOfOnePlus(double x)
    {
        if (Math.Abs(x) < NearZero)
        {
            return 2 * Math.Atanh(x / (2 + x));
        }

        return Math.Log(1 + x);
    }

    private static bool HasExponent(double x) => x != 0 && double.IsFinite(x);

    private static double BinaryExponent(double x)
    {
        if (HasExponent(x))
        {
            return Math.ILogB(x);
        }

        // For zero, the infinities and NaN, any logarithm gives C's answer.
        return Math.Log(Math.Abs(x));
    }

    private static double Significand(double x) => HasExponent(x) ? Math.ScaleB(x, -Math.ILogB(x)) : x;

    private static double Scale(double x, double exponent) => Math.ScaleB(x, (int)exponent);

    private static double NextToward(double x, double target)
    {
        if (x < target)
        {
            return Math.BitIncrement(x);
        }

        if (x > target)
        {
            return Math.BitDecrement(x);
        }

        return target;
    }
}
