using System.Text;

namespace DataSelect.Templates;

/// <summary>How a block of a template ended.</summary>
internal enum Flow
{
    Next,
    Continue,
    Break,
}

/// <summary>Writes a part of a template. Here and below, a null node is a missing value.</summary>
internal delegate Flow Block(Node? dot, Rendering rendering);

/// <summary>Computes an operand or a pipeline.</summary>
internal delegate Node? Operand(Node? dot, Rendering rendering);

/// <summary>One filling-in of a template.</summary>
internal sealed record Rendering(Node Root, bool IsFirst, bool IsLast, Node?[] Variables, StringBuilder Output, Limits Limits)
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

    public static string Show(Node? value) => value?.ToString() ?? "<no value>";

    public void Write(string text)
    {
        if (Output.Append(text).Length > Limits.MaxDocumentBytes / 2)
        {
            throw new LimitException("the template's output is larger than the size limit (--max-size)");
        }
    }
}
