namespace DataSelect.Cli;

/// <summary>Prints a shell's completion script, which calls back with the words typed so far to get its candidates.</summary>
internal sealed class CompletionCommand : ICommand
{
    /// <summary>The operand with which the scripts call back.</summary>
    public const string Callback = "words";

    private const string Bash = """
        _dsel() {
          local candidate
          COMPREPLY=()
          while IFS= read -r candidate; do
            [[ ${COMP_WORDS[COMP_CWORD]} == [\"\']* ]] || printf -v candidate %q "$candidate"
            COMPREPLY+=("$candidate")
          done < <(dsel completion words -- "$COMP_CWORD" "${COMP_WORDS[@]}" 2> /dev/null)
          [[ ${COMPREPLY[0]} != .* ]] || compopt -o nospace 2> /dev/null
          return 0
        }
        complete -o default -F _dsel dsel
        """;

    private const string Zsh = """
        #compdef dsel
        _dsel() {
          local -a candidates
          candidates=(${(f)"$(dsel completion words -- $((CURRENT - 1)) "${words[@]}" 2> /dev/null)"})
          if [[ $candidates[1] == .* ]]; then
            compadd -S '' -a candidates
          else
            compadd -a candidates || _files
          fi
        }
        if [[ $funcstack[1] == _dsel ]]; then _dsel "$@"; else compdef _dsel dsel; fi
        """;

    private const string Fish = """
        function __dsel_candidates
          set -l before (commandline -opc)
          set -l current (commandline -ct)
          set -l after (commandline -op)
          set -e after[1..(count $before)]
          test -n "$current"; and set -e after[1]
          dsel completion words -- (count $before) $before "$current" $after 2> /dev/null
        end
        complete -c dsel -a '(__dsel_candidates)'
        """;

    private const string PowerShell = """
        Register-ArgumentCompleter -Native -CommandName dsel -ScriptBlock {
          param($word, $command, $cursor)
          $before = @($command.CommandElements | Where-Object { $_.Extent.EndOffset -lt $cursor } | ForEach-Object { $_.Extent.Text })
          $after = @($command.CommandElements | Where-Object { $_.Extent.StartOffset -gt $cursor } | ForEach-Object { $_.Extent.Text })
          $current = if ($word) { $word } else { "''" }
          dsel completion words '--' $before.Count @before $current @after 2> $null | ForEach-Object {
            $text = if ($_ -match '^[\w.-]+$') { $_ } else { "'" + ($_ -replace "['\u2018-\u201B]", '$0$0') + "'" }
            [System.Management.Automation.CompletionResult]::new($text, $_, 'ParameterValue', $_)
          }
        }
        """;

    public string Name => "completion";

    public string Summary => "Print the completion script for a shell";

    public string Usage => "dsel completion bash|zsh|fish|powershell";

    public string Examples => """
        source <(dsel completion bash)
        dsel completion fish > ~/.config/fish/completions/dsel.fish
        dsel completion powershell | Out-String | Invoke-Expression
        """;

    public List<Flag> Options(Flags flags) => [];

    public int Run(Invocation call) => call.Terminal.Print(call.Take("the shell") switch
    {
        "bash" => Bash + "\n",
        "zsh" => Zsh + "\n",
        "fish" => Fish + "\n",
        "powershell" or "pwsh" => PowerShell + "\n",
        Callback when int.TryParse(call.Take("the position"), out int position) && position > 0 =>
            string.Concat(new Completer(call.Flags, new TypedLine(call.Operands, position)).Candidates().Select(candidate => candidate + "\n")),
        _ => throw new UsageException("the shells are bash, zsh, fish and powershell"),
    });
}
