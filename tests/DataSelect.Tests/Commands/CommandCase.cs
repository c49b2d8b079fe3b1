using Tomlyn;
using Tomlyn.Model;

namespace DataSelect.Tests;

/// <summary>One <c>[[case]]</c> of a table in tests/cases or tests/system.</summary>
internal sealed class CommandCase(string tableName, TomlTable fields)
{
    public string Name => $"{tableName}/{fields["name"]}";

    /// <summary><c>run</c>: the script.</summary>
    public string Script => (string)fields["run"];

    /// <summary><c>needs</c>: in tests/system, a script that fails where the case cannot run.</summary>
    public string Need => (string)fields["needs"];

    /// <summary><c>files</c>: what the folder holds at the start.</summary>
    public Dictionary<string, string> FilesBefore => Files("files");

    /// <summary><c>after</c>: the files that change. All the others must stay as they were.</summary>
    public Dictionary<string, string> FilesAfter =>
        Files("after").UnionBy(FilesBefore, file => file.Key).ToDictionary();

    /// <summary><c>exit</c>: the status, if it is not 0.</summary>
    public long Status => Field("exit", 0L);

    /// <summary><c>out</c>: exactly what is printed.</summary>
    public string Output => Field("out", "");

    /// <summary><c>err</c>: phrases that standard error must hold, in any letter case.</summary>
    public IEnumerable<string> ErrorPhrases => Field("err", new TomlArray()).Cast<string>();

    /// <summary>The cases of all the tables in a folder, by their names.</summary>
    public static Dictionary<string, CommandCase> ReadFolder(string folder) =>
        Directory.GetFiles(Repository.PathOf(folder), "*.toml").SelectMany(ReadFile).ToDictionary(each => each.Name);

    private static IEnumerable<CommandCase> ReadFile(string path)
    {
        string tableName = Path.GetFileNameWithoutExtension(path);
        TomlTable root = TomlSerializer.Deserialize<TomlTable>(File.ReadAllText(path))!;
        return ((TomlTableArray)root["case"]).Select(fields => new CommandCase(tableName, fields));
    }

    private Dictionary<string, string> Files(string key) =>
        Field(key, new TomlTable()).ToDictionary(file => file.Key, file => (string)file.Value);

    private T Field<T>(string key, T fallback) => fields.TryGetValue(key, out object? value) ? (T)value : fallback;
}
