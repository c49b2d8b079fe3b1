namespace DataSelect.Cli;

/// <summary>The script for each shell. It gets its candidates from <c>dsel completion words</c>.</summary>
internal static class CompletionScripts
{
    public const string Bash = """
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

    public const string Zsh = """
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

    public const string Fish = """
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

    public const string PowerShell = """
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
}
