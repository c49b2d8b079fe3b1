using System.Text.RegularExpressions;

namespace DataSelect.Formats;

/// <summary>
/// PHP's own settings go by their whole name, and sections are only headings. So <c>put date.timezone</c> must not
/// start a section <c>[date]</c>, and <c>put memory_limit</c> must not add a line that a later one overrides.
/// </summary>
internal static partial class IniGlobalNames
{
    /// <summary>Refuses a new key that the file has elsewhere under its whole name, if only commented out.</summary>
    public static void Check(Change change, EditContext context)
    {
        (string Name, Node Value)[] added = [.. change.Entries!.SelectMany(NewNamesIn)];
        if (added.Length == 0)
        {
            return;
        }

        Dictionary<string, NodePath> settings = SettingsInSections(context.Source);
        foreach ((string name, Node value) in added)
        {
            if (settings.TryGetValue(name, out NodePath? path))
            {
                throw new EditException($"PHP knows {path.Key} by its whole name; select it as '{path}'", value.Span);
            }
        }
    }

    private static IEnumerable<(string Name, Node Value)> NewNamesIn(EntryChange entry)
    {
        if (entry.New is not MapNode section)
        {
            return entry.Old is null ? [(entry.Key!, entry.New!)] : [];
        }

        return section
            .Where(key => entry.Old is not MapNode written || !written.ContainsKey(key.Key))
            .Select(key => ($"{entry.Key}.{key.Key}", key.Value));
    }

    private static Dictionary<string, NodePath> SettingsInSections(SourceText source)
    {
        Dictionary<string, NodePath> settings = new(StringComparer.OrdinalIgnoreCase);
        NodePath section = NodePath.Root;
        foreach (int line in source.Lines())
        {
            Match match = HeaderOrSetting().Match(source.Slice(line, source.LineEnd(line)));
            string key = match.Groups["key"].Value;
            if (match.Groups["section"].Success)
            {
                section = NodePath.Root.Append(match.Groups["section"].Value);
            }
            else if (match.Success && section != NodePath.Root)
            {
                settings[key] = section.Append(key);
            }
        }

        return settings;
    }

    [GeneratedRegex(@"^\s*(?:\[(?<section>[^\]]+)\]|;?(?<key>[\w.]+)\s*=)")]
    private static partial Regex HeaderOrSetting();
}
