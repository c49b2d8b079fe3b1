using System.Globalization;
using DataSelect.Plugins;

namespace DataSelect;

/// <summary>A number that is ready for arithmetic: one that was computed, and is spelled only on demand, or a literal of a query.</summary>
internal sealed class NumberScalar : ScalarNode
{
    private readonly double _value;
    private readonly string? _written;

    public NumberScalar(double value, string? written = null)
        : base(NodeKind.Number, default, NodeHints.None) => (_value, _written) = (value, written);

    public bool IsComputed => _written is null;

    public override string Text => _written ?? Spell(_value);

    public override ReadOnlySpan<byte> Utf8 => Utf8Text.Encode(Text);

    public override string? Tag => null;

    internal override bool FitsDouble => _written is null || IsShortDecimal(_written.Length, _value);

    public static NumberScalar Literal(string canonical) => new(double.Parse(canonical, CultureInfo.InvariantCulture), canonical);

    internal override double ToDouble() => _value;

    // The shortest digits that give the same double, with an exponent where jq has one.
    private static string Spell(double value)
    {
        if (!double.IsFinite(value) || value == 0 || Math.Abs(value) is >= 1e-4 and < 1e15)
        {
            return value.ToString(CultureInfo.InvariantCulture);
        }

        (string digits, double scale) = NumberText.Scientific(value.ToString(CultureInfo.InvariantCulture));
        (string sign, int whole) = (value < 0 ? "-" : "", (int)scale);
        return whole <= 0 || whole > digits.Length + 15
            ? sign + (digits.Length > 1 ? digits.Insert(1, ".") : digits) + "e" + (whole - 1).ToString("+00;-00", CultureInfo.InvariantCulture)
            : sign + (digits.Length > whole ? digits.Insert(whole, ".") : digits.PadRight(whole, '0'));
    }
}
