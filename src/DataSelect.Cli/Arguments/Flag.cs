namespace DataSelect.Cli;

internal enum FlagKind
{
    Switch,
    Text,
    Number,
}

/// <summary>The definition of one flag. It is plain data, because making all of them the parser's options would cost a tenth of a short run.</summary>
internal sealed class Flag(FlagKind kind, string name, string valueName, string description, string? alias = null)
{
    public FlagKind Kind => kind;

    public string Name => name;

    /// <summary>What the help calls its value, or its values if it takes two; empty for a switch.</summary>
    public string ValueName => valueName;

    public string Description => description;

    /// <summary>Its names, the short one first.</summary>
    public string[] Names => alias is null ? [name] : alias.Length == 2 ? [alias, name] : [name, alias];

    public bool IsCalled(string? word) => word is not null && (word == name || word == alias);
}
