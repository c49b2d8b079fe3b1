namespace DataSelect.Formats;

/// <summary>Spells new numbers so that YAML 1.1 and 1.2 both read them.</summary>
internal static class YamlNumberText
{
    /// <summary>A number keeps its own spelling as far as both allow.</summary>
    public static string Spell(ScalarNode number)
    {
        // YAML 1.1 has neither 0o17 nor -.5.
        string text = number.Text;
        bool isOnlyNew = text is ['0', 'o', ..] or ['-' or '+', '.', >= '0' and <= '9', ..];
        if (isOnlyNew || YamlSchema.KindOf(text) != NodeKind.Number)
        {
            text = number.CanonicalText;
        }

        return text switch
        {
            "NaN" => ".nan",
            "Infinity" => ".inf",
            "-Infinity" => "-.inf",
            ['0', 'x', ..] => text,
            _ => WithFullExponent(text),
        };
    }

    /// <summary>The number with the digits that it will be written with.</summary>
    public static ScalarNode Respell(ScalarNode number)
    {
        if (!number.Utf8.ContainsAny((byte)'e', (byte)'E') || YamlAsWritten.Scalar(number, inFlow: false) is not null)
        {
            return number;
        }

        string spelled = Spell(number);
        if (spelled == number.Text)
        {
            return number;
        }

        return (ScalarNode)ScalarNode.Create(NodeKind.Number, spelled).Annotate(default, NodeHints.None, number.Tag);
    }

    // YAML 1.1 takes 1e5 for a string. It wants a point, and a sign in the exponent.
    private static string WithFullExponent(string text)
    {
        int letter = text.AsSpan().IndexOfAny('e', 'E');
        if (letter < 0)
        {
            return text;
        }

        string digits = text[..letter];
        string exponent = text[(letter + 1)..];
        string point = digits.Contains('.', StringComparison.Ordinal) ? "" : ".0";
        string sign = exponent[0] is '+' or '-' ? "" : "+";
        return $"{digits}{point}{text[letter]}{sign}{exponent}";
    }
}
