using System.Runtime.ExceptionServices;

namespace DataSelect.Cli;

/// <summary>One run of a command: its flags, the operands not yet taken, and the terminal.</summary>
internal sealed class Invocation(string command, FlagValues values, List<string> operands, Flags flags, Terminal terminal)
{
    private readonly HashSet<DataWarning> _shown = [];

    public Flags Flags => flags;

    public Terminal Terminal => terminal;

    public List<string> Operands => operands;

    public bool IsQuiet => Has(flags.Quiet);

    public MatchScope Scope => Has(flags.Multiple) ? MatchScope.All : MatchScope.FirstPerCondition;

    public Settings Settings => field ??= new Settings(this);

    /// <summary>What a raised nesting limit needs, at 4 KiB a level.</summary>
    public int ExtraStackBytes => Number(flags.MaxDepth, 1) is int depth && depth > Limits.Default.MaxDepth ? (int)Math.Min(1 << 30, depth * 4096L) : 0;

    public bool Has(Flag flag) => values.Has(flag);

    /// <summary>The last value, when the flag is given twice.</summary>
    public string? Text(Flag flag) => Texts(flag) is [.., string last] ? last : null;

    public string[] Texts(Flag flag) => values.Texts(flag);

    public int? Number(Flag flag, int least, int most = int.MaxValue) => (int?)LongNumber(flag, least, most);

    public long? LongNumber(Flag flag, long least, long most = long.MaxValue) => values.Number(flag) is var value && (value < least || value > most)
        ? throw new UsageException($"{flag.Name} must be {(most >= int.MaxValue && value < least ? $"at least {least}" : $"from {least} to {most}")}")
        : value;

    /// <summary>Takes the next operand, which the usage line calls <paramref name="name"/>.</summary>
    public string Take(string name)
    {
        string next = operands.Count > 0 ? operands[0] : throw new UsageException($"{name} is missing; see dsel {command} --help");
        operands.RemoveAt(0);
        return next;
    }

    /// <summary>The selectors from <c>-s</c>, or else the next operand.</summary>
    public Selector[] TakeSelectors() =>
        Array.ConvertAll(Has(flags.Selector) ? Texts(flags.Selector) : [Take("SELECTOR")], text => Selector.Parse(text, Settings.Load.Limits));

    /// <summary>The inputs from <c>-f</c> and all the remaining operands, or else standard input.</summary>
    public Input[] TakeInputs()
    {
        Input[] inputs = [.. Texts(flags.File).Concat(operands).Select(name => new Input(name, this))];
        operands.Clear();
        if (inputs.Length == 0)
        {
            return Terminal.InputIsTerminal ? throw new NoInputException() : [new Input("-", this)];
        }

        if (Array.Exists(inputs, input => input.SizeHint >= HugePages.LargeInputBytes))
        {
            HugePages.Request();
        }

        return inputs;
    }

    public void Refuse(Flag flag, params Flag[] others)
    {
        if (Has(flag) && Array.Find(others, Has) is { } other)
        {
            throw new UsageException($"{flag.Name} and {other.Name} cannot be used together");
        }
    }

    /// <summary>Shows the warnings that have not been shown yet.</summary>
    public void Warn(IEnumerable<DataWarning> warnings)
    {
        foreach (DataWarning warning in warnings.Where(warning => !IsQuiet && _shown.Add(warning)))
        {
            terminal.Warn(warning);
        }
    }

    /// <summary>Runs on a thread with a larger stack when the nesting limit has been raised past what the main one holds.</summary>
    public int WithEnoughStack(Func<int> work) => ExtraStackBytes == 0 ? work() : OnStack(ExtraStackBytes + (8 << 20), work);

    public static int OnStack(int bytes, Func<int> work)
    {
        int status = 0;
        ExceptionDispatchInfo? failure = null;
        Thread thread = new(() =>
        {
            try
            {
                status = work();
            }
            catch (Exception error)
            {
                failure = ExceptionDispatchInfo.Capture(error);
            }
        }, bytes);
        thread.Start();
        thread.Join();
        failure?.Throw();
        return status;
    }
}
