namespace DataSelect.Formats;

/// <summary>A <c>.env</c> file: a map of strings. Nested keys are written joined by <c>__</c>.</summary>
public sealed record EnvFormat : IDataFormat
{
    private EnvFormat()
    {
    }

    /// <summary>The format that leaves <c>${NAME}</c> as text.</summary>
    public static EnvFormat Default { get; } = new();

    /// <inheritdoc/>
    public string Name => "env";

    /// <summary>Whose rules the file follows.</summary>
    public EnvDialect Dialect { get; init; }

    /// <summary>
    /// Whether <c>$NAME</c>, <c>${NAME}</c> and <c>${NAME:-default}</c> are replaced outside single quotes.
    /// </summary>
    public bool Expand { get; init; }

    /// <summary>
    /// Gives the variables that the file does not define above their use. Without it, only the file counts.
    /// </summary>
    public Func<string, string?>? Variables { get; init; }

    internal EnvRules Rules => EnvRules.Of(Dialect);

    FormatTraits IDataFormat.Traits => FormatTraits.TextOnly;

    IFormatEditor IDataFormat.Editor => new EnvEditor(this);

    IStyleSyntax IDataFormat.Styles => new EnvStyles();

    ICommentSyntax IDataFormat.Comments => new EnvComments(Rules);

    // ".env.json" is JSON, so formats that go by the extension are asked first.
    bool IDataFormat.MatchesFileName(string fileName) =>
        Path.GetExtension(fileName) is ".env" or ".dotenv"
        || fileName.Contains(".env.", StringComparison.Ordinal)
        || fileName.StartsWith(".env-", StringComparison.Ordinal);

    int IDataFormat.Recognize(SourceText sample) => EnvDetection.Recognize(sample);

    Node IDataFormat.Read(ReadContext context) => new EnvReader(context, this).Read();

    void IDataFormat.Write(Node root, WriteContext context) => new EnvEditor(this).Write(root, context);
}
