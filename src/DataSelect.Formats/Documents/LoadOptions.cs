namespace DataSelect.Formats;

/// <summary>How input is read.</summary>
public sealed record LoadOptions
{
    /// <summary>The format. When null it comes from the file name, or else from the content.</summary>
    public IDataFormat? Format { get; init; }

    /// <summary>The formats to choose from; <see cref="DataFile.Formats"/> unless another registry is given.</summary>
    public FormatRegistry Formats { get; init; } = BuiltInFormats.Registry;

    /// <summary>What messages call a stream or a string. A file name here also tells the format.</summary>
    public string? Name { get; init; }

    /// <summary>
    /// The encoding of input that has no byte order mark, such as <c>shift_jis</c>. When null it is detected.
    /// </summary>
    public string? Encoding { get; init; }

    /// <summary>
    /// Whether to refuse what the format's standard refuses, such as comments in JSON or a repeated key.
    /// </summary>
    public bool Strict { get; init; }

    /// <summary>Whether flat keys such as <c>a.b[0]</c> and <c>A__B</c> are read as nested ones.</summary>
    public bool Nest { get; init; }

    /// <summary>
    /// Whether the selectors that a document is given as text match keys in any letter case, as with
    /// <see cref="Selector.IgnoringCase"/>.
    /// </summary>
    public bool IgnoreCase { get; init; }

    /// <summary>The bounds on size, nesting and expansion.</summary>
    public Limits Limits { get; init; } = Limits.Default;

    /// <summary>Whether the root is the list of documents even when there is only one.</summary>
    public bool MergeDocuments { get; init; }

    /// <summary>The document, from 0, that is the root. The others are still written when the file is saved.</summary>
    public int? DocumentIndex { get; init; }

    /// <summary>Whether a file that does not exist counts as empty, to be created when it is saved.</summary>
    public bool CreateIfMissing { get; init; }

    /// <summary>
    /// How long a web address may take in all or, for a stream of records, at each wait. The default is 30 seconds.
    /// </summary>
    public TimeSpan Timeout { get; init; } = TimeSpan.FromSeconds(30);

    /// <summary>The given options, or else the defaults, for a source of this name.</summary>
    internal static LoadOptions Named(string name, LoadOptions? options) =>
        (options ?? new LoadOptions()) with { Name = name };

    /// <summary>The format for a source of this name; null when only its content can tell.</summary>
    internal IDataFormat? FormatByName(string? name)
    {
        if (Format is not null || name is null)
        {
            return Format;
        }

        return Formats.FindByFileName(name);
    }
}
