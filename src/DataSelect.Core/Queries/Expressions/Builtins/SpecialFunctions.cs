namespace DataSelect.Expressions;

/// <summary>The gamma and error functions, which the framework lacks, to about 13 digits.</summary>
internal static class SpecialFunctions
{
    public static double Gamma(double x) =>
        double.IsInteger(x) && x is > 0 and < 172 ? Enumerable.Range(1, (int)x - 1).Aggregate(1.0, (product, factor) => product * factor)
        : x < 0 ? (double.IsInteger(x) ? double.NaN : Math.PI / (double.SinPi(x) * Gamma(1 - x)))
        : Math.Exp(LogGamma(x));

    // Stirling's series, after the argument has been raised to where that is accurate.
    public static double LogGamma(double x)
    {
        if (x < 0 || (double.IsInteger(x) && x is > 0 and < 172))
        {
            return x < 0 ? Math.Log(Math.PI / Math.Abs(double.SinPi(x))) - LogGamma(1 - x) : Math.Log(Gamma(x));
        }

        double product = 1;
        for (; x < 15; x++)
        {
            product *= x;
        }

        double square = 1 / (x * x);
        double series = ((1.0 / 12) - (square * ((1.0 / 360) - (square * ((1.0 / 1260) - (square * ((1.0 / 1680) - (square / 1188)))))))) / x;
        return ((x - 0.5) * (Math.Log(x) - 1)) - 0.5 + (Math.Log(Math.Tau) / 2) + series - Math.Log(product);
    }

    public static double Erf(double x)
    {
        if (Math.Abs(x) > 2)
        {
            return Math.CopySign(1 - Erfc(Math.Abs(x)), x);
        }

        (double sum, double term) = (0, x);
        for (int n = 1; n <= 60; n++)
        {
            (sum, term) = (sum + term, term * 2 * x * x / ((2 * n) + 1));
        }

        return 2 / Math.Sqrt(Math.PI) * Math.Exp(-x * x) * sum;
    }

    // Laplace's continued fraction.
    public static double Erfc(double x) => x > 2
        ? Math.Exp(-x * x) / Math.Sqrt(Math.PI) / Enumerable.Range(1, 200).Reverse().Aggregate(x, (tail, n) => x + (n / 2.0 / tail))
        : 1 - Erf(x);
}
