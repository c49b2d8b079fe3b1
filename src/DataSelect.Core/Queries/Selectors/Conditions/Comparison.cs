using System.Text.RegularExpressions;

namespace DataSelect.Selectors;

/// <summary>An operator and its right side, ready to test values.</summary>
internal sealed class Comparison(string op, string right, bool quoted, Regex? pattern = null)
{
    // Null when the right side does not spell a number.
    private readonly string? _rightAsNumber = NumberText.IsDecimal(right) ? NumberText.Canonical(right) : null;

    public string Operator => op;

    public string Right => right;

    public bool Quoted => quoted;

    public bool Accepts(Node node)
    {
        // A map or list has no text to compare: it only differs from everything.
        if (Elements.TextOf(node) is not { } scalar)
        {
            return op == "!=";
        }

        return op switch
        {
            "=" => IsEqual(scalar),
            "!=" => !IsEqual(scalar),
            "~=" => pattern!.IsMatch(scalar.Text),
            "<" => Order(scalar) < 0,
            "<=" => Order(scalar) <= 0,
            ">" => Order(scalar) > 0,
            _ => Order(scalar) >= 0,
        };
    }

    private bool IsEqual(ScalarNode scalar)
    {
        if (scalar.TextEquals(right))
        {
            return true;
        }

        // Anything but a string may be the same value in another spelling.
        return scalar.Kind switch
        {
            NodeKind.String => false,
            NodeKind.Number => IsSameNumber(scalar),
            _ => scalar.CanonicalText == right,
        };
    }

    private bool IsSameNumber(ScalarNode number) =>
        _rightAsNumber is not null && NumberText.Compare(number.CanonicalText, _rightAsNumber) == 0;

    // Two numbers are ordered by value, and anything else as text. Null is for NaN, which is in no order.
    private int? Order(ScalarNode scalar)
    {
        string text = scalar.CanonicalText;
        if (_rightAsNumber is null || (scalar.Kind != NodeKind.Number && !NumberText.IsDecimal(text)))
        {
            return string.CompareOrdinal(text, right);
        }

        if (text == "NaN")
        {
            return null;
        }

        return NumberText.Compare(NumberText.Canonical(text), _rightAsNumber);
    }
}
