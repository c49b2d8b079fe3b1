namespace DataSelect.Cli;

/// <summary>Prints a shell's completion script, and answers that script when it asks for candidates.</summary>
internal sealed class CompletionCommand : ICommand
{
    // The scripts call back with "dsel completion words -- POSITION WORD...".
    private const string Callback = "words";

    public string Name => "completion";

    public string Summary => "Print the completion script for a shell";

    public string Usage => "dsel completion bash|zsh|fish|powershell";

    public string Examples => """
        source <(dsel completion bash)
        dsel completion fish > ~/.config/fish/completions/dsel.fish
        dsel completion powershell | Out-String | Invoke-Expression
        """;

    public List<Flag> FlagsTaken(Flags flags) => [];

    public int Run(Invocation call)
    {
        string shell = call.Take("the shell");
        IEnumerable<string> lines = shell switch
        {
            "bash" => [CompletionScripts.Bash],
            "zsh" => [CompletionScripts.Zsh],
            "fish" => [CompletionScripts.Fish],
            "powershell" or "pwsh" => [CompletionScripts.PowerShell],
            Callback => Candidates(call),
            _ => throw UnknownShell(),
        };

        call.Terminal.Print(string.Concat(lines.Select(line => line + "\n")));
        return ExitStatus.Done;
    }

    private static IEnumerable<string> Candidates(Invocation call)
    {
        string position = call.Take("the position");
        if (!int.TryParse(position, out int cursor) || cursor <= 0)
        {
            throw UnknownShell();
        }

        TypedLine line = new(call.Operands, cursor);
        return new Completer(call.Flags, line).Candidates();
    }

    private static UsageException UnknownShell() => new("the shells are bash, zsh, fish and powershell");
}
