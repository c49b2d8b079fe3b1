using System.Text;
using YamlDotNet.Core;
using YamlDotNet.Core.Events;

namespace DataSelect.Formats;

/// <summary>Gives a scalar event its exact end in the text, and its kind.</summary>
internal sealed class YamlScalarReader(ReadContext context, YamlEvents events, YamlReading reading)
{
    private readonly SourceText _source = events.Text;

    /// <summary>Whether the scalar has no text at all, like the value in <c>a:</c>.</summary>
    public static bool IsEmpty(Scalar scalar) =>
        scalar is { Value.Length: 0, Style: ScalarStyle.Plain or ScalarStyle.Any };

    /// <summary>Reads the scalar that starts where <paramref name="span"/> does. Its end is found here.</summary>
    public ScalarNode Read(Scalar scalar, SourceSpan span, string? tag)
    {
        if (IsEmpty(scalar))
        {
            return ReadEmpty(span, tag);
        }

        int start = span.Start;
        int end = events.Offset(scalar.End);
        string value = events.ValueOf(scalar);
        bool isPlain = scalar.Style == ScalarStyle.Plain;

        // If the cursor and the parser disagree about where the scalar is, the parser has passed over some text.
        bool startsAsReported = isPlain || _source[start] is '"' or '\'' or '|' or '>';
        if (end <= start || !startsAsReported)
        {
            throw YamlErrors.Invalid(context, start);
        }

        if (scalar.Style is ScalarStyle.Literal or ScalarStyle.Folded)
        {
            span = span with { End = BlockEnd(start, end, value), Style = (byte)(span.Style | (byte)YamlStyle.Block) };
            NodeKind kind = YamlTags.KindOfScalar(context, value, isPlain: false, tag, start);
            return ScalarNode.Create(kind, reading.Template?.Restore(value, span) ?? value, span);
        }

        span = span with { End = end };
        if (isPlain)
        {
            reading.Signs?.CheckPlain(span);
        }

        // What an action gives is not known, so no tag can be at odds with it.
        if (reading.Template is { } template && template.HasActionIn(span))
        {
            return ScalarNode.Create(NodeKind.String, template.Restore(value, span), span);
        }

        return ReadPlainOrQuoted(value, span, isPlain, tag);
    }

    // How many lines of only whitespace the value of a block scalar ends in.
    private static int CountKeptBlankLines(string value, bool hasText)
    {
        int textLength = value.AsSpan().TrimEnd(" \t\n").Length;
        ReadOnlySpan<char> tail = value.AsSpan(textLength);
        if (tail.IsEmpty)
        {
            return 0;
        }

        int lines = tail.Count('\n');
        if (!tail.EndsWith('\n'))
        {
            lines++;
        }

        // The first of those lines is only the rest of the last line of text.
        return hasText ? lines - 1 : lines;
    }

    private ScalarNode ReadEmpty(in SourceSpan span, string? tag)
    {
        if (tag is null || YamlTags.KindOfScalar(context, "", isPlain: true, tag, span.Start) == NodeKind.Null)
        {
            return ScalarNode.Create(NodeKind.Null, "null", span);
        }

        return ScalarNode.Create(NodeKind.String, "", span);
    }

    private ScalarNode ReadPlainOrQuoted(string value, in SourceSpan span, bool isPlain, string? tag)
    {
        // The scanner misreads some colons of plain scalars, as these two tell.
        if (isPlain)
        {
            value = RestoreLeadingColons(value, span);
            RefuseMissedColon(value, span);
        }

        NodeKind kind = YamlTags.KindOfScalar(context, value, isPlain, tag, span.Start);

        // "!!float 1" must stay a float in other formats.
        if (tag == YamlSchema.FloatTag && ScalarNode.Create(kind, value) is { IsInteger: true } whole)
        {
            return ScalarNode.Create(kind, whole.CanonicalText + ".0", span);
        }

        // A node that points into the source saves a string. It cannot serve for !!null "".
        int quoteWidth = isPlain ? 0 : 1;
        bool isVerbatim = Ascii.Equals(_source.Utf8[(span.Start + quoteWidth)..(span.End - quoteWidth)], value);
        bool isEmptyNull = kind == NodeKind.Null && value.Length == 0;
        if (isVerbatim && !isEmptyNull)
        {
            return ScalarNode.FromSource(kind, span, quoted: !isPlain);
        }

        return ScalarNode.Create(kind, value, span);
    }

    // After a quoted scalar or a collection, the scanner drops the colon that a plain scalar starts with: it reads
    // ["a", :b] as ["a", "b"].
    private string RestoreLeadingColons(string plain, in SourceSpan span)
    {
        if (_source[span.Start] != ':')
        {
            return plain;
        }

        ReadOnlySpan<byte> written = _source.Utf8[span.Start..span.End];
        int colons = written.Length - written.TrimStart((byte)':').Length;
        return new string(':', colons) + plain.TrimStart(':');
    }

    // Refuses a plain scalar into which the scanner has taken a colon that YAML reads as an indicator.
    private void RefuseMissedColon(string plain, in SourceSpan span)
    {
        // The scanner accepts {a: b:}. After a key, YamlFlowColons has split such a colon off.
        bool hasColonBeforeBracket = _source[span.End - 1] == ':' && _source[span.End] is '[' or ']' or '{' or '}';
        if (hasColonBeforeBracket && ((YamlStyle)span.Style & YamlStyle.InFlow) != 0)
        {
            throw context.Error(span.End - 1, "a value that ends in a colon needs quotes");
        }

        // Only a text that leaves YamlStars no character for a stand-in gets here.
        if (plain.Contains('*', StringComparison.Ordinal) && HoldsKeyColon(plain, span.End))
        {
            throw context.Error(span.Start, "put this text in quotes: it holds both a * and a colon");
        }
    }

    private bool HoldsKeyColon(string plain, int end) =>
        plain.Contains(": ", StringComparison.Ordinal) || (plain.EndsWith(':') && _source.IsBlank(end));

    // In "a: |\n  x\n\n\nb: 1", the event's mark runs on over the blank lines. They belong to the value only when it
    // keeps them.
    private int BlockEnd(int start, int markEnd, string value)
    {
        int headerEnd = YamlText.BlockHeaderEnd(_source, start);
        int textEnd = _source.SkipWhitespaceBack(markEnd);
        bool hasText = textEnd > _source.LineEnd(headerEnd);
        int end = hasText ? _source.LineEnd(textEnd) : headerEnd;

        int blankLines = CountKeptBlankLines(value, hasText);
        while (blankLines > 0 && _source.NextLine(end) < _source.Length)
        {
            end = _source.LineEnd(_source.NextLine(end));
            blankLines--;
        }

        return end;
    }
}
