using System.Globalization;
using System.Text;

namespace DataSelect.Templates;

/// <summary>A number without a sign, in decimal. 12.5 is ("125", 2), and 0.05 is ("5", -1).</summary>
/// <param name="Digits">The significant digits, without zeros at either end.</param>
/// <param name="Point">How many places the point stands after their start.</param>
internal sealed record DecimalDigits(string Digits, int Point)
{
    // No double has more significant digits than this.
    private const string EveryDigit = "E767";

    private static readonly DecimalDigits Zero = new(Digits: "", Point: 1);

    /// <summary>The power of ten when one digit stands before the point.</summary>
    public int Exponent => Point - 1;

    public static DecimalDigits Exact(double value) => Of(value, EveryDigit);

    /// <summary>The fewest digits that read back as the same double.</summary>
    public static DecimalDigits Shortest(double value) => Of(value, "R");

    /// <summary>Keeps the first digits. An exact half goes to the even neighbour.</summary>
    public DecimalDigits Round(int kept)
    {
        if (kept >= Digits.Length)
        {
            return this;
        }

        if (kept < 0)
        {
            return Zero;
        }

        if (RoundsUp(kept))
        {
            return RoundUp(kept);
        }

        return RoundDown(kept);
    }

    /// <summary>Some digits, with zeros for the places on either side of the significant ones.</summary>
    public string Slice(int start, int count)
    {
        StringBuilder text = new(count);
        for (int place = start; place < start + count; place++)
        {
            text.Append(DigitAt(place));
        }

        return text.ToString();
    }

    private static DecimalDigits Of(double value, string format)
    {
        (string digits, double point) = NumberText.Scientific(value.ToString(format, CultureInfo.InvariantCulture));
        if (digits.Length == 0)
        {
            return Zero;
        }

        return new DecimalDigits(digits, (int)point);
    }

    private char DigitAt(int place)
    {
        if (place < 0 || place >= Digits.Length)
        {
            return '0';
        }

        return Digits[place];
    }

    private bool RoundsUp(int kept)
    {
        bool isExactHalf = Digits.AsSpan(kept) is "5";
        if (isExactHalf)
        {
            int lastKept = DigitAt(kept - 1) - '0';
            return int.IsOddInteger(lastKept);
        }

        return Digits[kept] >= '5';
    }

    private DecimalDigits RoundUp(int kept)
    {
        // Nines at the end carry: 1.299 becomes 1.3, and 9.99 becomes 10.
        string head = Digits[..kept].TrimEnd('9');
        if (head.Length == 0)
        {
            return new DecimalDigits("1", Point + 1);
        }

        char raised = (char)(head[^1] + 1);
        return new DecimalDigits(head[..^1] + raised, Point);
    }

    private DecimalDigits RoundDown(int kept)
    {
        string head = Digits[..kept].TrimEnd('0');
        if (head.Length == 0)
        {
            return Zero;
        }

        return new DecimalDigits(head, Point);
    }
}
