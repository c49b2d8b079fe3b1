namespace DataSelect.Formats;

/// <summary>
/// Variable assignments for a shell to <c>eval</c>. It is only written, and every value is single-quoted.
/// </summary>
public sealed record ShellFormat : IDataFormat
{
    private ShellFormat(string name) => Name = name;

    /// <summary>One variable for each scalar, for any POSIX shell.</summary>
    public static ShellFormat Default { get; } = new("shell");

    /// <summary>The same, with arrays and associative arrays for the containers. It needs bash 4.2.</summary>
    public static ShellFormat Bash { get; } = new("bash");

    /// <inheritdoc/>
    public string Name { get; }

    /// <summary>What every name starts with.</summary>
    public string Prefix { get; init; } = "";

    /// <summary>What joins the keys of a name. The default is <c>_</c>.</summary>
    public string Separator { get; init; } = "_";

    FormatTraits IDataFormat.Traits => FormatTraits.TextOnly | FormatTraits.WritesEveryMatch;

    Node IDataFormat.Read(ReadContext context) =>
        throw new DataFormatException($"{Name} can only be written; -r env reads assignments");

    void IDataFormat.Write(Node root, WriteContext context) => new ShellWriter(this, context).Write(root);
}
