namespace DataSelect.Cli;

/// <summary>One command of <c>dsel</c>: its help, its flags, and the library calls that it makes.</summary>
internal interface ICommand
{
    string Name { get; }

    string Summary { get; }

    string Usage { get; }

    string Examples { get; }

    List<Flag> Options(Flags flags);

    /// <summary>Whether the operand at this position may be free text that starts with a dash.</summary>
    bool TakesText(int position) => false;

    /// <summary>Returns the exit status.</summary>
    int Run(Invocation call);
}

internal static class CommandList
{
    public static ICommand[] All { get; } =
    [
        new SelectCommand(), new PutCommand(), new DeleteCommand(), new ConvertCommand(), new ValidateCommand(),
        new MergeCommand(), new DiffCommand(), new PatchCommand(), new PathsCommand(), new EvalCommand(), new CompletionCommand(),
    ];

    public static ICommand Default => All[0];
}
