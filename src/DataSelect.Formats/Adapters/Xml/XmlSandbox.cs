using System.Text;
using System.Xml;

namespace DataSelect.Formats;

/// <summary>
/// Sets up the framework's reader so that it never opens anything and a DTD cannot add too much, and puts its errors
/// in our terms.
/// </summary>
internal sealed class XmlSandbox(ReadContext context, XmlUnknownEntities unknown) : XmlResolver
{
    private long _decodedBytes;
    private long _defaultBytes;
    private bool _hasGivenDeclarations;

    /// <summary>Set it once the DOCTYPE has been read.</summary>
    public bool IsPastDoctype { get; set; }

    private long MostAdded
    {
        get
        {
            long byRatio = (long)context.Source.Length * context.Limits.MaxExpansionRatio;
            long limit = Math.Min(context.Limits.MaxExpansion, byRatio);

            // To the framework, 0 means no limit.
            return Math.Max(1, limit);
        }
    }

    public XmlReader CreateReader(bool isFragment)
    {
        bool hasDoctype = XmlProlog.FindDoctype(context.Source) is not null;
        if (hasDoctype || isFragment)
        {
            unknown.Declare();
        }

        XmlReaderSettings settings = new()
        {
            DtdProcessing = DtdProcessing.Parse,
            XmlResolver = this,
            MaxCharactersFromEntities = Math.Min(MostAdded, long.MaxValue - unknown.AddedBytes) + unknown.AddedBytes,
            IgnoreComments = true,
            IgnoreProcessingInstructions = true,
        };
        XmlParserContext? outer = isFragment ? OuterDocument(hasDoctype) : null;
        return XmlReader.Create(new SourceReader(context.Source), settings, outer);
    }

    /// <summary>Counts the bytes of text that may come from entities. The framework counts only characters.</summary>
    public void CountDecoded(string text, int offset)
    {
        _decodedBytes += Encoding.UTF8.GetByteCount(text);
        CheckAdded(offset);
    }

    /// <summary>Counts an attribute that the DTD supplies, as it would be written.</summary>
    public void CountDefault(string name, string value, int offset)
    {
        _defaultBytes += Encoding.UTF8.GetByteCount(name) + Encoding.UTF8.GetByteCount(value) + " =''".Length;
        CheckAdded(offset);
    }

    public override Uri ResolveUri(Uri? baseUri, string? relativeUri) => new("urn:not-loaded");

    // An external DTD gets stand-ins. An external entity would be a value that went missing, so it is an error.
    public override object GetEntity(Uri absoluteUri, string? role, Type? ofObjectToReturn)
    {
        if (IsPastDoctype)
        {
            throw new NotSupportedException();
        }

        if (_hasGivenDeclarations)
        {
            return Stream.Null;
        }

        _hasGivenDeclarations = true;
        return new MemoryStream(Encoding.UTF8.GetBytes(unknown.Declarations));
    }

    /// <summary>Our error for the framework's. The offset is used when that names no line.</summary>
    public DataSelectException Translate(XmlException error, int fallbackOffset)
    {
        int offset = error.LineNumber == 0 ? fallbackOffset : OffsetOf(error);
        if (error.Message.Contains(nameof(XmlReaderSettings.MaxCharactersFromEntities), StringComparison.Ordinal))
        {
            return TooMuchAdded(offset);
        }

        // GetEntity threw this.
        if (error.InnerException is NotSupportedException)
        {
            return context.Error(offset, "an external entity is used here, and those are never loaded");
        }

        return context.Error(offset, ReasonOf(error));
    }

    // Our reasons start in lower case, and have neither a position nor a full stop.
    private static string ReasonOf(XmlException error)
    {
        string position = $" Line {error.LineNumber}, position {error.LinePosition}.";
        string reason = error.Message.Replace(position, "", StringComparison.Ordinal).TrimEnd('.');
        return char.ToLowerInvariant(reason[0]) + reason[1..];
    }

    private XmlParserContext OuterDocument(bool hasDoctype)
    {
        NameTable names = new();
        XmlParserContext outer = new(names, new AnyPrefix(names), xmlLang: null, XmlSpace.None);
        if (!hasDoctype && unknown.Declarations.Length > 0)
        {
            outer.DocTypeName = "outer";
            outer.InternalSubset = unknown.Declarations;
        }

        return outer;
    }

    private void CheckAdded(int offset)
    {
        // Text up to the size of the source may well be written in it.
        long addedByEntities = Math.Max(0, _decodedBytes - context.Source.Length - unknown.AddedBytes);
        if (_defaultBytes + addedByEntities > MostAdded)
        {
            throw TooMuchAdded(offset);
        }
    }

    private LimitException TooMuchAdded(int offset) => new(
        $"entities and attribute defaults add more than the limit of {MostAdded} bytes "
        + "(--max-expansion, --max-expansion-ratio)",
        context.Span(offset, offset, offset));

    // The framework counts lines and UTF-16 units, both from 1.
    private int OffsetOf(XmlException error)
    {
        SourceText source = context.Source;
        int lineStart = source.Lines().Skip(error.LineNumber - 1).FirstOrDefault(defaultValue: source.Length);
        SourceText line = new(source.Memory[lineStart..source.LineEnd(lineStart)]);
        int column = Math.Max(0, error.LinePosition - 1);
        return lineStart + new Utf16Offsets(line).ToBytes(column);
    }

    /// <summary>Takes every prefix as declared, each for a namespace of its own.</summary>
    private sealed class AnyPrefix(XmlNameTable names) : XmlNamespaceManager(names)
    {
        public override string LookupNamespace(string prefix) =>
            base.LookupNamespace(prefix) ?? NameTable!.Add("urn:outer:" + prefix);
    }
}
