namespace DataSelect.Formats;

/// <summary>Delimited text: a list of maps of strings, named by the header row.</summary>
public sealed record CsvFormat : IDataFormat
{
    private CsvFormat(string name, char usualDelimiter)
    {
        Name = name;
        UsualDelimiter = usualDelimiter;
    }

    /// <summary>CSV, written with commas.</summary>
    public static CsvFormat Default { get; } = new("csv", ',');

    /// <summary>TSV, written with tabs.</summary>
    public static CsvFormat Tsv { get; } = new("tsv", '\t');

    /// <inheritdoc/>
    public string Name { get; }

    /// <summary>
    /// The ASCII character between cells. When null, <c>,</c> <c>;</c> tab or <c>|</c> is detected on reading.
    /// </summary>
    public char? Delimiter { get; init => field = RequireUsable(value); }

    /// <summary>
    /// The ASCII character between the cells that are written, also in an edited table. When null, rows keep the
    /// delimiter that they were read with.
    /// </summary>
    public char? OutputDelimiter { get; init => field = RequireUsable(value); }

    /// <summary>
    /// Whether the first row names the columns. Without one, each row is a list. The default is true.
    /// </summary>
    public bool HasHeader { get; init; } = true;

    /// <summary>Whether a cell that is spelled as a JSON number or boolean is read as one.</summary>
    public bool InferTypes { get; init; }

    /// <summary>
    /// Whether text that a spreadsheet would run as a formula is written with a <c>'</c> in front. The default is true.
    /// </summary>
    public bool GuardFormulas { get; init; } = true;

    FormatTraits IDataFormat.Traits => FormatTraits.TextOnly | FormatTraits.Records;

    IFormatEditor IDataFormat.Editor => new CsvEditor(this);

    internal char UsualDelimiter { get; }

    /// <summary>What was detected at the start of a stream, so that its later parts are read alike.</summary>
    internal CsvDialect? Settled { get; init; }

    bool IDataFormat.MatchesFileName(string fileName) => Path.GetExtension(fileName) == "." + Name;

    int IDataFormat.Recognize(SourceText sample) => CsvDetection.Recognize(sample, this);

    Node IDataFormat.Read(ReadContext context) => new CsvNodeReader(context, this).Read();

    void IDataFormat.Write(Node root, WriteContext context) => new CsvNodeWriter(this, context).Write(root);

    IRecordSplitter IDataFormat.CreateSplitter() => new CsvSplitter(this);

    /// <summary>The format for values that were computed from a table, which writes them with its delimiter.</summary>
    internal CsvFormat Following(Node table)
    {
        if (table.Span.Source?.Layout is not CsvLayout layout)
        {
            return this;
        }

        return this with { Settled = new CsvDialect(layout.Delimiter, Start: 0) };
    }

    private static char? RequireUsable(char? value)
    {
        if (value is char delimiter && !CsvSyntax.CanBeDelimiter(delimiter))
        {
            throw new ArgumentOutOfRangeException(
                nameof(value),
                "The delimiter must be ASCII, and no quote or line end.");
        }

        return value;
    }
}
