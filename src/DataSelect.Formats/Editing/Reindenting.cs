using System.Text;

namespace DataSelect.Formats;

/// <summary>Fits the lines of transplanted text to their new place.</summary>
internal static class Reindenting
{
    /// <summary>Exchanges the indentation and the line ends of a text whose first line is not indented.</summary>
    /// <param name="text">The text of an entry or a value.</param>
    /// <param name="oldIndent">The indentation of the line on which it started.</param>
    /// <param name="place">The indentation and line end of the line on which it will start.</param>
    public static string Apply(string text, string oldIndent, LineBreak place) =>
        Apply(text, oldIndent, place, oldStep: "", newStep: "");

    /// <summary>Also exchanges each step of the indentation beyond that of the first line.</summary>
    public static string Apply(string text, string oldIndent, LineBreak place, string oldStep, string newStep)
    {
        string[] lines = text.Split(["\r\n", "\n", "\r"], StringSplitOptions.None);
        StringBuilder result = new(lines[0]);
        foreach (string line in lines.AsSpan(1))
        {
            result.Append(place.NewLine);
            if (line.Length == 0)
            {
                continue;
            }

            ReadOnlySpan<char> rest = line.AsSpan(line.AsSpan().CommonPrefixLength(oldIndent));
            result.Append(place.Indent);
            while (oldStep.Length > 0 && rest.StartsWith(oldStep))
            {
                result.Append(newStep);
                rest = rest[oldStep.Length..];
            }

            result.Append(rest);
        }

        return result.ToString();
    }
}
