using System.Text.RegularExpressions;

namespace DataSelect.Selectors;

/// <summary>An operator and its right side, ready to test values.</summary>
internal sealed class Comparison(string op, string right, bool quoted, Regex? pattern)
{
    private readonly string? _number = NumberText.IsDecimal(right) ? NumberText.Canonical(right) : null;

    public string Operator => op;

    public string Right => right;

    public bool Quoted => quoted;

    public bool Accepts(Node node)
    {
        if (Elements.TextOf(node) is not { } scalar)
        {
            return op == "!=";
        }

        return op switch
        {
            "=" => IsEqual(scalar),
            "!=" => !IsEqual(scalar),
            "~=" => pattern!.IsMatch(scalar.Text),
            _ => Order(scalar) is int order && op switch { "<" => order < 0, "<=" => order <= 0, ">" => order > 0, _ => order >= 0 },
        };
    }

    private bool IsEqual(ScalarNode scalar) => scalar.TextEquals(right) || scalar.Kind switch
    {
        NodeKind.String => false,
        NodeKind.Number => _number is not null && NumberText.Compare(scalar.CanonicalText, _number) == 0,
        _ => scalar.CanonicalText == right,
    };

    private int? Order(ScalarNode scalar)
    {
        string text = scalar.CanonicalText;
        if (_number is null || (scalar.Kind != NodeKind.Number && !NumberText.IsDecimal(text)))
        {
            return string.CompareOrdinal(text, right);
        }

        return text == "NaN" ? null : NumberText.Compare(NumberText.Canonical(text), _number);
    }
}
