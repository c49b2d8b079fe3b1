using DataSelect.Plugins;

namespace DataSelect.Cli;

internal sealed class PathsCommand : ICommand
{
    public string Name => "paths";

    public string Summary => "List the selector and value of every leaf, or the selector of one line";

    public string Usage => "dsel paths [FILE]";

    public string Examples => """
        dsel paths values.yaml | grep -i port
        dsel paths --line 12 --style pointer values.yaml
        """;

    public List<Flag> Options(Flags flags) => [flags.Line, flags.Style, flags.Out, flags.Color, flags.NoColor, .. flags.Documents, .. flags.Reading];

    public int Run(Invocation call)
    {
        Func<NodePath, string> spell = Speller(call);
        Node root = call.TakeInputs() is [Input one] ? one.Load().Root : throw new UsageException("paths takes one input");
        JsonStyle style = new() { NonFinite = number => number.CanonicalText };
        IEnumerable<string> lines = call.Number(call.Flags.Line, 1) is int line
            ? [spell(NodePaths.AtLine(root, line).Path)]
            : NodePaths.Leaves(root).Select(leaf => $"{spell(leaf.Path)} = {JsonText.ToString(leaf.Node, style)}");
        Destination.WriteText(call, lines.Select(text => text + "\n"));
        return ExitStatus.Done;
    }

    public static Func<NodePath, string> Speller(Invocation call) => call.Text(call.Flags.Style) switch
    {
        null or "selector" => path => path.ToString(),
        "jsonpath" => path => path.ToJsonPath(),
        "pointer" => path => path.ToPointer(),
        _ => throw new UsageException("--style takes selector, jsonpath or pointer"),
    };
}
