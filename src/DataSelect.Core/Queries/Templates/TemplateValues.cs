namespace DataSelect.Templates;

/// <summary>How a template tests and prints a value, which may be missing.</summary>
internal static class TemplateValues
{
    /// <summary>Go's idea of truth: everything but false, zero, null, a missing value and what is empty.</summary>
    public static bool IsTrue(Node? value) => value switch
    {
        null or { Kind: NodeKind.Null } => false,
        ScalarNode { Kind: NodeKind.Boolean } flag => flag.IsTrue,
        ScalarNode { Kind: NodeKind.Number } number => number.ToDouble() != 0,
        ScalarNode text => text.Text.Length > 0,
        _ => !Children.Of(value).IsEmpty,
    };

    /// <summary>The value as an action prints it.</summary>
    public static string Show(Node? value) => value?.ToString() ?? "<no value>";

    /// <summary>The value as a function takes it for text. Null and a missing value are empty.</summary>
    public static string TextOf(Node? value)
    {
        if (value is null or { Kind: NodeKind.Null })
        {
            return "";
        }

        return value.ToString();
    }

    /// <summary>The value as an error names it.</summary>
    public static string Describe(Node? value) => value?.Describe() ?? "a missing value";
}
