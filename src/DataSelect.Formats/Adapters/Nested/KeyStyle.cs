namespace DataSelect.Formats;

/// <summary>How the steps to a value are spelled in one flat key.</summary>
/// <param name="Separator">What stands between two names.</param>
/// <param name="HasBrackets">Whether an index is <c>a[0]</c>, and not a name like any other.</param>
internal sealed record KeyStyle(string Separator, bool HasBrackets)
{
    public const string Dot = ".";
    public const string TwoUnderscores = "__";

    public static KeyStyle DotsAndBrackets { get; } = new(Dot, HasBrackets: true);

    public static KeyStyle Underscores { get; } = new(TwoUnderscores, HasBrackets: false);

    /// <summary>The key for a child of what <paramref name="prefix"/> stands for, which is empty at the top.</summary>
    public string Join(string prefix, string name, bool isIndex)
    {
        if (prefix.Length == 0)
        {
            return name;
        }

        return isIndex && HasBrackets ? $"{prefix}[{name}]" : prefix + Separator + name;
    }
}
