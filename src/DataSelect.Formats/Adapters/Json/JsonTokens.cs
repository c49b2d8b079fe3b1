using System.Text.Json;

namespace DataSelect.Formats;

/// <summary>Spells keys and scalars, with the escapes that they have in the JSON that they come from.</summary>
internal sealed class JsonTokens(WriteContext writing)
{
    private readonly JsonStyle _style = StrictJson.Refusing(JsonWriter.CompactStyleOf(writing.Options), writing);

    /// <summary>A scalar, or an empty container, in the place of <paramref name="old"/> if it replaces that.</summary>
    public string Value(Node value, Node? old = null)
    {
        if (value is not ScalarNode { Kind: NodeKind.String } text || _style.EscapeHtml)
        {
            return JsonText.ToString(value, _style);
        }

        if (AsWritten(text.Text, value.Span.Source, value.Span.Start) is { } written)
        {
            return written;
        }

        string fresh = JsonText.ToString(value, _style);
        return KeptSpelling.Of(old, value, fresh, new JsonStringSyntax()) ?? fresh;
    }

    public string Key(string key, Node value)
    {
        SourceSpan span = value.Span;
        string? written = null;
        if (span.EntryStart < span.Start)
        {
            written = AsWritten(key, span.Source, span.EntryStart);
        }

        return written ?? JsonText.ToString(key, _style);
    }

    // The text is compared, since a key may have been renamed, and a changed value may have kept its place.
    private string? AsWritten(string text, SourceText? source, int start)
    {
        if (_style.EscapeHtml || source?.Format is not (JsonFormat or JsonLinesFormat) || source[start] != '"')
        {
            return null;
        }

        int end = source.SkipQuoted(start, backslashEscapes: true);
        Utf8JsonReader reader = new(source.Utf8[start..end]);
        return reader.Read() && reader.GetString() == text ? source.Slice(start, end) : null;
    }
}
