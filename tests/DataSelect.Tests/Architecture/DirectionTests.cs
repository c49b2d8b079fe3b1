using System.Text.RegularExpressions;

namespace DataSelect.Tests;

/// <summary>Holds the source to the map in docs/architecture.md: each room touches only what it may.</summary>
public sealed partial class DirectionTests
{
    /// <summary>Stands for the folder of any one format.</summary>
    private const string Adapter = "Adapters/*";

    private const string Shared = "Adapters/Shared";

    private static readonly SourceFile[] Core = SourceFile.OfProject("DataSelect.Core");
    private static readonly SourceFile[] Formats = SourceFile.OfProject("DataSelect.Formats");

    /// <summary>The rooms of Formats, and the other rooms or single types that each may use.</summary>
    private static readonly Dictionary<string, string[]> MayUse = new()
    {
        [Shared] = [],
        ["Editing"] = [Shared],
        [Adapter] = [Shared, "Editing"],
        ["Storage"] = [],
        ["Input"] = [Adapter, Shared, "Storage", nameof(LoadOptions)],
        ["Output"] = [Adapter, Shared, "Documents"],
        ["Streams"] = [Adapter, Shared, "Storage", "Input", "Documents"],
        ["Documents"] = [Adapter, Shared, "Storage", "Input", "Output"],
    };

    [Fact]
    public void CoreNamesNoFormat()
    {
        IEnumerable<string> naming = Core.Where(file => FormatName().IsMatch(file.Code)).Select(file => file.Path);

        // These are jq's @csv and @tsv, which belong to its language and use no adapter.
        Assert.Equal(["Queries/Expressions/Builtins/AtEncodings.cs"], naming);
    }

    [Fact]
    public void CoreNeedsOnlyTheFramework()
    {
        string project = Repository.Read("src/DataSelect.Core/DataSelect.Core.csproj");

        Assert.DoesNotContain("<ProjectReference", project, StringComparison.Ordinal);
        Assert.DoesNotContain("<PackageReference", project, StringComparison.Ordinal);
    }

    [Fact]
    public void EveryRoomOfFormatsIsOnTheMap() =>
        Assert.Equal(MayUse.Keys.Order(), Formats.Select(KindOfRoom).Distinct().Order());

    [Fact]
    public void NoRoomOfFormatsUsesWhatItMayNot() => Assert.Empty(ForbiddenUses(Formats));

    [Fact]
    public void OnlyStorageCallsTheSystem()
    {
        IEnumerable<SourceFile> calling = Core.Concat(Formats).Where(file => NativeImport().IsMatch(file.Code));

        Assert.Equal(["Storage"], calling.Select(file => file.Room).Distinct());
    }

    [Theory]
    [InlineData("string key = TomlText.Key(name);", "TomlText of Adapters/Toml")]
    [InlineData("string key = DataSelect.Formats.TomlText.Key(name);", "TomlText of Adapters/Toml")]
    [InlineData("string link = \"http://\" + TomlText.Key(name);", "TomlText of Adapters/Toml")]
    [InlineData("void Use(DataDocument document) { }", "DataDocument of Documents")]
    [InlineData("using FileBatch batch = new();", "FileBatch of Storage")]
    [InlineData("EncodingSniffer? sniffer;", "EncodingSniffer of Input")]
    [InlineData("string diff = UnifiedDiff.Hunks(before, after);", "UnifiedDiff of Output")]
    [InlineData("// TomlText does the same.", null)]
    [InlineData("LineLayout? layout = YamlText.Of(Signs.None);", null)]
    public void AWrongTurnInAnAdapterIsFound(string code, string? used)
    {
        SourceFile probe = new("Adapters/Yaml/Probe.cs", code);

        string? found = ForbiddenUses([probe]).SingleOrDefault();

        Assert.Equal(used, found?.Replace($"{probe.Path} uses ", "", StringComparison.Ordinal));
    }

    private static IEnumerable<string> ForbiddenUses(SourceFile[] users)
    {
        ILookup<string, SourceFile> homes = Formats
            .SelectMany(file => file.Declared, (file, name) => (Name: name, File: file))
            .ToLookup(declaration => declaration.Name, declaration => declaration.File);

        foreach (SourceFile user in users)
        {
            foreach (string name in user.Used.Where(homes.Contains))
            {
                if (!homes[name].Any(home => IsAllowed(user, name, home)))
                {
                    yield return $"{user.Path} uses {name} of {homes[name].First().Room}";
                }
            }
        }
    }

    private static bool IsAllowed(SourceFile user, string name, SourceFile home)
    {
        string[] allowed = MayUse[KindOfRoom(user)];
        return user.Room == home.Room || allowed.Contains(KindOfRoom(home)) || allowed.Contains(name);
    }

    private static string KindOfRoom(SourceFile file)
    {
        bool isAdapter = file.Room != Shared && file.Room.StartsWith("Adapters/", StringComparison.Ordinal);
        return isAdapter ? Adapter : file.Room;
    }

    // JSON is missing because it is also the notation of values in queries and messages.
    [GeneratedRegex("""(?i:yaml|toml|xml|[ct]sv|hcl|logfmt|jsonl\b|"(ini|properties|headers)")|Ini(?![a-z])""")]
    private static partial Regex FormatName();

    [GeneratedRegex(@"\[(Library|Dll)Import\b")]
    private static partial Regex NativeImport();
}
