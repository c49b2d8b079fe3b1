namespace DataSelect.Formats;

/// <summary>Gets the bytes of an input, decodes them, and reads them as a document.</summary>
internal static class DocumentLoader
{
    public static DataDocument FromFile(FileTarget target, LoadOptions? options)
    {
        options = LoadOptions.Named(target.Name, options);
        if (IsToBeCreated(target, options))
        {
            return FromBytes(bytes: null, target, options);
        }

        using FileStream file = FileOpener.Open(target);
        return FromStream(file, options, target);
    }

    public static async Task<DataDocument> FromFileAsync(
        string path, LoadOptions? options, CancellationToken cancellationToken)
    {
        FileTarget target = FileTarget.Of(path);
        options = LoadOptions.Named(target.Name, options);
        if (IsToBeCreated(target, options))
        {
            return FromBytes(bytes: null, target, options);
        }

        using FileStream file = FileOpener.Open(target);
        return await FromStreamAsync(file, options, target, cancellationToken).ConfigureAwait(false);
    }

    public static DataDocument FromStream(Stream stream, LoadOptions options, FileTarget? target)
    {
        ReadOnlyMemory<byte> bytes = InputBytes.Read(stream, options.Limits, options.Name);
        return FromBytes(bytes, target, options);
    }

    public static async Task<DataDocument> FromStreamAsync(
        Stream stream, LoadOptions options, FileTarget? target, CancellationToken cancellationToken)
    {
        ReadOnlyMemory<byte> bytes =
            await InputBytes.ReadAsync(stream, options.Limits, options.Name, cancellationToken).ConfigureAwait(false);
        return FromBytes(bytes, target, options);
    }

    public static async Task<DataDocument> FromAddressAsync(
        Uri address, LoadOptions? options, CancellationToken cancellationToken)
    {
        using HttpInput body =
            await HttpInput.OpenAsync(address, options, isEndless: false, cancellationToken).ConfigureAwait(false);
        return await FromStreamAsync(body, body.Options, target: null, cancellationToken).ConfigureAwait(false);
    }

    public static DataDocument FromText(string text, IDataFormat? format, LoadOptions options)
    {
        options = options with { Format = format ?? options.Format, Encoding = "utf-8" };
        ReadOnlyMemory<byte> bytes = new SourceText(text).Memory;
        if (bytes.Length > options.Limits.MaxDocumentBytes)
        {
            throw InputBytes.TooLarge(options.Limits.MaxDocumentBytes, options.Name);
        }

        return FromBytes(bytes, target: null, options);
    }

    /// <summary>
    /// Writes the data afresh and reads that, so that the document has a text for later edits to keep.
    /// </summary>
    public static DataDocument FromNode(Node root, IDataFormat format, WriteOptions? style)
    {
        WriteContext context = new(new TextOutput(), style);
        context.Write(root, format);

        LoadOptions options = new() { Format = format, Encoding = "utf-8" };
        return FromBytes(context.Output.Pending, target: null, options, context.Warnings);
    }

    private static bool IsToBeCreated(FileTarget target, LoadOptions options) =>
        options.CreateIfMissing && target.Inspect() is null;

    // The bytes are null for a file that does not exist yet.
    private static DataDocument FromBytes(
        ReadOnlyMemory<byte>? bytes,
        FileTarget? target,
        LoadOptions options,
        IEnumerable<DataWarning>? earlierWarnings = null)
    {
        List<DataWarning> warnings = [.. earlierWarnings ?? []];
        DocumentBytes decoded = new(bytes, options, warnings);
        try
        {
            FormatChoice choice = decoded.ChooseFormat();
            ParsedText text = choice.Read(decoded.Source, choice.Format);
            return new DataDocument(text, choice, decoded, target, options, new DocumentWarnings(warnings));
        }
        catch (DataFormatException error) when (warnings.Count > 0)
        {
            // A wrong guess at the encoding is the likely cause, and its warning would go unseen.
            DataWarning guess = warnings[0];
            string note = $"Note: on line {guess.Location.Line}, {guess.Reason}";
            throw new DataFormatException($"{error.Reason}. {note}", error);
        }
    }
}
