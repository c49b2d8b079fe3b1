using DataSelect.Plugins;

namespace DataSelect;

/// <summary>
/// A data format. Implement it, and add it to a <see cref="FormatRegistry"/>, to teach DataSelect another one.
/// </summary>
/// <remarks>An implementation must be safe to use from several threads, so keep its state in the contexts.</remarks>
public interface IDataFormat
{
    /// <summary>The lower-case name that <c>-r</c> and <c>-w</c> take.</summary>
    string Name { get; }

    /// <summary>What the format can hold, and how it is printed.</summary>
    FormatTraits Traits => FormatTraits.None;

    /// <summary>The encoding that the format prescribes for bytes that are not UTF-8.</summary>
    /// <remarks>When it is null they are read as Windows-1252, with a warning.</remarks>
    string? LegacyEncoding => null;

    /// <summary>Makes exact edits, or null when the format can only be written afresh.</summary>
    IFormatEditor? Editor => null;

    /// <summary>Reads and writes comments, or null when the format has none.</summary>
    ICommentSyntax? Comments => null;

    /// <summary>Reads and sets how values are written, or null when the format gives no choice.</summary>
    IStyleSyntax? Styles => null;

    /// <summary>Whether a file is in this format, judging by its name.</summary>
    /// <param name="fileName">The name in lower case, without its folder.</param>
    bool MatchesFileName(string fileName) => false;

    /// <summary>How sure the format is that <paramref name="sample"/> is the start of one of its documents.</summary>
    /// <returns>From 0 (not at all) to 100.</returns>
    int Recognize(SourceText sample) => 0;

    /// <summary>Reads the whole source. Several documents are a list with <see cref="NodeHints.Documents"/>.</summary>
    /// <exception cref="DataFormatException">The source is not valid.</exception>
    Node Read(ReadContext context);

    /// <summary>Writes one document afresh, with a final line end.</summary>
    /// <exception cref="ConversionException">The format cannot hold one of the values.</exception>
    void Write(Node root, WriteContext context);

    /// <summary>Writes a list whose items are still being read.</summary>
    /// <remarks>Override it if the format can write an item without keeping the earlier ones.</remarks>
    void WriteItems(IEnumerable<Node> items, WriteContext context)
    {
        ArgumentNullException.ThrowIfNull(context);
        context.Root = ListNode.Create(items);
        Write(context.Root, context);
    }

    /// <summary>Starts to cut one stream into records, or returns null when a document must be read whole.</summary>
    IRecordSplitter? CreateSplitter() => null;
}
