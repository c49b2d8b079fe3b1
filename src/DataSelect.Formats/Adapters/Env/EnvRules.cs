namespace DataSelect.Formats;

/// <summary>What sets one dialect of .env apart, for the reader, the writer and the editor.</summary>
internal sealed record EnvRules
{
    public static EnvRules Plain { get; } = new()
    {
        Program = "env",
        HasShellSyntax = true,
        EndsName = character => character is '=' or '#' or '"' or '\'' or ',',
        IsName = name => name.All(character => char.IsLetterOrDigit(character) || character is '_' or '.' or '-'),
        NameRule = "have only letters, digits, _, . and -",
        HoldsLineBreaks = true,
    };

    public static EnvRules Docker { get; } = new()
    {
        Program = "docker",
        EndsName = character => character == '=',
        IsName = name => name[0] is not ('#' or '\uFEFF') && !name.Any(IsForbiddenByDocker),
        NameRule = "have no blanks and no =, and do not start with #",
        PassesNamesOn = true,
    };

    /// <summary>What messages call the reader.</summary>
    public required string Program { get; init; }

    /// <summary>
    /// Whether there are <c>export</c>, blanks around <c>=</c>, quotes, references, and comments after values.
    /// Without them, a value is all that follows the first <c>=</c> on its line.
    /// </summary>
    public bool HasShellSyntax { get; init; }

    /// <summary>Tells where a written name ends, if no blank comes first.</summary>
    public required Func<char, bool> EndsName { get; init; }

    /// <summary>Tells whether a text that is not empty may be written as a name.</summary>
    public required Func<string, bool> IsName { get; init; }

    /// <summary>What a message says of names after "names".</summary>
    public required string NameRule { get; init; }

    public bool HoldsLineBreaks { get; init; }

    /// <summary>Whether a name alone asks for the caller's variable. To a shell it is a command.</summary>
    public bool PassesNamesOn { get; init; }

    public static EnvRules Of(EnvDialect dialect) => dialect == EnvDialect.Docker ? Docker : Plain;

    /// <summary>The rules by which a node was read, or null when it does not come from a .env file.</summary>
    public static EnvRules? OfSource(Node? node) => (node?.Span.Source?.Format as EnvFormat)?.Rules;

    private static bool IsForbiddenByDocker(char character) =>
        character == '=' || char.IsWhiteSpace(character) || char.IsControl(character);
}
