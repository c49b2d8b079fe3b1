using System.Xml;

namespace DataSelect.Formats;

/// <summary>Sets up the framework's reader so that it never opens anything, and puts its errors in our terms.</summary>
internal sealed class XmlEvents(ReadContext context) : XmlResolver
{
    private long MaxEntityCharacters => Math.Max(1, Math.Min(context.Limits.MaxExpansion, (long)context.Source.Length * context.Limits.MaxExpansionRatio));

    /// <summary>Set it once the DOCTYPE has been read.</summary>
    public bool IsPastDoctype { get; set; }

    public XmlReader CreateReader() => XmlReader.Create(new SourceReader(context.Source), new XmlReaderSettings
    {
        DtdProcessing = DtdProcessing.Parse,
        XmlResolver = this,
        MaxCharactersFromEntities = MaxEntityCharacters,
        IgnoreComments = true,
        IgnoreProcessingInstructions = true,
    });

    public override Uri ResolveUri(Uri? baseUri, string? relativeUri) => new("urn:not-loaded");

    // An external DTD counts as empty. An external entity would be a value that went missing, so it is an error.
    public override object GetEntity(Uri absoluteUri, string? role, Type? ofObjectToReturn) => IsPastDoctype ? throw new NotSupportedException() : Stream.Null;

    public DataSelectException Translate(XmlException error, int fallbackOffset)
    {
        int offset = error.LineNumber == 0 ? fallbackOffset : Offset(error.LineNumber, error.LinePosition);
        if (error.Message.Contains(nameof(XmlReaderSettings.MaxCharactersFromEntities), StringComparison.Ordinal))
        {
            return new LimitException($"entities expand to more than the limit of {MaxEntityCharacters} characters (--max-expansion, --max-expansion-ratio)", context.Span(offset, offset, offset));
        }

        string reason = error.Message.Replace($" Line {error.LineNumber}, position {error.LinePosition}.", "", StringComparison.Ordinal).TrimEnd('.');
        return context.Error(offset, error.InnerException is NotSupportedException ? "an external entity is used here, and those are never loaded" : char.ToLowerInvariant(reason[0]) + reason[1..]);
    }

    private int Offset(int line, int position)
    {
        SourceText source = context.Source;
        int start = source.Lines().Skip(line - 1).DefaultIfEmpty(source.Length).First();
        return start + new Utf16Offsets(new SourceText(source.Memory[start..source.LineEnd(start)])).ToBytes(Math.Max(0, position - 1));
    }
}
