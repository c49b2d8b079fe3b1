namespace DataSelect.Cli;

/// <summary>One run of a command: its flags, the operands not yet taken, and the terminal.</summary>
internal sealed class Invocation(
    string command, FlagValues values, List<string> operands, Flags flags, Terminal terminal)
{
    private readonly HashSet<DataWarning> _shownWarnings = [];

    public string Command => command;

    public Flags Flags => flags;

    public Terminal Terminal => terminal;

    public List<string> Operands => operands;

    public bool IsQuiet => Has(flags.Quiet);

    public MatchScope Scope => Has(flags.Multiple) ? MatchScope.All : MatchScope.FirstPerCondition;

    /// <summary>Made on first use, so that is when a wrong value of a flag is reported.</summary>
    public Settings Settings => field ??= new Settings(this);

    /// <summary>The stack that <c>--max-depth</c> needs beyond the usual; 0 unless it raises the limit.</summary>
    public int ExtraStackBytes => LargeStack.ExtraBytesFor(Number(flags.MaxDepth, least: 1));

    public bool Has(Flag flag) => values.Has(flag);

    /// <summary>The last value, when the flag is given twice.</summary>
    public string? Text(Flag flag) => Texts(flag) is [.., string last] ? last : null;

    public string[] Texts(Flag flag) => values.Texts(flag);

    public int? Number(Flag flag, int least, int most = int.MaxValue) => (int?)LongNumber(flag, least, most);

    public long? LongNumber(Flag flag, long least, long most = long.MaxValue)
    {
        if (values.Number(flag) is not long value)
        {
            return null;
        }

        if (value < least || value > most)
        {
            throw FlagErrors.OutOfRange(flag, value, least, most);
        }

        return value;
    }

    /// <summary>Fails if <paramref name="flag"/> is given along with any of the others.</summary>
    public void RefuseTogether(Flag flag, params Flag[] others)
    {
        if (Has(flag) && Array.Find(others, Has) is { } other)
        {
            throw FlagErrors.Conflict(flag, other);
        }
    }

    /// <summary>Takes the next operand, which the usage line calls <paramref name="name"/>.</summary>
    public string Take(string name)
    {
        if (operands.Count == 0)
        {
            throw new UsageException($"{name} is missing; see dsel {command} --help");
        }

        string next = operands[0];
        operands.RemoveAt(0);
        return next;
    }

    /// <summary>The selectors from <c>-s</c>, or else the next operand.</summary>
    public Selector[] TakeSelectors()
    {
        string[] texts = Texts(flags.Selector);
        if (texts.Length == 0)
        {
            texts = [Take("SELECTOR")];
        }

        return Array.ConvertAll(texts, ParseSelector);
    }

    /// <summary>The selector that is the value of a flag, or null if the flag is not given.</summary>
    public Selector? SelectorOf(Flag flag) => Text(flag) is { } text ? ParseSelector(text) : null;

    /// <summary>The inputs from <c>-f</c> and all the remaining operands, or else standard input.</summary>
    public Input[] TakeInputs()
    {
        Input[] inputs = [.. Texts(flags.File).Concat(operands).Select(name => new Input(name, this))];
        operands.Clear();

        if (inputs.Length == 0)
        {
            return [StandardInput()];
        }

        if (Array.Exists(inputs, input => input.SizeHint >= HugePages.LargeInputBytes))
        {
            HugePages.Request();
        }

        return inputs;
    }

    /// <summary>Like <see cref="TakeInputs"/>, for a command that reads just one.</summary>
    public Input TakeOnlyInput()
    {
        Input[] inputs = TakeInputs();
        if (inputs.Length > 1)
        {
            throw new UsageException($"{command} takes one input");
        }

        return inputs[0];
    }

    /// <summary>Shows the warnings that have not been shown yet.</summary>
    public void Warn(IEnumerable<DataWarning> warnings)
    {
        if (IsQuiet)
        {
            return;
        }

        foreach (DataWarning warning in warnings)
        {
            bool isNew = _shownWarnings.Add(warning);
            if (isNew)
            {
                terminal.Warn(warning);
            }
        }
    }

    /// <summary>Runs the work on a larger stack if <c>--max-depth</c> allows more than the main one holds.</summary>
    public int WithEnoughStack(Func<int> work)
    {
        int extraBytes = ExtraStackBytes;
        if (extraBytes == 0)
        {
            return work();
        }

        return LargeStack.Run(LargeStack.UsualBytes + extraBytes, work);
    }

    private Input StandardInput()
    {
        if (Terminal.InputIsTerminal)
        {
            throw new NoInputException();
        }

        return new Input(Input.StandardInputName, this);
    }

    private Selector ParseSelector(string text)
    {
        Selector selector = Selector.Parse(text, Settings.Load.Limits)
            .WithFormats(Settings.Load.Formats, warning => Warn([warning]));
        return Settings.Load.IgnoreCase ? selector.IgnoringCase() : selector;
    }
}
