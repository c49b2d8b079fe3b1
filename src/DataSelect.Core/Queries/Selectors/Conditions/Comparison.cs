using System.Text.RegularExpressions;
using DataSelect.Plugins;

namespace DataSelect.Selectors;

/// <summary>An operator and its right side, ready to test values.</summary>
internal sealed class Comparison(string op, string right, bool quoted, Regex? pattern = null)
{
    // Null when the right side does not spell a number.
    private readonly string? _rightAsNumber = NumberText.IsDecimal(right) ? NumberText.Canonical(right) : null;

    // Few tests meet such a value, and the others should not pay for the pattern.
    private readonly Lazy<string?> _rightWithComma = new(() => CommaNumber.Canonical(right));

    public string Operator => op;

    public string Right => right;

    public bool Quoted => quoted;

    private string? RightAsAnyNumber => _rightAsNumber ?? _rightWithComma.Value;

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

        if (!quoted && OrderWithComma(scalar) is int order)
        {
            return order == 0;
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
        if (OrderWithComma(scalar) is int order)
        {
            return order;
        }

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

    // Null unless both sides are numbers, and one of them has a decimal comma that the scalar's place allows.
    private int? OrderWithComma(ScalarNode scalar)
    {
        if ((scalar.Hints & NodeHints.DecimalComma) == 0 || RightAsAnyNumber is not { } rightNumber)
        {
            return null;
        }

        string text = scalar.Text;
        if (CommaNumber.Canonical(text) is { } number)
        {
            return NumberText.Compare(number, rightNumber);
        }

        bool rightHasComma = _rightAsNumber is null;
        if (rightHasComma && NumberText.IsDecimal(text))
        {
            return NumberText.Compare(NumberText.Canonical(text), rightNumber);
        }

        return null;
    }
}
