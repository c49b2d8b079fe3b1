using static DataSelect.Expressions.ValueAccess;

namespace DataSelect.Expressions;

/// <summary>The functions of C's mathematical library, on doubles.</summary>
internal static class MathBuiltins
{
    public static void AddTo(BuiltinTable table)
    {
        table.Add("infinite", Filter.Literal(Numeric(double.PositiveInfinity)));
        table.Add("nan", Filter.Literal(Numeric(double.NaN)));
        table.Add("isinfinite", value => double.IsInfinity(value.Number));
        table.Add("isfinite", value => value.IsNumber && !double.IsInfinity(value.Number));
        table.Add("isnan", value => double.IsNaN(value.Number));
        table.Add("isnormal", value => double.IsNormal(value.Number));
        table.Add("abs", value => value.Kind < NodeKind.Number ? throw Faults.Of(value, "has no absolute value") : value.IsNumber ? Absolute(value) : value);
        table.Add("modf", value => ListOf(Numeric(Math.CopySign(double.IsInfinity(value.Number) ? 0 : value.Number % 1, value.Number)), Numeric(Math.Truncate(value.Number))));
        table.Add("frexp", value => ListOf(Numeric(Math.ScaleB(value.Number, -Exponent(value.Number, 1))), Numeric(Exponent(value.Number, 1))));
        table.Add("lgamma_r", value => ListOf(Numeric(SpecialFunctions.LogGamma(value.Number)), Numeric(SpecialFunctions.Gamma(value.Number) < 0 ? -1 : 1)));
        AddRounding(table);
        AddUnary(table);
        AddBinary(table);
        table.AddComputed("fma", 3, (_, values, _) => Numeric(Math.FusedMultiplyAdd(values[0].Number, values[1].Number, values[2].Number)));
    }

    public static Node Absolute(Node number) => double.IsNegative(number.Number) ? Arithmetic.Negate(number) : number;

    private static int Exponent(double value, int shift) => value != 0 && double.IsFinite(value) ? Math.ILogB(value) + shift : 0;

    // An integer is already round, and must not lose digits on its way through a double.
    private static void AddRounding(BuiltinTable table)
    {
        void Add(string name, MidpointRounding mode) =>
            table.Add(name, value => Math.Abs(value.Number) > 1e15 && value is ScalarNode { IsInteger: true } ? value : Numeric(Math.Round(value.Number, mode)));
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
        Add("expm1", x => Math.Abs(x) < 0.5 ? 2 * Math.Exp(x / 2) * Math.Sinh(x / 2) : Math.Exp(x) - 1);
        Add("log", Math.Log);
        Add("log2", Math.Log2);
        Add("log10", Math.Log10);
        Add("log1p", x => Math.Abs(x) < 0.5 ? 2 * Math.Atanh(x / (2 + x)) : Math.Log(1 + x));
        Add("logb", x => x != 0 && double.IsFinite(x) ? Math.ILogB(x) : Math.Log(Math.Abs(x)));
        Add("significand", x => Math.ScaleB(x, -Exponent(x, 0)));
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
        void Add(string name, Func<double, double, double> compute) =>
            table.Add(name, 2, arguments => Flow.Binary(arguments[0], arguments[1], (x, y) => Numeric(compute(x.Number, y.Number))));
        static double Scale(double x, double exponent) => Math.ScaleB(x, (int)exponent);
        static double Next(double x, double toward) => x < toward ? Math.BitIncrement(x) : x > toward ? Math.BitDecrement(x) : toward;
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
        Add("nextafter", Next);
        Add("nexttoward", Next);
    }
}
