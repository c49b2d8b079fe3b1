using System.Text;
using System.Xml;

namespace DataSelect.Formats;

/// <summary>Sets up the framework's reader so that it never opens anything, and puts its errors in our terms.</summary>
internal sealed class XmlEvents(ReadContext context) : XmlResolver
{
    private long _decodedBytes;
    private long _defaultBytes;

    private long MostAdded => Math.Max(1, Math.Min(context.Limits.MaxExpansion, (long)context.Source.Length * context.Limits.MaxExpansionRatio));

    /// <summary>Set it once the DOCTYPE has been read.</summary>
    public bool IsPastDoctype { get; set; }

    public XmlReader CreateReader() => XmlReader.Create(new SourceReader(context.Source), new XmlReaderSettings
    {
        DtdProcessing = DtdProcessing.Parse,
        XmlResolver = this,
        MaxCharactersFromEntities = MostAdded,
        IgnoreComments = true,
        IgnoreProcessingInstructions = true,
    });

    /// <summary>Counts text that may come from entities, and returns it. The framework's own limit counts only their characters.</summary>
    public string CountDecoded(string text, int offset)
    {
        _decodedBytes += Encoding.UTF8.GetByteCount(text);
        CheckAdded(offset);
        return text;
    }

    /// <summary>Counts an attribute that the DTD supplies, as it would be written.</summary>
    public void CountDefault(string name, string value, int offset)
    {
        _defaultBytes += Encoding.UTF8.GetByteCount(name) + Encoding.UTF8.GetByteCount(value) + " =''".Length;
        CheckAdded(offset);
    }

    public override Uri ResolveUri(Uri? baseUri, string? relativeUri) => new("urn:not-loaded");

    // An external DTD counts as empty. An external entity would be a value that went missing, so it is an error.
    public override object GetEntity(Uri absoluteUri, string? role, Type? ofObjectToReturn) => IsPastDoctype ? throw new NotSupportedException() : Stream.Null;

    public DataSelectException Translate(XmlException error, int fallbackOffset)
    {
        int offset = error.LineNumber == 0 ? fallbackOffset : Offset(error.LineNumber, error.LinePosition);
        if (error.Message.Contains(nameof(XmlReaderSettings.MaxCharactersFromEntities), StringComparison.Ordinal))
        {
            return TooMuchAdded(offset);
        }

        string reason = error.Message.Replace($" Line {error.LineNumber}, position {error.LinePosition}.", "", StringComparison.Ordinal).TrimEnd('.');
        return context.Error(offset, error.InnerException is NotSupportedException ? "an external entity is used here, and those are never loaded" : char.ToLowerInvariant(reason[0]) + reason[1..]);
    }

    private void CheckAdded(int offset)
    {
        if (_defaultBytes + Math.Max(0, _decodedBytes - context.Source.Length) > MostAdded)
        {
            throw TooMuchAdded(offset);
        }
    }

    private LimitException TooMuchAdded(int offset) => new(
        $"entities and attribute defaults add more than the limit of {MostAdded} bytes (--max-expansion, --max-expansion-ratio)",
        context.Span(offset, offset, offset));

    private int Offset(int line, int position)
    {
        SourceText source = context.Source;
        int start = source.Lines().Skip(line - 1).DefaultIfEmpty(source.Length).First();
        return start + new Utf16Offsets(new SourceText(source.Memory[start..source.LineEnd(start)])).ToBytes(Math.Max(0, position - 1));
    }
}
