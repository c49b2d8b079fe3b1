using System.Text;

namespace DataSelect.Formats;

/// <summary>Moves lines of YAML sideways, which keeps their meaning as long as all move alike.</summary>
internal static class YamlTextLines
{
    public static string[] Split(string text) => text.Split(["\r\n", "\n", "\r"], StringSplitOptions.None);

    public static int IndentOf(string line) => line.Length - line.AsSpan().TrimStart(' ').Length;

    public static bool IsBlank(string line) => line.AsSpan().Trim(" \t").IsEmpty;

    public static bool IsComment(string line) => line.AsSpan().TrimStart(" \t") is ['#', ..];

    /// <summary>Joins lines, moving what stands in one column to another. A comment left of it stays left.</summary>
    public static string Shift(ReadOnlySpan<string> lines, int from, int to, string newLine)
    {
        StringBuilder shifted = new();
        for (int i = 0; i < lines.Length; i++)
        {
            if (i > 0)
            {
                shifted.Append(newLine);
            }

            string line = lines[i];
            int indent = IndentOf(line);
            if (line.Length > 0)
            {
                shifted.Append(' ', NewIndent(indent, from, to)).Append(line.AsSpan(indent));
            }
        }

        return shifted.ToString();
    }

    private static int NewIndent(int indent, int from, int to)
    {
        // Lines that were commented out at the margin stay there.
        if (indent == 0 && from > 0)
        {
            return 0;
        }

        return Math.Max(0, indent + to - from);
    }
}
