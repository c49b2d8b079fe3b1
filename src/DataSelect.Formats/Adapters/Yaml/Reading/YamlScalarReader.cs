using System.Text;
using YamlDotNet.Core;
using YamlDotNet.Core.Events;

namespace DataSelect.Formats;

/// <summary>Gives a scalar event its exact end in the text, and its kind.</summary>
internal sealed class YamlScalarReader(ReadContext context, YamlEvents events)
{
    private readonly SourceText _source = context.Source;

    public static bool IsEmpty(Scalar scalar) => scalar is { Value.Length: 0, Style: ScalarStyle.Plain or ScalarStyle.Any };

    /// <param name="scalar">The event.</param>
    /// <param name="span">Where it starts; the end is found here.</param>
    /// <param name="tag">Its tag, if any.</param>
    public ScalarNode Read(Scalar scalar, SourceSpan span, string? tag)
    {
        if (IsEmpty(scalar))
        {
            return tag is null || KindOf("", isPlain: true, tag, span.Start) == NodeKind.Null
                ? ScalarNode.Create(NodeKind.Null, "null", span)
                : ScalarNode.Create(NodeKind.String, "", span);
        }

        (int start, int end) = (span.Start, events.Offset(scalar.End));
        string value = events.ValueOf(scalar);
        bool isPlain = scalar.Style == ScalarStyle.Plain;
        if (end <= start || (!isPlain && _source[start] is not ('"' or '\'' or '|' or '>')))
        {
            throw context.Error(start, "this is not valid YAML here");
        }

        if (scalar.Style is ScalarStyle.Literal or ScalarStyle.Folded)
        {
            span = span with { End = BlockEnd(start, end, value), Style = (byte)(span.Style | (byte)YamlStyle.Block) };
            return ScalarNode.Create(KindOf(value, isPlain: false, tag, start), value, span);
        }

        span = span with { End = end };
        int quote = isPlain ? 0 : 1;
        bool isLiteral = Ascii.Equals(_source.Utf8[(start + quote)..(end - quote)], value);
        if (isPlain && _source[start] == ':')
        {
            // After a quoted scalar or a collection, the scanner drops the colon that a plain scalar starts with.
            value = new string(':', end - start - _source.Utf8[start..end].TrimStart((byte)':').Length) + value.TrimStart(':');
        }

        if (isPlain && _source[end - 1] == ':' && _source[end] is '[' or ']' or '{' or '}' && (span.Style & (byte)YamlStyle.InFlow) != 0)
        {
            // After a key, YamlFlowColons has split the colon off. A value cannot end in one.
            throw context.Error(end - 1, "a value that ends in a colon needs quotes");
        }

        if (isPlain && value.Contains('*', StringComparison.Ordinal) && HoldsKeyColon(value, end))
        {
            // Only a text that leaves YamlStars no character for a stand-in gets here.
            throw context.Error(start, "put this text in quotes: it holds both a * and a colon");
        }

        NodeKind kind = KindOf(value, isPlain, tag, start);
        return tag == "!!float" && ScalarNode.Create(kind, value) is { IsInteger: true } whole ? ScalarNode.Create(kind, whole.CanonicalText + ".0", span)
            : isLiteral && (kind != NodeKind.Null || value.Length > 0) ? ScalarNode.FromSource(kind, span, quoted: !isPlain)
            : ScalarNode.Create(kind, value, span);
    }

    private bool HoldsKeyColon(string plain, int end) =>
        plain.Contains(": ", StringComparison.Ordinal) || (plain.EndsWith(':') && _source.IsBlank(end));

    private NodeKind KindOf(string value, bool isPlain, string? tag, int offset)
    {
        if (tag is null || YamlSchema.KindOfTag(tag) is not { } tagged)
        {
            return isPlain && tag != "!" ? YamlSchema.KindOf(value) : NodeKind.String;
        }

        return tagged == NodeKind.String || (YamlSchema.KindOf(value) == tagged && (tag != "!!int" || ScalarNode.Create(tagged, value).IsInteger))
            ? tagged
            : throw context.Error(offset, $"this value is not a {tag}");
    }

    // The event's mark runs on over blank lines, which belong to the value only when it keeps them.
    private int BlockEnd(int start, int markEnd, string value)
    {
        int header = YamlText.BlockHeaderEnd(_source, start);
        int lastText = _source.SkipWhitespaceBack(markEnd);
        bool hasText = lastText > _source.LineEnd(header);
        int end = hasText ? _source.LineEnd(lastText) : header;
        ReadOnlySpan<char> tail = value.AsSpan(value.AsSpan().TrimEnd(" \t\n").Length);
        int blankLines = tail.Count('\n') + (tail.EndsWith('\n') || tail.IsEmpty ? 0 : 1) - (hasText && !tail.IsEmpty ? 1 : 0);
        for (; blankLines > 0 && _source.NextLine(end) < _source.Length; blankLines--)
        {
            end = _source.LineEnd(_source.NextLine(end));
        }

        return end;
    }
}
