namespace DataSelect.Cli;

internal static class CommandList
{
    /// <summary>In the order in which the help lists them, with the default first.</summary>
    public static ICommand[] All { get; } =
    [
        new SelectCommand(),
        new PutCommand(),
        new DeleteCommand(),
        new ConvertCommand(),
        new ValidateCommand(),
        new MergeCommand(),
        new DiffCommand(),
        new PatchCommand(),
        new PathsCommand(),
        new EvalCommand(),
        new CompletionCommand(),
    ];

    /// <summary>The command that runs when none is named.</summary>
    public static ICommand Default => All[0];
}
