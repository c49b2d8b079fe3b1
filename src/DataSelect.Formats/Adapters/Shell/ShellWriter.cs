namespace DataSelect.Formats;

/// <summary>Writes assignments that stay assignments, whatever the keys and values hold.</summary>
internal sealed class ShellWriter(ShellFormat format, WriteContext context)
{
    // Assigning these runs code (the numeric ones are evaluated as arithmetic), steers later commands, or is refused by the shell.
    private static readonly string[] SpecialNames =
    [
        "PATH", "IFS", "ENV", "CDPATH", "FPATH", "GLOBIGNORE", "EXECIGNORE", "SHELLOPTS", "POSIXLY_CORRECT", "PROMPT_COMMAND", "PS0", "PS1", "PS2", "PS3", "PS4", "MAILPATH", "MAILCHECK",
        "RANDOM", "SRANDOM", "SECONDS", "LINENO", "OPTIND", "HISTCMD", "HISTFILE", "EPOCHSECONDS", "EPOCHREALTIME", "UID", "EUID", "PPID", "GROUPS", "FUNCNAME", "PIPESTATUS", "DIRSTACK",
        "BASHOPTS", "BASHPID", "TMOUT", "_",
    ];

    private readonly HashSet<string> _taken = (HashSet<string>)(context.State ??= new HashSet<string>());

    public void Write(Node root)
    {
        string own = format.Prefix.EndsWith(format.Separator, StringComparison.Ordinal) ? format.Prefix[..^format.Separator.Length] : format.Prefix;
        if (root is ScalarNode)
        {
            WriteValue(own.Length > 0 ? own : "value", root);
            return;
        }

        WriteChildren(format.Prefix, root);
        if (own.Length > 0 && format.Name == "bash")
        {
            WriteArray(own, format.Prefix, root);
        }
    }

    private static string Sanitize(string name) =>
        (name is [>= '0' and <= '9', ..] ? "_" : "") + string.Concat(name.EnumerateRunes().Select(rune => rune.IsAscii && char.IsAsciiLetterOrDigit((char)rune.Value) ? (char)rune.Value : '_'));

    private void WriteChildren(string prefix, Node container)
    {
        Limits.EnsureStack();
        for (int i = 0; i < container.Children.Length; i++)
        {
            WriteValue(prefix + Flattening.KeyAt(container, i), container.Children[i]);
        }
    }

    private void WriteValue(string name, Node value)
    {
        WriteChildren(name + format.Separator, value);
        if (value is not ScalarNode && format.Name == "bash")
        {
            WriteArray(name, name + format.Separator, value);
        }
        else if (value.Children.IsEmpty)
        {
            context.Output.Write($"{Claim(name, value)}={Quote(value.PlainText, value)}\n");
        }
    }

    private void WriteArray(string name, string childPrefix, Node container)
    {
        Node[] children = [.. container.Children];
        if (!Array.TrueForAll(children, child => child is ScalarNode))
        {
            IEnumerable<string> names = Enumerable.Range(0, children.Length).Select(i => $"'{Sanitize(childPrefix + Flattening.KeyAt(container, i))}'");
            context.Output.Write(Array.Exists(children, child => child is ScalarNode) ? "" : $"{Claim(name, container)}=({string.Join(' ', names)})\n");
        }
        else if (container is MapNode map)
        {
            IEnumerable<string> entries = map.Select(entry => entry.Key.Length == 0
                ? throw context.CannotHold(entry.Value, "has an empty key, which a bash array cannot hold; -w shell can")
                : $"[{Quote(entry.Key, entry.Value)}]={Quote(entry.Value.PlainText, entry.Value)}");
            context.Output.Write($"declare -gA {Claim(name, map)}=({string.Join(' ', entries)})\n");
        }
        else
        {
            context.Output.Write($"{Claim(name, container)}=({string.Join(' ', children.Select(item => Quote(item.PlainText, item)))})\n");
        }
    }

    private string Claim(string wanted, Node value)
    {
        string name = Sanitize(wanted);
        return name.Length == 0 || SpecialNames.Contains(name) || name.Split('_') is ["BASH" or "LD" or "DYLD", _, ..]
            ? throw context.CannotHold(value, $"would set {(name.Length == 0 ? "a variable without a name" : name + ", which is the shell's own")}; --prefix gives it another name")
            : _taken.Add(name) ? name
            : throw context.CannotHold(value, $"would get the name {name}, which another value has; --separator may tell them apart");
    }

    private string Quote(string text, Node value) =>
        text.Contains('\0', StringComparison.Ordinal) ? throw context.CannotHold(value, "holds a NUL character, which a shell cannot") : ShellText.SingleQuote(text);
}
