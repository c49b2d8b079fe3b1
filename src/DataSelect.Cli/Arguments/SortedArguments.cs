namespace DataSelect.Cli;

/// <summary>One use of a flag. A switch has an empty value.</summary>
internal sealed record GivenFlag(Flag Flag, string Value);

/// <summary>The command line sorted into the command, its flags and its operands, before System.CommandLine binds the flags.</summary>
/// <remarks>Left to itself the parser would take values such as <c>-server</c> for flags, and mistyped flags for selectors.</remarks>
internal sealed class SortedArguments
{
    private readonly Flags _known;
    private readonly string[] _words;
    private readonly List<GivenFlag> _given = [];
    private string? _mistyped;
    private int _next;

    public SortedArguments(string[] words, Flags flags)
    {
        (_words, _known) = (words, flags);
        while (NextWord() is { } word && word != "--")
        {
            if (!TakeFlag(word))
            {
                TakeOperand(word);
            }
        }

        while (NextWord() is { } operand)
        {
            Operands.Add(operand);
        }
    }

    /// <summary>Null when no command is named.</summary>
    public ICommand? Command { get; private set; }

    public List<string> Operands { get; } = [];

    public bool Has(Flag flag) => _given.Exists(given => given.Flag == flag);

    /// <exception cref="UsageException">A flag is unknown, belongs to another command, or has a wrong value.</exception>
    public FlagValues Bind()
    {
        ICommand command = Command ?? CommandList.Default;
        List<Flag> allowed = command.Options(_known);
        return _mistyped is not null ? throw new UsageException(_mistyped)
            : _given.Find(given => !allowed.Exists(flag => flag == given.Flag)) is { } foreign ? throw new UsageException($"{command.Name} has no flag {foreign.Flag.Name}; {Instead(foreign.Flag)}see dsel {command.Name} --help")
            : new FlagValues(command.Name, _given);
    }

    private string Instead(Flag flag) => Command is not EvalCommand ? "" : flag == _known.Null ? "jq's -n is --null-input; " : flag == _known.Selector ? "jq's -s is --slurp; " : "";

    private string? NextWord() => _next < _words.Length ? _words[_next++] : null;

    private void TakeOperand(string word)
    {
        if (Command is null && Operands.Count == 0 && word == "help")
        {
            _given.Add(new GivenFlag(_known.Help, ""));
        }
        else if (Command is not null || Operands.Count > 0 || (Command = Array.Find(CommandList.All, command => command.Name == word)) is null)
        {
            bool mayBeText = Command?.TakesText(Operands.Count) == true;
            if (word is ['-', '-', >= 'a' and <= 'z', ..] || (!mayBeText && word is ['-', (>= 'a' and <= 'z') or (>= 'A' and <= 'Z')]))
            {
                _mistyped ??= Unknown(word, mayBeText);
            }

            Operands.Add(word);
        }
    }

    private string Unknown(string word, bool mayBeText)
    {
        string? near = _known.All.SelectMany(flag => flag.Names).Where(name => name.Length > 3 && word.Length > 3 && name[..4] == word[..4]).MaxBy(name => name.AsSpan().CommonPrefixLength(word));
        return $"unknown flag {word}; {(near is null ? "" : $"did you mean {near}? ")}{(mayBeText ? "a value that looks like a flag goes after --" : $"see dsel {(Command ?? CommandList.Default).Name} --help")}";
    }

    private bool TakeFlag(string word)
    {
        if (word is not ['-', _, ..] || (word == "-0" && Command is PutCommand))
        {
            return false;
        }

        int equals = word.IndexOf('=', StringComparison.Ordinal);
        if (_known.Find(equals < 0 ? word : word[..equals]) is not { } flag)
        {
            return TakeShortForms(word);
        }

        Add(flag, equals < 0 ? null : word[(equals + 1)..]);
        return true;
    }

    // A bundle such as -mc or -mf FILE, or an attached format as in -wjson.
    private bool TakeShortForms(string word)
    {
        if (_known.Find(word[..2]) is { ValueName: "FORMAT" } flag && DataFile.Formats.Any(format => format.Name == word[2..]))
        {
            Add(flag, word[2..]);
            return true;
        }

        Flag?[] bundle = [.. word.Skip(1).Select(letter => char.IsAsciiLetter(letter) ? _known.Find($"-{letter}") : null)];
        bool isBundle = !bundle.Contains(null) && bundle.SkipLast(1).All(each => each!.Kind == FlagKind.Switch);
        Array.ForEach(isBundle ? bundle : [], each => Add(each!, null));
        return isBundle;
    }

    private void Add(Flag flag, string? attached)
    {
        string Value(string? given) => given ?? NextWord() ?? throw new UsageException($"{flag.Name} needs a value: {flag.Name} {flag.ValueName}");
        if (flag.Kind != FlagKind.Switch)
        {
            // A flag with two values, such as --arg NAME TEXT, is bound as if it were given twice.
            _given.Add(new GivenFlag(flag, Value(attached)));
            if (flag.ValueName.Contains(' ', StringComparison.Ordinal))
            {
                _given.Add(new GivenFlag(flag, Value(null)));
            }
        }
        else if (attached is null or "true")
        {
            _given.Add(new GivenFlag(flag, ""));
        }
        else if (attached != "false")
        {
            throw new UsageException($"{flag.Name} takes no value");
        }
    }
}
