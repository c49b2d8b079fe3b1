namespace DataSelect.Formats;

/// <summary>What the XML reader keeps beside the nodes.</summary>
internal sealed class XmlLayout(SourceText source)
{
    // By span, which an element keeps when it gets an attribute and so becomes a map.
    private readonly Dictionary<SourceSpan, XmlReferences> _byValue = [];
    private readonly HashSet<string> _references = [];

    /// <summary>Just past the root element.</summary>
    public int RootEnd { get; set; }

    /// <summary>The map that holds the root element, or null when there is none.</summary>
    public MapNode? Document { get; set; }

    /// <summary>Whether the text spells the values, with no entities or defaults of an internal DTD in play.</summary>
    public bool IsLiteral { get; set; } = true;

    /// <summary>Whether the internal DTD says something about attributes.</summary>
    public bool HasAttributeLists { get; set; }

    public XmlEntities Entities => field ??= new XmlEntities(source);

    public bool KeepsReferences => _byValue.Count > 0;

    /// <summary>The layout of the XML text that a node was read from.</summary>
    public static XmlLayout Of(Node node) => (XmlLayout)node.Span.Source!.Layout!;

    /// <summary>The references to unknown entities in a value that was read from XML, or null for none.</summary>
    public static XmlReferences? ReferencesIn(Node? value)
    {
        if (value?.Span.Source?.Layout is not XmlLayout { KeepsReferences: true } layout)
        {
            return null;
        }

        return layout._byValue.GetValueOrDefault(value.Span);
    }

    /// <summary>Whether the text holds this reference, such as <c>&amp;nbsp;</c>, unresolved.</summary>
    public bool Keeps(string reference) => _references.Contains(reference);

    public void Add(Node value, XmlReferences references)
    {
        _byValue[value.Span] = references;
        _references.UnionWith(references.Distinct);
    }
}
