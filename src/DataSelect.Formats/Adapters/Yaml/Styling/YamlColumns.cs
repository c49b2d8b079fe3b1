using System.Text;

namespace DataSelect.Formats;

/// <summary>Moves copied text to another column.</summary>
internal static class YamlColumns
{
    /// <summary>Indents all lines but the first by so many spaces more, or fewer.</summary>
    public static string Shift(string text, int columns)
    {
        StringBuilder shifted = new(text.Length);
        for (int i = 0; i < text.Length; i++)
        {
            shifted.Append(text[i]);
            bool endsLine = text[i] is '\n' or '\r';
            if (!endsLine || text.AsSpan(i + 1) is [] or ['\n' or '\r', ..])
            {
                continue;
            }

            shifted.Append(' ', Math.Max(0, columns));
            for (int dropped = 0; dropped < -columns && i + 1 < text.Length && text[i + 1] == ' '; dropped++)
            {
                i++;
            }
        }

        return shifted.ToString();
    }
}
