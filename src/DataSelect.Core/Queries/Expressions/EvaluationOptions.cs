namespace DataSelect;

/// <summary>What a <see cref="JqExpression"/> can reach beyond its input. By default that is nothing.</summary>
public sealed record EvaluationOptions
{
    /// <summary>The values of variables, by their names without the <c>$</c>.</summary>
    public IReadOnlyDictionary<string, Node> Variables { get; init; } = MapNode.Empty;

    /// <summary>What <c>env</c> and <c>$ENV</c> give. When null, they are errors.</summary>
    public MapNode? Environment { get; init; }

    /// <summary>
    /// Reads the file that <c>load</c> names, as <c>path => DataFile.Load(path).Root</c> does. When null, <c>load</c>
    /// is an error.
    /// </summary>
    public Func<string, Node>? LoadFile { get; init; }

    /// <summary>
    /// The formats of <c>parse</c> and <c>stringify</c>, such as <c>DataFile.Formats</c>. When null, they are errors.
    /// </summary>
    public FormatRegistry? Formats { get; init; }

    /// <summary>The bounds on what <c>parse</c> and <c>fromjson</c> read.</summary>
    public Limits Limits { get; init; } = Limits.Default;

    /// <summary>Gives the next value to <c>input</c> and <c>inputs</c>, or null when there are no more.</summary>
    public Func<Node?>? NextInput { get; init; }

    /// <summary>Gets the text of <c>debug</c> and <c>stderr</c>, with its line ends.</summary>
    public Action<string>? Log { get; init; }

    /// <summary>Gets the warnings of <c>parse</c> and <c>stringify</c>.</summary>
    public Action<DataWarning>? Warn { get; init; }
}
