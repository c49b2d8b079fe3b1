using System.Text;

namespace DataSelect.Templates;

/// <summary>How a block of a template ended.</summary>
internal enum Flow
{
    Next,
    Continue,
    Break,
}

/// <summary>Writes a part of a template. Throughout templates, a null node is a missing value.</summary>
internal delegate Flow Block(Node? dot, Rendering rendering);

/// <summary>Computes an operand or a pipeline.</summary>
internal delegate Node? Operand(Node? dot, Rendering rendering);

/// <summary>One filling-in of a template.</summary>
internal sealed record Rendering(
    Node Root,
    bool IsFirst,
    bool IsLast,
    Node?[] Variables,
    StringBuilder Output,
    Limits Limits)
{
    public void Write(string text)
    {
        Output.Append(text);
        if (Output.Length > Limits.MaxDocumentBytes / sizeof(char))
        {
            throw new LimitException("the template's output is larger than the size limit (--max-size)");
        }
    }
}
