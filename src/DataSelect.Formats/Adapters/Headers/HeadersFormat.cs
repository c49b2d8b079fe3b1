namespace DataSelect.Formats;

/// <summary>
/// HTTP headers as <c>curl -i</c> prints them: a map with lower-case names, <c>:status</c>, and a list for a header
/// that repeats.
/// </summary>
/// <remarks>Of several responses, as after a redirect, the last is read. A body is ignored.</remarks>
public sealed class HeadersFormat : IDataFormat
{
    internal const string StatusKey = ":status";
    internal const int StatusDigits = 3;

    private HeadersFormat()
    {
    }

    /// <summary>The format.</summary>
    public static HeadersFormat Default { get; } = new();

    /// <inheritdoc/>
    public string Name => "headers";

    FormatTraits IDataFormat.Traits => FormatTraits.TextOnly;

    bool IDataFormat.MatchesFileName(string fileName) => Path.GetExtension(fileName) is ".headers";

    int IDataFormat.Recognize(SourceText sample) =>
        Evidence.For(Name, HeadersReader.StartsWithStatusLine(sample) ? Signs.Opening : Signs.None);

    Node IDataFormat.Read(ReadContext context) => HeadersReader.Read(context);

    void IDataFormat.Write(Node root, WriteContext context) => HeadersWriter.Write(root, context);
}
