namespace DataSelect.Cli;

internal enum FlagKind
{
    Switch,
    Text,
    Number,
}

/// <summary>The definition of one flag.</summary>
/// <remarks>
/// It is plain data, because making an option of System.CommandLine for every flag would cost a tenth of a short run.
/// </remarks>
internal sealed class Flag
{
    private readonly string? _alias;

    private Flag(FlagKind kind, string name, string valueName, string description, string? alias)
    {
        Kind = kind;
        Name = name;
        ValueName = valueName;
        Description = description;
        _alias = alias;
    }

    public FlagKind Kind { get; }

    public string Name { get; }

    /// <summary>What the help calls its value, or its values if it takes two; empty for a switch.</summary>
    public string ValueName { get; }

    public string Description { get; }

    public bool TakesValue => Kind != FlagKind.Switch;

    /// <summary>As in <c>--arg NAME TEXT</c>.</summary>
    public bool TakesTwoValues => ValueName.Contains(' ', StringComparison.Ordinal);

    public bool TakesFormat => ValueName == "FORMAT";

    /// <summary>Its names, the short one first.</summary>
    public string[] Names => _alias switch
    {
        null => [Name],
        ['-', _] => [_alias, Name],
        _ => [Name, _alias],
    };

    public static Flag Switch(string name, string description, string? alias = null) =>
        new(FlagKind.Switch, name, valueName: "", description, alias);

    public static Flag Text(string name, string valueName, string description, string? alias = null) =>
        new(FlagKind.Text, name, valueName, description, alias);

    public static Flag Number(string name, string valueName, string description) =>
        new(FlagKind.Number, name, valueName, description, alias: null);

    public bool IsCalled(string word) => word == Name || word == _alias;
}
