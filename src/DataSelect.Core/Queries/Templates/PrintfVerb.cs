namespace DataSelect.Templates;

/// <summary>One <c>%</c> directive of a format, such as <c>%-8.2f</c>.</summary>
/// <param name="Letter">What to print the value as.</param>
/// <param name="Flags">Any of <c>-+# 0</c>.</param>
/// <param name="Width">The least number of characters.</param>
/// <param name="Precision">The digits of a number, or the most characters of a text.</param>
internal sealed record PrintfVerb(char Letter, string Flags, int Width, int? Precision)
{
    public bool PadsWithZeros => Has('0') && !Has('-');

    public bool Has(char flag) => Flags.Contains(flag, StringComparison.Ordinal);

    public string Sign(bool isNegative)
    {
        if (isNegative)
        {
            return "-";
        }

        if (Has('+'))
        {
            return "+";
        }

        return Has(' ') ? " " : "";
    }

    /// <summary>Fills the width with spaces or, after the sign, with zeros.</summary>
    public string Pad(string text, string sign = "")
    {
        if (!PadsWithZeros)
        {
            return PadWithSpaces(sign + text);
        }

        return sign + new string('0', Missing(sign + text)) + text;
    }

    public string PadWithSpaces(string text)
    {
        string spaces = new(' ', Missing(text));
        return Has('-') ? text + spaces : spaces + text;
    }

    private int Missing(string text) => Math.Max(0, Width - text.EnumerateRunes().Count());
}
