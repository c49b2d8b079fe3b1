using System.Text;

namespace DataSelect.Fuzz;

/// <summary>What can be fuzzed. A check throws when its input breaks a promise.</summary>
internal static class Targets
{
    /// <summary>Input whose format must be told from its content.</summary>
    public const string Detection = "detection";

    public static IReadOnlyList<string> Names { get; } =
    [
        "selector", "jsonpath", "expression", "template",
        "json", "yaml", "toml", "xml", "csv", "env", "ini", "properties", "hcl", "logfmt", "headers", "markdown",
        Detection,
    ];

    public static void Check(string target, byte[] input)
    {
        string text = Encoding.UTF8.GetString(input);
        switch (target)
        {
            case "selector":
                QueryChecks.CheckSelector(text);
                break;
            case "jsonpath":
                QueryChecks.CheckSelector("$" + text);
                break;
            case "expression":
                QueryChecks.CheckExpression(text);
                break;
            case "template":
                QueryChecks.CheckTemplate(text);
                break;
            case Detection:
                DocumentChecks.Check(input, format: null);
                break;
            default:
                DocumentChecks.Check(input, DataFile.Formats.Get(target));
                break;
        }
    }

    /// <summary>Checks one saved input, prints what is wrong with it, and returns whether it passes.</summary>
    public static bool Replay(string target, string file)
    {
        try
        {
            Check(target, File.ReadAllBytes(file));
            return true;
        }
        catch (Exception error)
        {
            Console.WriteLine($"{file}\n{error}\n");
            return false;
        }
    }
}
