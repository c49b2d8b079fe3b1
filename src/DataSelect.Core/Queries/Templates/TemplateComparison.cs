namespace DataSelect.Templates;

/// <summary>Equality and order, for <c>eq</c>, <c>lt</c> and their kin.</summary>
internal static class TemplateComparison
{
    public static bool AreEqual(Node? left, Node? right)
    {
        if (CompareAsNumbers(left, right) is int order)
        {
            return order == 0;
        }

        return Node.DeepEquals(left ?? Node.Null, right ?? Node.Null);
    }

    public static bool EqualsAny(Node? value, ReadOnlySpan<Node?> others)
    {
        foreach (Node? other in others)
        {
            if (AreEqual(value, other))
            {
                return true;
            }
        }

        return false;
    }

    /// <exception cref="EvaluationException">The values are neither two numbers nor two texts.</exception>
    public static int Compare(Node? left, Node? right)
    {
        if (CompareAsNumbers(left, right) is int order)
        {
            return order;
        }

        if (AsText(left) is { } leftText && AsText(right) is { } rightText)
        {
            return string.CompareOrdinal(leftText.CanonicalText, rightText.CanonicalText);
        }

        throw new EvaluationException(
            $"{TemplateValues.Describe(left)} cannot be compared with {TemplateValues.Describe(right)}");
    }

    // Beside a number, text that spells one counts as one, since CSV, XML and .env have nothing else.
    private static int? CompareAsNumbers(Node? left, Node? right)
    {
        if (left?.Kind != NodeKind.Number && right?.Kind != NodeKind.Number)
        {
            return null;
        }

        if (DigitsOf(left) is { } leftDigits && DigitsOf(right) is { } rightDigits)
        {
            return NumberText.Compare(leftDigits, rightDigits);
        }

        return null;
    }

    private static string? DigitsOf(Node? value)
    {
        if (value is not ScalarNode scalar)
        {
            return null;
        }

        if (scalar.Kind == NodeKind.Number || NumberText.IsDecimal(scalar.Text))
        {
            return NumberText.Canonical(scalar.Text);
        }

        return null;
    }

    private static ScalarNode? AsText(Node? value)
    {
        if (value is ScalarNode { Kind: NodeKind.String or NodeKind.Date } text)
        {
            return text;
        }

        return null;
    }
}
