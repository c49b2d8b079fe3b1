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

    public List<Flag> FlagsTaken(Flags flags) =>
        [flags.Line, flags.Style, flags.Out, flags.Color, flags.NoColor, .. flags.Documents, .. flags.Reading];

    public int Run(Invocation call)
    {
        Func<NodePath, string> spell = PathStyle.Read(call);
        Node root = call.TakeOnlyInput().Load().Root;

        if (call.Number(call.Flags.Line, least: 1) is int line)
        {
            NodePath path = NodePaths.AtLine(root, line).Path;
            ResultWriter.WriteText(call, spell(path) + "\n");
        }
        else
        {
            ResultWriter.WriteText(call, LeafLines(root, spell));
        }

        return ExitStatus.Done;
    }

    private static IEnumerable<string> LeafLines(Node root, Func<NodePath, string> spell)
    {
        // Values are shown as JSON, which by itself has no spelling for infinity or NaN.
        JsonStyle style = new() { NonFinite = number => number.CanonicalText };
        return NodePaths.Leaves(root).Select(leaf => $"{spell(leaf.Path)} = {JsonText.ToString(leaf.Node, style)}\n");
    }
}
