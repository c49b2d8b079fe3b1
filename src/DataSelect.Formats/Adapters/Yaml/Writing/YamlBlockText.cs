using System.Text;

namespace DataSelect.Formats;

/// <summary>The spelling of a string as a <c>|</c> or <c>&gt;</c> block scalar.</summary>
internal static class YamlBlockText
{
    /// <summary>The header states the indentation in one digit.</summary>
    public const int DeepestStatedIndent = 9;

    /// <summary>Whether a block scalar can hold the text.</summary>
    public static bool CanHold(string text)
    {
        if (text.AsSpan().Trim('\n').IsEmpty || !text.All(IsAllowed))
        {
            return false;
        }

        // Lines of only spaces are left to quotes, where they can be seen.
        return !text.Split('\n').Any(IsOnlySpaces);
    }

    /// <summary>A block scalar, from its header to the end of its last line.</summary>
    /// <param name="text">Text for which <see cref="CanHold"/> is true.</param>
    /// <param name="prefersFolded">Whether to use <c>&gt;</c> if no line is indented.</param>
    /// <param name="parentIndent">The column of its key or dash.</param>
    /// <param name="indent">The column of its lines.</param>
    /// <param name="newLine">What to end each line but the last with.</param>
    public static string Spell(string text, bool prefersFolded, int parentIndent, int indent, string newLine)
    {
        string body = text.EndsWith('\n') ? text[..^1] : text;
        string[] lines = body.Split('\n');
        bool isFolded = prefersFolded && !Array.Exists(lines, line => IsIndented(line));
        StringBuilder block = new(isFolded ? ">" : "|");

        // A reader takes the indentation from the first line of text, unless the header states it.
        if (IsIndented(text.AsSpan().TrimStart('\n')))
        {
            indent = Math.Min(indent, parentIndent + DeepestStatedIndent);
            block.Append(indent - parentIndent);
        }

        block.Append(ChompingIndicator(text));
        AppendLines(block, lines, isFolded, indent, newLine);
        return block.ToString();
    }

    public static bool IsAllowed(char character) => character is '\n' or '\t' || YamlScalarText.IsPrintable(character);

    /// <summary>What tells a reader to keep all the final line ends, one of them, or none.</summary>
    public static string ChompingIndicator(string text) => text switch
    {
        [.., '\n', '\n'] => "+",
        [.., '\n'] => "",
        _ => "-",
    };

    private static bool IsOnlySpaces(string line) => line.Length > 0 && line.AsSpan().Trim(" \t").IsEmpty;

    private static bool IsIndented(ReadOnlySpan<char> line) => line is [' ' or '\t', ..];

    private static void AppendLines(StringBuilder block, string[] lines, bool isFolded, int indent, string newLine)
    {
        bool followsText = false;
        foreach (string line in lines)
        {
            block.Append(newLine);
            if (line.Length == 0)
            {
                continue;
            }

            // Folding takes away one line end between two lines of text.
            if (isFolded && followsText)
            {
                block.Append(newLine);
            }

            block.Append(' ', indent).Append(line);
            followsText = true;
        }
    }
}
