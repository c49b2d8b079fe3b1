using System.Collections;

namespace DataSelect.Cli;

/// <summary>Gives an expression its variables, the environment, and the means to load files and to log.</summary>
internal static class EvalOptions
{
    public static EvaluationOptions Read(Invocation call)
    {
        // These flags describe the inputs, and not the other data that an expression reads.
        LoadOptions load = call.Settings.Load with
        {
            Format = null,
            DocumentIndex = null,
            MergeDocuments = false,
            CreateIfMissing = false,
        };

        return new EvaluationOptions
        {
            Variables = ReadVariables(call, load),
            Environment = ReadEnvironment(),
            LoadFile = path => LoadFile(call, path, load),
            Formats = load.Formats,
            Limits = load.Limits,
            Log = call.Terminal.Log,
            Warn = warning => call.Warn([warning]),
        };
    }

    private static MapNode ReadVariables(Invocation call, LoadOptions load)
    {
        List<KeyValuePair<string, Node>> variables = [];
        foreach ((string name, string text) in NamedValues(call, call.Flags.Arg))
        {
            variables.Add(new(name, text));
        }

        foreach ((string name, string json) in NamedValues(call, call.Flags.ArgJson))
        {
            LoadOptions strict = load with { Name = $"--argjson {name}", Strict = true };
            variables.Add(new(name, DataFile.Parse(json, JsonFormat.Default, strict).Root));
        }

        // As in jq, $ARGS holds them all once more.
        MapNode named = MapNode.Create(variables);
        MapNode args = MapNode.Empty.With("positional", ListNode.Empty).With("named", named);
        return named.With("ARGS", args);
    }

    // The texts of a flag with two values alternate between them.
    private static IEnumerable<(string Name, string Value)> NamedValues(Invocation call, Flag flag) =>
        call.Texts(flag).Chunk(2).Select(pair => (pair[0], pair[1]));

    private static MapNode ReadEnvironment()
    {
        List<KeyValuePair<string, Node>> variables = [];
        foreach (DictionaryEntry entry in Environment.GetEnvironmentVariables())
        {
            variables.Add(new((string)entry.Key, (string?)entry.Value));
        }

        return MapNode.Create(variables.OrderBy(variable => variable.Key, StringComparer.Ordinal));
    }

    private static Node LoadFile(Invocation call, string path, LoadOptions load)
    {
        DataDocument document = DataFile.Load(path, load);
        call.Warn(document.Warnings);
        return document.Root;
    }
}
