using DataSelect.Plugins;

namespace DataSelect;

/// <summary>One place at which two values differ.</summary>
/// <param name="Path">The place.</param>
/// <param name="Before">What the first has there, or null when it has nothing.</param>
/// <param name="After">What the second has there, or null when it has nothing.</param>
public sealed record Difference(NodePath Path, Node? Before, Node? After)
{
    /// <summary>A <c>- PATH: OLD</c> line, a <c>+ PATH: NEW</c> line, or both, each with its line end.</summary>
    public override string ToString() => Line('-', Before) + Line('+', After);

    private string Line(char sign, Node? value)
    {
        if (value is null)
        {
            return "";
        }

        string json = JsonText.ToString(value, JsonStyle.Lenient);
        bool tagsDiffer = Before?.Tag != After?.Tag;
        if (tagsDiffer && value.Tag is not null)
        {
            return $"{sign} {Path}: {value.Tag} {json}\n";
        }

        return $"{sign} {Path}: {json}\n";
    }
}
