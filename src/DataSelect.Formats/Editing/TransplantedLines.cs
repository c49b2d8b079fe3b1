using System.Text;

namespace DataSelect.Formats;

/// <summary>Indents transplanted text for its new place, except where a line's blanks are part of a value.</summary>
/// <param name="text">The text, which was read again on its own.</param>
/// <param name="root">What it was read as.</param>
/// <param name="mayShift">Tells the scalars of several lines that mean the same at any indentation.</param>
internal sealed class TransplantedLines(SourceText text, Node root, Func<Node, bool>? mayShift = null)
{
    /// <summary>A line with other indentation in place of as much of the old as it has.</summary>
    public static string Shift(string line, string oldIndent, string indent) =>
        indent + line[line.AsSpan().CommonPrefixLength(oldIndent)..];

    /// <summary>The lines, joined by <paramref name="newLine"/>. The last gets no end.</summary>
    /// <param name="newLine">The line end of the new place.</param>
    /// <param name="fit">Spells a line that is neither blank nor inside a scalar, from its offset and text.</param>
    public string Fit(string newLine, Func<int, string, string> fit)
    {
        HashSet<int> verbatim = [];
        AddLinesInScalars(root, verbatim);

        StringBuilder result = new();
        for (int start = 0; start < text.Length; start = text.NextLine(start))
        {
            if (start > 0)
            {
                result.Append(newLine);
            }

            string line = text.Slice(start, text.LineEnd(start));
            bool staysAsItIs = verbatim.Contains(start) || text.IsBlankLine(start);
            result.Append(staysAsItIs ? line : fit(start, line));
        }

        return result.ToString();
    }

    private void AddLinesInScalars(Node node, HashSet<int> lines)
    {
        Limits.EnsureStack();
        foreach (Node child in node.Children)
        {
            AddLinesInScalars(child, lines);
        }

        SourceSpan span = node.Span;
        if (node is not ScalarNode || !text.SpansLines(span.Start, span.End) || mayShift?.Invoke(node) == true)
        {
            return;
        }

        for (int line = text.NextLine(span.Start); line < span.End; line = text.NextLine(line))
        {
            lines.Add(line);
        }
    }
}
