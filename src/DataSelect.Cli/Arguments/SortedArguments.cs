using System.CommandLine;

namespace DataSelect.Cli;

/// <summary>The command line sorted into the command, its flags and its operands, before System.CommandLine binds the flags.</summary>
/// <remarks>Left to itself the parser would take values such as <c>-server</c> for flags, and mistyped flags for selectors.</remarks>
internal sealed class SortedArguments
{
    private readonly Dictionary<string, Option> _known = [];
    private readonly List<(Option Flag, string? Value)> _flags = [];
    private readonly List<(int Position, string Text)> _doubtful = [];

    private SortedArguments(Flags flags)
    {
        foreach (Option option in CommandList.All.SelectMany(command => command.Options(flags)).Concat([flags.Help, flags.Version]).Distinct())
        {
            foreach (string name in option.Aliases.Append(option.Name))
            {
                _known[name] = option;
            }
        }
    }

    /// <summary>Null when no command is named.</summary>
    public ICommand? Command { get; private set; }

    public List<string> Operands { get; } = [];

    public static SortedArguments Sort(string[] args, Flags flags)
    {
        SortedArguments sorted = new(flags);
        Queue<string> rest = new(args);
        while (rest.TryDequeue(out string? argument) && argument != "--")
        {
            if (!sorted.TakeFlag(argument, rest))
            {
                sorted.TakeOperand(argument, flags);
            }
        }

        sorted.Operands.AddRange(rest);
        return sorted;
    }

    public bool Has(Option flag) => _flags.Exists(given => given.Flag == flag);

    /// <summary>The flags in the form that the parser binds. A flag that takes one value and is given twice has the later one.</summary>
    public string[] FlagsFor(Command parser)
    {
        ICommand command = Command ?? CommandList.Default;
        foreach ((int position, string text) in _doubtful.Where(each => !command.TakesText(each.Position) || each.Text.StartsWith("--", StringComparison.Ordinal)))
        {
            string? near = _known.Keys.Where(name => name.Length > 3 && text.Length > 3 && name[..4] == text[..4]).MaxBy(name => name.AsSpan().CommonPrefixLength(text));
            throw new UsageException($"unknown flag {text}; {(near is null ? "" : $"did you mean {near}? ")}{(command.TakesText(position) ? "a value that looks like a flag goes after --" : $"see dsel {command.Name} --help")}");
        }

        return _flags.Find(given => !parser.Options.Contains(given.Flag)).Flag is { } foreign
            ? throw new UsageException($"{command.Name} has no flag {foreign.Name}; see dsel {command.Name} --help")
            : [.. _flags.Where((given, index) => given.Flag.ValueType.IsArray || index == _flags.FindLastIndex(other => other.Flag == given.Flag))
                .SelectMany(given => given.Value is null ? [given.Flag.Name] : (string[])[given.Flag.Name, SafeValue.Wrap(given.Flag, given.Value)])];
    }

    private static bool TakesValue(Option flag) => flag.ValueType != typeof(bool);

    private void TakeOperand(string argument, Flags flags)
    {
        if (Command is null && Operands.Count == 0 && argument == "help")
        {
            _flags.Add((flags.Help, null));
        }
        else if (Command is not null || Operands.Count > 0 || (Command = Array.Find(CommandList.All, command => command.Name == argument)) is null)
        {
            if (argument is ['-', '-', >= 'a' and <= 'z', ..] or ['-', (>= 'a' and <= 'z') or (>= 'A' and <= 'Z')])
            {
                _doubtful.Add((Operands.Count, argument));
            }

            Operands.Add(argument);
        }
    }

    private bool TakeFlag(string argument, Queue<string> rest)
    {
        string[] parts = argument.Split('=', 2);
        if (argument == "-0" && Command is PutCommand)
        {
            return false;
        }

        if (_known.TryGetValue(parts[0], out Option? flag))
        {
            Add(flag, parts.ElementAtOrDefault(1), rest);
            return true;
        }

        // A bundle such as -mc or -mf FILE, or an attached format as in -wjson.
        if (argument is not ['-', not '-', _, ..] || !_known.TryGetValue(argument[..2], out flag))
        {
            return false;
        }

        if (flag.HelpName == "FORMAT" && DataFile.Formats.Any(format => format.Name == argument[2..]))
        {
            Add(flag, argument[2..], rest);
            return true;
        }

        Option?[] bundle = [.. argument.Skip(1).Select(letter => char.IsAsciiLetter(letter) ? _known.GetValueOrDefault($"-{letter}") : null)];
        bool isBundle = !bundle.Contains(null) && !bundle.SkipLast(1).Any(each => TakesValue(each!));
        Array.ForEach(isBundle ? bundle : [], each => Add(each!, null, rest));
        return isBundle;
    }

    private void Add(Option flag, string? attached, Queue<string> rest)
    {
        if (TakesValue(flag))
        {
            // A flag with two values, such as --arg NAME TEXT, is bound as if it were given twice.
            for (int taken = 0; taken <= flag.HelpName!.Count(char.IsWhiteSpace); taken++)
            {
                string? value = taken == 0 ? attached : null;
                _flags.Add((flag, value ?? (rest.TryDequeue(out string? next) ? next : throw new UsageException($"{flag.Name} needs a value: {flag.Name} {flag.HelpName}"))));
            }
        }
        else if (attached is null or "true")
        {
            _flags.Add((flag, null));
        }
        else if (attached != "false")
        {
            throw new UsageException($"{flag.Name} takes no value");
        }
    }
}

/// <summary>Carries text through the parser, which would otherwise look for flags and separators inside it.</summary>
internal static class SafeValue
{
    private const char Guard = '\'';

    public static string Wrap(Option flag, string value) => flag.ValueType == typeof(string) || flag.ValueType == typeof(string[]) ? Guard + value : value;

    public static string Unwrap(string value) => value[1..];
}
