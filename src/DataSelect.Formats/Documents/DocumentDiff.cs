using System.Text;

namespace DataSelect.Formats;

/// <summary>Names the files of a diff so that <c>git apply</c> and <c>patch -p0</c> both find the right ones.</summary>
internal static class DocumentDiff
{
    private const string WorkingFolder = "./";
    private const string NoFile = "/dev/null";
    private const int OctalDigitsPerByte = 3;

    public static string Of(IEnumerable<DataDocument> documents, SaveOptions options)
    {
        List<Part> parts = ChangedParts(documents, options);

        // git drops the first folder of every name unless it meets one without any, so "./" goes before all or none.
        string prefix = parts.Exists(part => part.HasFolder) ? WorkingFolder : "";

        StringBuilder diff = new();
        foreach (Part part in parts)
        {
            string name = Spell(part.Name(prefix));
            string oldName = part.File.Saved is null ? NoFile : name;
            diff.Append("--- ").Append(oldName).Append('\n');
            diff.Append("+++ ").Append(name).Append('\n');
            diff.Append(part.Hunks);
        }

        return diff.ToString();
    }

    private static List<Part> ChangedParts(IEnumerable<DataDocument> documents, SaveOptions options)
    {
        HashSet<FolderEntry> seen = [];
        List<Part> parts = [];
        foreach (DataDocument document in documents)
        {
            DocumentFile file = document.File;
            if (file.Target is not null)
            {
                bool isNew = seen.Add(file.Target.Entry);
                if (!isNew)
                {
                    continue;
                }
            }

            string hunks = file.Hunks(options);
            if (hunks.Length > 0)
            {
                parts.Add(new Part(file, PathOf(file.Target), hunks));
            }
        }

        return parts;
    }

    // Neither program follows a link, so the name is that of the file which saving would replace.
    private static string? PathOf(FileTarget? target)
    {
        if (target is null || target.EndsInLink)
        {
            return null;
        }

        string path = target.RelativePath();
        if (path.StartsWith(WorkingFolder, StringComparison.Ordinal))
        {
            return path[WorkingFolder.Length..];
        }

        return path;
    }

    private static string Spell(string name)
    {
        bool needsQuotes = name.StartsWith(' ') || name.EndsWith(' ') || name.Any(NeedsEscape);
        if (needsQuotes)
        {
            return Quote(name);
        }

        // Without the tab, patch would end the name at its first space.
        if (name.Contains(' ', StringComparison.Ordinal))
        {
            return name + "\t";
        }

        return name;
    }

    private static bool NeedsEscape(char character) => char.IsControl(character) || character is '"' or '\\';

    // Both programs read C's octal escapes, one for each byte.
    private static string Quote(string name)
    {
        StringBuilder quoted = new("\"");
        foreach (char character in name)
        {
            if (!NeedsEscape(character))
            {
                quoted.Append(character);
                continue;
            }

            foreach (byte unit in Encoding.UTF8.GetBytes([character]))
            {
                string octal = Convert.ToString(unit, toBase: 8).PadLeft(OctalDigitsPerByte, '0');
                quoted.Append('\\').Append(octal);
            }
        }

        return quoted.Append('"').ToString();
    }

    /// <summary>One file's share of the diff. The path is null when no path leads to the file.</summary>
    private sealed record Part(DocumentFile File, string? Path, string Hunks)
    {
        public bool HasFolder => Path is not null && Path.Contains('/', StringComparison.Ordinal);

        public string Name(string prefix) => Path is null ? File.Name : prefix + Path;
    }
}
