namespace DataSelect.Cli;

/// <summary>Works out what may stand at one word of a half-typed command line.</summary>
internal sealed class Completer
{
    // A larger file would make the Tab key feel broken.
    private const long LargestFileBytes = 8 * 1024 * 1024;

    private readonly Flags _flags;
    private readonly TypedLine _line;

    // Null while none is named.
    private readonly ICommand? _command;
    private readonly List<Flag> _options;

    public Completer(Flags flags, TypedLine line)
    {
        _flags = flags;
        _line = line;
        _command = Array.Find(CommandList.All, command => ArgumentsBefore.Contains(command.Name));
        _options = (_command ?? CommandList.Default).FlagsTaken(flags);
    }

    private IEnumerable<string> ArgumentsBefore => _line.Before.Skip(1);

    /// <summary>The replies for the shell. When there are none, it offers files.</summary>
    public IEnumerable<string> Candidates() => PossibleWords()
        .Where(word => word.StartsWith(_line.Current, StringComparison.Ordinal))
        .Distinct()
        .Select(_line.AsReply);

    private static string ExpandHome(string word)
    {
        if (!word.StartsWith("~/", StringComparison.Ordinal))
        {
            return word;
        }

        return Environment.GetFolderPath(Environment.SpecialFolder.UserProfile) + word[1..];
    }

    private static bool IsSmallFile(string path) =>
        File.Exists(path) && new FileInfo(path).Length is > 0 and <= LargestFileBytes;

    // The help spells them as in "replace|append|by:KEY", where KEY is for the user to fill in.
    private static string[] ChoicesIn(string valueName)
    {
        if (!valueName.Contains('|', StringComparison.Ordinal))
        {
            return [];
        }

        return valueName.Replace("KEY", "", StringComparison.Ordinal).Split('|');
    }

    private IEnumerable<string> PossibleWords()
    {
        if (_line.Before is [.., string previous] && FlagThatTakesValue(previous) is { } flag)
        {
            return ValuesOf(flag);
        }

        if (_line.Current.StartsWith('-'))
        {
            return _options.Append(_flags.Help).Select(option => option.Name);
        }

        if (_command is CompletionCommand)
        {
            return ["bash", "zsh", "fish", "powershell"];
        }

        List<string> operands = OperandsBefore();
        if (operands.Count == 0)
        {
            return FirstOperands();
        }

        bool followsTypeOfPut = _command is PutCommand && operands.TrueForAll(ValueText.Types.Contains);
        return followsTypeOfPut ? Selectors() : [];
    }

    private IEnumerable<string> FirstOperands() => _command switch
    {
        null => Selectors().Concat(CommandList.All.Select(command => command.Name)),
        PutCommand => Selectors().Concat(ValueText.Types),
        SelectCommand or DeleteCommand or EvalCommand => Selectors(),
        _ => [],
    };

    private Flag? FlagThatTakesValue(string word) => _options.Find(flag => flag.TakesValue && flag.IsCalled(word));

    private List<string> OperandsBefore()
    {
        List<string> operands = [];
        string[] words = _line.Before;
        for (int i = 1; i < words.Length; i++)
        {
            bool isFlagOrItsValue = words[i].StartsWith('-') || FlagThatTakesValue(words[i - 1]) is not null;
            if (!isFlagOrItsValue && words[i] != _command?.Name)
            {
                operands.Add(words[i]);
            }
        }

        return operands;
    }

    private IEnumerable<string> ValuesOf(Flag flag)
    {
        IEnumerable<string> formats = DataFile.Formats.Select(format => format.Name);
        if (flag == _flags.Write)
        {
            return formats.Append(Settings.PlainOutput);
        }

        return flag.ValueName switch
        {
            "FORMAT" => formats,
            "TYPE" => ValueText.Types,
            "SELECTOR" => Selectors(),
            _ => ChoicesIn(flag.ValueName),
        };
    }

    // They come from the first file that the line names, before or after the cursor.
    private string[] Selectors()
    {
        string? file = ArgumentsBefore.Concat(_line.After).Select(ExpandHome).FirstOrDefault(IsSmallFile);
        if (file is null)
        {
            return [];
        }

        try
        {
            return [.. NodePaths.Complete(DataFile.Load(file).Root, _line.Current, DataFile.Formats)];
        }
        catch (DataSelectException)
        {
            return [];
        }
    }
}
