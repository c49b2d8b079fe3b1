namespace DataSelect.Expressions;

/// <summary>The gamma and error functions, which the framework lacks, to about 13 digits.</summary>
internal static class SpecialFunctions
{
    // The gamma of the next integer is too large for a double.
    private const int LargestIntegerArgument = 171;

    // Stirling's series is accurate from here on.
    private const int StirlingThreshold = 15;

    // Up to here the error function is summed as a series. Beyond, its complement is a continued fraction.
    private const int SeriesLimit = 2;
    private const int SeriesTerms = 60;
    private const int FractionTerms = 200;

    public static double Gamma(double x)
    {
        if (IsSmallPositiveInteger(x))
        {
            return Factorial((int)x - 1);
        }

        if (x < 0)
        {
            return GammaOfNegative(x);
        }

        return Math.Exp(LogGamma(x));
    }

    /// <summary>The logarithm of the absolute value of gamma.</summary>
    public static double LogGamma(double x)
    {
        if (IsSmallPositiveInteger(x))
        {
            return Math.Log(Gamma(x));
        }

        if (x < 0)
        {
            // Euler's reflection formula.
            return Math.Log(Math.PI / Math.Abs(double.SinPi(x))) - LogGamma(1 - x);
        }

        // Gamma(x) is Gamma(x + 1) / x, which raises the argument to where the series is accurate.
        double divisor = 1;
        while (x < StirlingThreshold)
        {
            divisor *= x;
            x++;
        }

        return StirlingSeries(x) - Math.Log(divisor);
    }

    public static double Erf(double x)
    {
        if (Math.Abs(x) > SeriesLimit)
        {
            return Math.CopySign(1 - Erfc(Math.Abs(x)), x);
        }

        double sum = 0;
        double term = x;
        for (int n = 1; n <= SeriesTerms; n++)
        {
            sum += term;
            term = term * 2 * x * x / ((2 * n) + 1);
        }

        return 2 / Math.Sqrt(Math.PI) * Math.Exp(-x * x) * sum;
    }

    public static double Erfc(double x)
    {
        if (x > SeriesLimit)
        {
            return Math.Exp(-x * x) / Math.Sqrt(Math.PI) / LaplaceFraction(x);
        }

        return 1 - Erf(x);
    }

    private static bool IsSmallPositiveInteger(double x) =>
        double.IsInteger(x) && x is > 0 and <= LargestIntegerArgument;

    private static double Factorial(int n)
    {
        double product = 1;
        for (int factor = 2; factor <= n; factor++)
        {
            product *= factor;
        }

        return product;
    }

    // Euler's reflection formula, which has a pole at each integer.
    private static double GammaOfNegative(double x)
    {
        if (double.IsInteger(x))
        {
            return double.NaN;
        }

        return Math.PI / (double.SinPi(x) * Gamma(1 - x));
    }

    // The logarithm of gamma, for a large argument.
    private static double StirlingSeries(double x)
    {
        // 1/12x - 1/360x³ + 1/1260x⁵ - 1/1680x⁷ + 1/1188x⁹, by Horner's rule.
        double inverseSquare = 1 / (x * x);
        double correction = (1.0 / 1680) - (inverseSquare / 1188);
        correction = (1.0 / 1260) - (inverseSquare * correction);
        correction = (1.0 / 360) - (inverseSquare * correction);
        correction = (1.0 / 12) - (inverseSquare * correction);
        correction /= x;

        double approximation = ((x - 0.5) * (Math.Log(x) - 1)) - 0.5 + (Math.Log(Math.Tau) / 2);
        return approximation + correction;
    }

    // Laplace's continued fraction x + (1/2) / (x + (2/2) / (x + …)), from its innermost term outward.
    private static double LaplaceFraction(double x)
    {
        double tail = x;
        for (int n = FractionTerms; n >= 1; n--)
        {
            tail = x + (n / 2.0 / tail);
        }

        return tail;
    }
}
