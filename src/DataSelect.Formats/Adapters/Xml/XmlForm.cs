namespace DataSelect.Formats;

/// <summary>How an XML node is written; kept in <see cref="SourceSpan.Style"/>.</summary>
internal enum XmlForm : byte
{
    /// <summary>An element with an end tag. A map's span is the whole element, a string's only its content.</summary>
    Element,

    /// <summary>An element without an end tag. A string's span is empty, and stands just past the element.</summary>
    SelfClosing,

    /// <summary>An attribute, whose span includes its quotes.</summary>
    Attribute,

    /// <summary>The text of an element that is a map, a list of repetitions, or the document.</summary>
    Other,
}
