using System.Globalization;
using DataSelect.Plugins;

namespace DataSelect;

/// <summary>
/// A number that is ready for arithmetic: a literal of a query, or a computed one, which is spelled only on demand.
/// </summary>
internal sealed class NumberScalar : ScalarNode
{
    // Between these sizes, both .NET and jq write a number without an exponent.
    private const double SmallestPlain = 1e-4;
    private const double PlainLimit = 1e15;

    // jq writes up to this many zeros after the digits of a large number, and beyond that an exponent.
    private const int MostTrailingZeros = 15;

    private readonly double _value;
    private readonly string? _written;

    public NumberScalar(double value, string? written = null)
        : base(NodeKind.Number, span: default, NodeHints.None)
    {
        _value = value;
        _written = written;
    }

    public override string Text => _written ?? Spell(_value);

    public override ReadOnlySpan<byte> Utf8 => Utf8Text.Encode(Text);

    public override string? Tag => null;

    internal override bool FitsDouble => _written is null || IsShortDecimal(_written.Length, _value);

    public static NumberScalar Literal(string canonical) =>
        new(double.Parse(canonical, CultureInfo.InvariantCulture), canonical);

    /// <summary>Whether a node is the result of arithmetic, and so has no spelling of its own to keep.</summary>
    public static bool IsComputed(Node number) => number is NumberScalar { _written: null };

    internal override double ToDouble() => _value;

    /// <summary>The shortest digits that give the same double, with an exponent where jq has one.</summary>
    private static string Spell(double value)
    {
        string shortest = value.ToString(CultureInfo.InvariantCulture);
        if (!double.IsFinite(value) || value == 0 || Math.Abs(value) is >= SmallestPlain and < PlainLimit)
        {
            return shortest;
        }

        (string digits, double scale) = NumberText.Scientific(shortest);
        string sign = value < 0 ? "-" : "";
        int wholeDigits = (int)scale;
        if (wholeDigits > 0 && wholeDigits <= digits.Length + MostTrailingZeros)
        {
            return sign + PlacePoint(digits, wholeDigits);
        }

        string exponent = (wholeDigits - 1).ToString("+00;-00", CultureInfo.InvariantCulture);
        return sign + PlacePoint(digits, wholeDigits: 1) + "e" + exponent;
    }

    private static string PlacePoint(string digits, int wholeDigits)
    {
        if (digits.Length > wholeDigits)
        {
            return digits.Insert(wholeDigits, ".");
        }

        return digits.PadRight(wholeDigits, '0');
    }
}
