using System.Text;

namespace DataSelect.Formats;

/// <summary>Which names a shell variable can have, and which of them data must never set.</summary>
internal static class ShellNames
{
    // Assigning these runs code (the numeric ones are evaluated as arithmetic), steers later commands, or is refused
    // by the shell.
    private static readonly string[] Reserved =
    [
        "PATH", "IFS", "ENV", "CDPATH", "FPATH", "GLOBIGNORE", "EXECIGNORE", "SHELLOPTS", "POSIXLY_CORRECT",
        "PROMPT_COMMAND", "PS0", "PS1", "PS2", "PS3", "PS4", "MAILPATH", "MAILCHECK", "RANDOM", "SRANDOM", "SECONDS",
        "LINENO", "OPTIND", "HISTCMD", "HISTFILE", "EPOCHSECONDS", "EPOCHREALTIME", "UID", "EUID", "PPID", "GROUPS",
        "FUNCNAME", "PIPESTATUS", "DIRSTACK", "BASHOPTS", "BASHPID", "TMOUT", "_",
    ];

    /// <summary>Puts <c>_</c> for each character that a name cannot have, and before a leading digit.</summary>
    public static string Sanitize(string wanted)
    {
        StringBuilder name = new(wanted.Length);
        if (wanted.Length > 0 && char.IsAsciiDigit(wanted[0]))
        {
            name.Append('_');
        }

        foreach (Rune rune in wanted.EnumerateRunes())
        {
            bool isAllowed = rune.IsAscii && char.IsAsciiLetterOrDigit((char)rune.Value);
            name.Append(isAllowed ? (char)rune.Value : '_');
        }

        return name.ToString();
    }

    public static bool IsReserved(string name) => Reserved.Contains(name) || HasReservedPrefix(name);

    // These families belong to bash and to the dynamic linkers.
    private static bool HasReservedPrefix(string name) =>
        name.StartsWith("BASH_", StringComparison.Ordinal)
        || name.StartsWith("LD_", StringComparison.Ordinal)
        || name.StartsWith("DYLD_", StringComparison.Ordinal);
}
