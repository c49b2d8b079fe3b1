namespace DataSelect.Cli;

/// <summary>The words of the command line, sorted into the command, its flags and its operands.</summary>
/// <remarks>
/// System.CommandLine only binds the flags afterwards. Left to itself it would take values such as <c>-server</c> for
/// flags, and mistyped flags for selectors.
/// </remarks>
internal sealed class SortedArguments
{
    private const string EndOfFlags = "--";

    private readonly Flags _flags;
    private readonly string[] _words;
    private readonly List<GivenFlag> _given = [];
    private int _next;

    // It is thrown only by Bind, so that --help works on a command line with a mistyped flag.
    private UsageException? _firstUnknownFlag;

    public SortedArguments(string[] words, Flags flags)
    {
        _words = words;
        _flags = flags;

        while (HasMoreWords)
        {
            string word = TakeWord();
            if (word == EndOfFlags)
            {
                break;
            }

            Sort(word);
        }

        while (HasMoreWords)
        {
            Operands.Add(TakeWord());
        }
    }

    /// <summary>Null when no command is named.</summary>
    public ICommand? Command { get; private set; }

    public List<string> Operands { get; } = [];

    private bool HasMoreWords => _next < _words.Length;

    private ICommand CommandOrDefault => Command ?? CommandList.Default;

    public bool Has(Flag flag) => _given.Exists(given => given.Flag == flag);

    /// <exception cref="UsageException">A flag is unknown or another command's, or has a wrong value.</exception>
    public FlagValues Bind()
    {
        if (_firstUnknownFlag is not null)
        {
            throw _firstUnknownFlag;
        }

        ICommand command = CommandOrDefault;
        List<Flag> allowed = command.FlagsTaken(_flags);
        foreach (GivenFlag given in _given)
        {
            if (!allowed.Exists(flag => flag == given.Flag))
            {
                throw FlagErrors.OfAnotherCommand(given.Flag, command, _flags);
            }
        }

        return new FlagValues(command.Name, _given);
    }

    private static bool LooksLikeLongFlag(string word) => word is ['-', '-', >= 'a' and <= 'z', ..];

    private static bool LooksLikeShortFlag(string word) => word is ['-', char letter] && char.IsAsciiLetter(letter);

    private string TakeWord()
    {
        string word = _words[_next];
        _next++;
        return word;
    }

    private void Sort(string word)
    {
        if (TryAddFlag(word))
        {
            return;
        }

        bool mayNameCommand = Command is null && Operands.Count == 0;
        if (mayNameCommand && TrySetCommand(word))
        {
            return;
        }

        AddOperand(word);
    }

    private bool TrySetCommand(string word)
    {
        // "dsel help put" means "dsel put --help".
        if (word == "help")
        {
            AddSwitch(_flags.Help, attached: null);
            return true;
        }

        Command = Array.Find(CommandList.All, command => command.Name == word);
        return Command is not null;
    }

    private void AddOperand(string word)
    {
        bool mayBeText = Command is not null && Command.TakesText(Operands.Count);
        if (LooksLikeLongFlag(word) || (LooksLikeShortFlag(word) && !mayBeText))
        {
            _firstUnknownFlag ??= FlagErrors.Unknown(word, mayBeText, CommandOrDefault, _flags);
        }

        Operands.Add(word);
    }

    private bool TryAddFlag(string word)
    {
        if (word is not ['-', _, ..])
        {
            return false;
        }

        // put has no flag -0, so there it is the number.
        if (word == "-0" && Command is PutCommand)
        {
            return false;
        }

        return TryAddNamedFlag(word) || TryAddFlagWithFormat(word) || TryAddBundle(word);
    }

    // As in -w, --write or --write=json.
    private bool TryAddNamedFlag(string word)
    {
        string name = word;
        string? attached = null;
        int equals = word.IndexOf('=', StringComparison.Ordinal);
        if (equals >= 0)
        {
            name = word[..equals];
            attached = word[(equals + 1)..];
        }

        Flag? flag = _flags.Find(name);
        if (flag is null)
        {
            return false;
        }

        Add(flag, attached);
        return true;
    }

    // As in -wjson. Only a format can be attached like this, so that a value such as -server stays text.
    private bool TryAddFlagWithFormat(string word)
    {
        const int ShortFlagLength = 2;
        Flag? flag = _flags.Find(word[..ShortFlagLength]);
        if (flag is not { TakesFormat: true })
        {
            return false;
        }

        string attached = word[ShortFlagLength..];
        if (!DataFile.Formats.Any(format => format.Name == attached))
        {
            return false;
        }

        Add(flag, attached);
        return true;
    }

    // As in -mc, or -mf FILE.
    private bool TryAddBundle(string word)
    {
        if (!TryReadBundle(word, out List<Flag> bundle))
        {
            return false;
        }

        foreach (Flag flag in bundle)
        {
            Add(flag, attached: null);
        }

        return true;
    }

    // Every letter must be a short flag, and only the last may take a value.
    private bool TryReadBundle(string word, out List<Flag> bundle)
    {
        bundle = [];
        for (int i = 1; i < word.Length; i++)
        {
            if (!char.IsAsciiLetter(word[i]))
            {
                return false;
            }

            Flag? flag = _flags.Find($"-{word[i]}");
            bool isLast = i == word.Length - 1;
            if (flag is null || (flag.TakesValue && !isLast))
            {
                return false;
            }

            bundle.Add(flag);
        }

        return true;
    }

    private void Add(Flag flag, string? attached)
    {
        if (!flag.TakesValue)
        {
            AddSwitch(flag, attached);
            return;
        }

        string value = attached ?? TakeValueOf(flag);
        _given.Add(new GivenFlag(flag, value));

        // A flag with two values is bound as if it were given twice.
        if (flag.TakesTwoValues)
        {
            string second = TakeValueOf(flag);
            _given.Add(new GivenFlag(flag, second));
        }
    }

    private void AddSwitch(Flag flag, string? attached)
    {
        if (attached is null or "true")
        {
            _given.Add(new GivenFlag(flag, Value: ""));
        }
        else if (attached != "false")
        {
            throw FlagErrors.TakesNoValue(flag);
        }
    }

    private string TakeValueOf(Flag flag)
    {
        if (!HasMoreWords)
        {
            throw FlagErrors.NeedsValue(flag);
        }

        return TakeWord();
    }
}
