namespace DataSelect.Formats;

/// <summary>HTTP headers as <c>curl -i</c> prints them: a map with lower-case names, <c>:status</c>, and a list for a header that repeats.</summary>
/// <remarks>Of several responses, as after a redirect, the last is read. A body is ignored.</remarks>
public sealed class HeadersFormat : IDataFormat
{
    internal const string StatusKey = ":status";

    private HeadersFormat()
    {
    }

    /// <summary>The format.</summary>
    public static HeadersFormat Default { get; } = new();

    /// <inheritdoc/>
    public string Name => "headers";

    FormatTraits IDataFormat.Traits => FormatTraits.TextOnly;

    bool IDataFormat.MatchesFileName(string fileName) => Path.GetExtension(fileName) is ".headers";

    int IDataFormat.Recognize(SourceText sample) => HeadersReader.StatusAt(sample, sample.SkipWhitespace(0)) >= 0 ? 95 : 0;

    Node IDataFormat.Read(ReadContext context) => HeadersReader.Read(context);

    void IDataFormat.Write(Node root, WriteContext context)
    {
        MapNode headers = root as MapNode ?? throw context.CannotHold(root, "is not a map, which headers need; --wrap KEY names the header");
        context.Output.Write(context.Previous is null ? "" : "\n");
        if (headers.TryGetValue(StatusKey, out Node? status))
        {
            context.Output.Write(status.PlainText is { Length: 3 } code && code.All(char.IsAsciiDigit) ? $"HTTP/1.1 {code}\n" : throw context.CannotHold(status, "is not a status of three digits"));
        }

        foreach ((string name, Node values) in headers.Without(StatusKey))
        {
            foreach (Node value in values is ListNode { Count: > 0 } repeats ? repeats.Items : [values])
            {
                context.Output.Write(Line(name, value, context));
            }
        }
    }

    private static string Line(string name, Node value, WriteContext context) =>
        name.Length == 0 || !name.All(HeadersReader.IsInName) ? throw context.CannotHold(value, $"has the name {JsonText.Quote(name)}, which a header cannot have")
        : !value.Children.IsEmpty ? throw context.CannotHold(value, "is not a scalar, which the value of a header must be")
        : value.PlainText.AsSpan().ContainsAny('\n', '\r', '\0') ? throw context.CannotHold(value, "has a line break or a NUL, which would end the header")
        : value.PlainText is [' ' or '\t', ..] or [.., ' ' or '\t'] ? throw context.CannotHold(value, "has a blank at one end, which a header would lose")
        : $"{name}: {value.PlainText}".TrimEnd(' ') + "\n";
}
