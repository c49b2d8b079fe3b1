namespace DataSelect.Templates;

/// <summary>One <c>%</c> directive of a format, such as <c>%-8.2f</c>.</summary>
/// <param name="Letter">What to print the value as.</param>
/// <param name="Flags">Any of <c>-+# 0</c>.</param>
/// <param name="Width">The least number of characters.</param>
/// <param name="Precision">The digits of a number, or the most characters of a text.</param>
internal sealed record PrintfVerb(char Letter, string Flags, int Width, int? Precision)
{
    /// <summary>Whether <c>#</c> asks for the verb's other form, such as <c>0xff</c> for <c>ff</c>.</summary>
    public bool IsAlternate => Has('#');

    public bool HasPlus => Has('+');

    public bool HasSpace => Has(' ');

    public bool PadsWithZeros => Has('0') && !AlignsLeft;

    private bool AlignsLeft => Has('-');

    public string Sign(bool isNegative)
    {
        if (isNegative)
        {
            return "-";
        }

        if (HasPlus)
        {
            return "+";
        }

        if (HasSpace)
        {
            return " ";
        }

        return "";
    }

    /// <summary>Fills the width with spaces or, after the sign, with zeros.</summary>
    public string Pad(string text, string sign = "")
    {
        if (!PadsWithZeros)
        {
            return PadWithSpaces(sign + text);
        }

        string zeros = new('0', RoomBeside(sign + text));
        return sign + zeros + text;
    }

    public string PadWithSpaces(string text)
    {
        string spaces = new(' ', RoomBeside(text));
        if (AlignsLeft)
        {
            return text + spaces;
        }

        return spaces + text;
    }

    private bool Has(char flag) => Flags.Contains(flag, StringComparison.Ordinal);

    private int RoomBeside(string text) => Math.Max(0, Width - text.EnumerateRunes().Count());
}
