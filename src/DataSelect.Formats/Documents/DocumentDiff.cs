using System.Globalization;
using System.Text;

namespace DataSelect.Formats;

/// <summary>Names the files of a diff so that <c>git apply</c> and <c>patch -p0</c> both find the right ones.</summary>
internal static class DocumentDiff
{
    public static string Of(IEnumerable<DataDocument> documents, SaveOptions options)
    {
        HashSet<(FileIdentity, string)> seen = [];
        List<Part> parts = [];
        foreach (DataDocument document in documents)
        {
            bool isRepeat = document.Target is { } target && !seen.Add(target.Entry);
            string hunks = isRepeat ? "" : document.Hunks(options);
            if (hunks.Length > 0)
            {
                parts.Add(new Part(document, PathOf(document), hunks));
            }
        }

        // git drops the first folder of every name unless it meets one without any, so "./" goes before all or none.
        bool hasFolders = parts.Exists(part => part.Path?.Contains('/', StringComparison.Ordinal) == true);
        StringBuilder diff = new();
        foreach (Part part in parts)
        {
            string name = Spell(part.Path is null ? part.Document.Name : (hasFolders ? "./" : "") + part.Path);
            string oldName = part.Document.Saved is null ? "/dev/null" : name;
            diff.Append("--- ").Append(oldName).Append("\n+++ ").Append(name).Append('\n').Append(part.Hunks);
        }

        return diff.ToString();
    }

    // Neither program follows a link, so the name is that of the file which saving would replace.
    private static string? PathOf(DataDocument document)
    {
        if (document.Target is not { EndsInLink: false } target)
        {
            return null;
        }

        string path = target.RelativePath();
        return path.StartsWith("./", StringComparison.Ordinal) ? path[2..] : path;
    }

    private static string Spell(string name)
    {
        bool needsQuotes = name.StartsWith(' ') || name.EndsWith(' ') || name.Any(NeedsEscape);
        if (needsQuotes)
        {
            return $"\"{string.Concat(name.Select(Escape))}\"";
        }

        // Without the tab, patch would end the name at its first space.
        return name.Contains(' ', StringComparison.Ordinal) ? name + "\t" : name;
    }

    private static bool NeedsEscape(char character) => char.IsControl(character) || character is '"' or '\\';

    // Both read C's octal escapes, one for each byte.
    private static string Escape(char character)
    {
        if (!NeedsEscape(character))
        {
            return character.ToString(CultureInfo.InvariantCulture);
        }

        return string.Concat(Encoding.UTF8.GetBytes([character]).Select(unit => "\\" + Convert.ToString(unit, 8).PadLeft(3, '0')));
    }

    private sealed record Part(DataDocument Document, string? Path, string Hunks);
}
