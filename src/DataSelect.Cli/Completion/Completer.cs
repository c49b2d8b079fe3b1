namespace DataSelect.Cli;

/// <summary>Works out what may stand at one word of a half-typed command line. No candidates leaves the shell to offer files.</summary>
internal sealed class Completer(Flags flags, TypedLine line)
{
    // A larger file would make the Tab key feel broken.
    private const long LargestFile = 8 << 20;

    private readonly string[] _words = line.Words;
    private readonly int _position = line.Position;

    private string Current => _words.ElementAtOrDefault(_position) ?? "";

    public IEnumerable<string> Candidates()
    {
        ICommand? named = Array.Find(CommandList.All, command => _words.Take(_position).Skip(1).Contains(command.Name));
        List<Flag> options = (named ?? CommandList.Default).Options(flags);
        Flag? FlagAt(int index) => options.Find(flag => flag.Kind != FlagKind.Switch && flag.IsCalled(_words.ElementAtOrDefault(index)));
        string[] operands = [.. _words.Take(_position).Where((word, i) => i > 0 && word != named?.Name && !word.StartsWith('-') && FlagAt(i - 1) is null)];
        bool awaitsSelector = named?.Name is null or "select" or "delete" or "put" or "eval" && operands.All(word => named?.Name == "put" && PutValue.Types.Contains(word));
        IEnumerable<string> all = FlagAt(_position - 1) is { } flag ? ValuesOf(flag)
            : Current.StartsWith('-') ? options.Append(flags.Help).Select(option => option.Name)
            : named?.Name == "completion" ? ["bash", "zsh", "fish", "powershell"]
            : !awaitsSelector ? []
            : [.. Selectors(), .. operands.Length > 0 ? [] : named is null ? CommandList.All.Select(command => command.Name) : named.Name == "put" ? PutValue.Types : []];
        return all.Where(candidate => candidate.StartsWith(Current, StringComparison.Ordinal)).Distinct().Select(line.AsReply);
    }

    private IEnumerable<string> ValuesOf(Flag flag) => flag.ValueName switch
    {
        "FORMAT" => DataFile.Formats.Select(format => format.Name).Concat(flag == flags.Write ? ["plain"] : []),
        "TYPE" => PutValue.Types,
        "SELECTOR" => Selectors(),
        string choices when choices.Contains('|', StringComparison.Ordinal) => choices.Replace("KEY", "", StringComparison.Ordinal).Split('|'),
        _ => [],
    };

    private string[] Selectors()
    {
        string home = Environment.GetFolderPath(Environment.SpecialFolder.UserProfile);
        string? file = _words.Where((_, i) => i > 0 && i != _position)
            .Select(word => word.StartsWith("~/", StringComparison.Ordinal) ? home + word[1..] : word)
            .FirstOrDefault(word => File.Exists(word) && new FileInfo(word).Length is > 0 and <= LargestFile);
        try
        {
            return file is null ? [] : [.. NodePaths.Complete(DataFile.Load(file).Root, Current)];
        }
        catch (DataSelectException)
        {
            return [];
        }
    }
}
