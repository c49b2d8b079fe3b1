using System.Text.RegularExpressions;

namespace DataSelect.Readers;

/// <summary>Learns what systemd parsed from the complaints of <c>systemd-analyze verify</c>.</summary>
/// <remarks>
/// Its dump shows values after <c>%</c> specifiers are replaced. A complaint about a setting that takes one of a few
/// words shows the value as it was parsed, and one about an unknown key shows the key. No unit is ever started.
/// </remarks>
internal static partial class SystemdReader
{
    private static readonly Dictionary<string, string> KeysByDescription = new()
    {
        ["service type"] = "Type",
        ["service exit type"] = "ExitType",
        ["keyring mode"] = "KeyringMode",
    };

    public static RealReader Reader { get; } = new("systemd-analyze", Read);

    public static (string Before, string Middle, string After) Keys => ("Type", "ExitType", "KeyringMode");

    private static Reading[] Read(string folder, string[] files)
    {
        string[] command = ["systemd-analyze", "verify", "--man=no", .. files.Select(file => $"./{file}")];
        (_, string errors) = ChildProcess.Run(folder, command);
        ILookup<string, string> complaints = LocatedComplaint().Matches(errors)
            .ToLookup(match => match.Groups["file"].Value, match => match.Groups["text"].Value);
        return [.. files.Select(file => ToReading(complaints[file]))];
    }

    private static Reading ToReading(IEnumerable<string> complaints)
    {
        List<(string, string?)> entries = [];
        foreach (string complaint in complaints)
        {
            Match value = BadValue().Match(complaint);
            Match key = UnknownKey().Match(complaint);
            if (value.Success && KeysByDescription.TryGetValue(value.Groups["setting"].Value, out string? known))
            {
                entries.Add(($"Service.{known}", value.Groups["value"].Value));
            }
            else if (key.Success)
            {
                entries.Add(($"Service.{key.Groups["key"].Value}", null));
            }
            else
            {
                return Reading.Failure(complaint);
            }
        }

        return Reading.Of(entries);
    }

    [GeneratedRegex(@"^/.*?/(?<file>\d+\.service):\d+: (?<text>.*)$", RegexOptions.Multiline)]
    private static partial Regex LocatedComplaint();

    [GeneratedRegex("^Failed to parse (?<setting>[a-z ]+), ignoring: (?<value>.*)$")]
    private static partial Regex BadValue();

    [GeneratedRegex(@"^Unknown key (name )?'(?<key>.*)' in section \W?Service")]
    private static partial Regex UnknownKey();
}
