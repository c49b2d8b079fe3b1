namespace DataSelect.Cli;

/// <summary>One command of <c>dsel</c>: its help, its flags, and the library calls that it makes.</summary>
internal interface ICommand
{
    string Name { get; }

    string Summary { get; }

    string Usage { get; }

    string Examples { get; }

    /// <summary>The flags that it takes, in the order in which its help lists them.</summary>
    List<Flag> FlagsTaken(Flags flags);

    /// <summary>Whether the operand at this position may be free text that starts with a dash.</summary>
    bool TakesText(int position) => false;

    /// <summary>Returns the exit status.</summary>
    int Run(Invocation call);
}
