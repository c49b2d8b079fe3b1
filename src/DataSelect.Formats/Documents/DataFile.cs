namespace DataSelect.Formats;

/// <summary>Opens documents from files, streams and strings, and edits files safely.</summary>
public static class DataFile
{
    /// <summary>
    /// The built-in formats. Add your own with <see cref="FormatRegistry.With"/>, and pass the result in
    /// <see cref="LoadOptions.Formats"/>.
    /// </summary>
    public static FormatRegistry Formats => BuiltInFormats.Registry;

    /// <summary>Reads a file, whose format comes from its name or else its content.</summary>
    /// <exception cref="DataFileException">The file cannot be read.</exception>
    /// <exception cref="DataFormatException">It is not valid in its format.</exception>
    /// <exception cref="LimitException">It goes past one of the limits.</exception>
    public static DataDocument Load(string path, LoadOptions? options = null) =>
        DocumentLoader.FromFile(FileTarget.Of(path), options);

    /// <summary>Reads a stream to its end, and leaves it open.</summary>
    /// <inheritdoc cref="Load(string, LoadOptions?)" path="/exception"/>
    public static DataDocument Load(Stream stream, LoadOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(stream);
        return DocumentLoader.FromStream(stream, options ?? new LoadOptions(), target: null);
    }

    /// <inheritdoc cref="Load(string, LoadOptions?)"/>
    public static Task<DataDocument> LoadAsync(
        string path, LoadOptions? options = null, CancellationToken cancellationToken = default) =>
        DocumentLoader.FromFileAsync(path, options, cancellationToken);

    /// <inheritdoc cref="Load(Stream, LoadOptions?)"/>
    public static async Task<DataDocument> LoadAsync(
        Stream stream, LoadOptions? options = null, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(stream);
        return await DocumentLoader
            .FromStreamAsync(stream, options ?? new LoadOptions(), target: null, cancellationToken)
            .ConfigureAwait(false);
    }

    /// <summary>
    /// Reads an http or https address. The format comes from the name, the content type or the content.
    /// </summary>
    /// <remarks>The document has no file to be saved to. Up to five redirects are followed.</remarks>
    /// <inheritdoc cref="Load(string, LoadOptions?)" path="/exception"/>
    public static async Task<DataDocument> LoadAsync(
        Uri address, LoadOptions? options = null, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(address);
        return await DocumentLoader.FromAddressAsync(address, options, cancellationToken).ConfigureAwait(false);
    }

    /// <summary>Reads a string in the given format, or in the one that its content shows.</summary>
    /// <exception cref="DataFormatException">It is not valid in that format.</exception>
    /// <exception cref="LimitException">It goes past one of the limits.</exception>
    public static DataDocument Parse(string text, IDataFormat? format = null, LoadOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(text);
        return DocumentLoader.FromText(text, format, options ?? new LoadOptions());
    }

    /// <summary>
    /// Starts a document that holds <paramref name="root"/>, written afresh in <paramref name="format"/>.
    /// </summary>
    /// <exception cref="ConversionException">The format cannot hold one of the values.</exception>
    public static DataDocument Create(Node root, IDataFormat format, WriteOptions? style = null) =>
        DocumentLoader.FromNode(root, format, style);

    /// <summary>
    /// Loads, edits and saves files so that edits made at the same time, by any process, all survive.
    /// </summary>
    /// <remarks>
    /// Every file is computed before any is written. If one changed meanwhile, it is all done once more under a lock.
    /// </remarks>
    /// <param name="paths">The files. One that is named twice is edited once.</param>
    /// <param name="edit">Changes one document. It may be called twice for a file.</param>
    /// <param name="load">How the files are read.</param>
    /// <param name="save">How they are written.</param>
    /// <returns>The saved documents.</returns>
    public static IReadOnlyList<DataDocument> Edit(
        IEnumerable<string> paths, Action<DataDocument> edit, LoadOptions? load = null, SaveOptions? save = null)
    {
        ArgumentNullException.ThrowIfNull(edit);
        return DocumentCommit.Edit(FileTarget.Distinct(paths), edit, load, save ?? new SaveOptions());
    }

    /// <summary>
    /// Creates or replaces a file with what <paramref name="write"/> produces. If that throws, the file stays as it
    /// was.
    /// </summary>
    /// <remarks>
    /// A device, a pipe or an open descriptor such as <c>/dev/fd/3</c> is written to instead, at its position.
    /// </remarks>
    /// <returns>What could not be kept of an existing file, such as its owner.</returns>
    /// <exception cref="DataFileException">The file cannot be written.</exception>
    public static IReadOnlyList<DataWarning> Replace(string path, Action<Stream> write)
    {
        ArgumentNullException.ThrowIfNull(write);
        return FileBatch.ReplaceOne(FileTarget.Of(path), write);
    }

    /// <summary>
    /// What saving some documents would change, as one unified diff for <c>git apply</c> or <c>patch -p0</c>.
    /// </summary>
    /// <remarks>Files are named from the working folder, and one that was loaded twice is shown once.</remarks>
    /// <inheritdoc cref="DataDocument.ToText()" path="/exception"/>
    public static string ToDiff(IEnumerable<DataDocument> documents, SaveOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(documents);
        return DocumentDiff.Of(documents, options ?? new SaveOptions());
    }
}
