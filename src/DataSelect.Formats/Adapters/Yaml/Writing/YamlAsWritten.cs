using System.Buffers;

namespace DataSelect.Formats;

/// <summary>The spellings that scalars and keys keep on their way from YAML to YAML.</summary>
/// <remarks>
/// Quotes would make a string of <c>yes</c> or <c>404:</c> for a reader of YAML 1.1, and of whatever a template puts in
/// the place of <c>{{ .x }}</c>.
/// </remarks>
internal static class YamlAsWritten
{
    private static readonly SearchValues<char> FlowIndicators = SearchValues.Create(",[]{}?");

    /// <summary>The spelling to keep, or null if the scalar is to be spelled like a new one.</summary>
    public static string? Scalar(ScalarNode scalar, bool inFlow)
    {
        if (YamlLayout.Of(scalar) is not { } layout)
        {
            return null;
        }

        Node written = layout.Written(scalar);
        SourceSpan span = written.Span;
        if (layout.Template is { } template && template.HasActionIn(span))
        {
            return WithActions(scalar.Text, span.Source![span.Start], inFlow);
        }

        // An escape, a block scalar or a pair of quotes makes the text differ from the value.
        if (span.Start == span.End || !span.Source!.Utf8[span.Start..span.End].SequenceEqual(scalar.Utf8))
        {
            return null;
        }

        // A tag of the core schema is not written again, and "!!str yes" is a string only with it.
        if (scalar.Tag is null && layout.Properties.GetValueOrDefault(written).Tag is not null)
        {
            return null;
        }

        string text = scalar.Text;
        if (inFlow && IsMisreadInFlow(text))
        {
            return null;
        }

        bool keepsKind = scalar.Tag is not null || YamlSchema.KindOf(text) == scalar.Kind;
        return keepsKind && FitsNewPlace(text, inFlow && !written.Is(YamlStyle.InFlow)) ? text : null;
    }

    /// <summary>Whether nothing but perhaps a tag was written for the value, as in <c>a:</c>.</summary>
    public static bool IsLeftOut(ScalarNode scalar)
    {
        if (YamlLayout.Of(scalar) is not { } layout || (scalar.Kind != NodeKind.Null && scalar.Tag is null))
        {
            return false;
        }

        SourceSpan span = layout.Written(scalar).Span;
        return span.Start == span.End;
    }

    /// <summary>The spelling to keep, or null if the key is to be spelled like a new one.</summary>
    /// <param name="key">The key.</param>
    /// <param name="value">Its value, which knows where its entry was written.</param>
    /// <param name="map">The map, which knows that too when the value is new.</param>
    /// <param name="inFlow">Whether the key goes between braces.</param>
    public static string? Key(string key, Node value, Node? map, bool inFlow)
    {
        // The first would merge, and YamlDotNet misses the colon after the second.
        if (key is "" or YamlSchema.MergeKey || key.Contains(" *", StringComparison.Ordinal))
        {
            return null;
        }

        if (KeyOf(value, key, inFlow) is { } own)
        {
            return own;
        }

        if (map is null || IsUnderQuotedKey(value, key) || YamlLayout.Of(map)?.Unedited(map) is not MapNode unedited)
        {
            return null;
        }

        return unedited.TryGetValue(key, out Node? old) ? KeyOf(old, key, inFlow) : null;
    }

    /// <summary>The key as it is written before its value in YAML, in quotes or not; null if it has another.</summary>
    public static string? OwnKey(string key, Node value, bool inFlow)
    {
        if (YamlLayout.Of(value) is null || value.Is(YamlStyle.Root | YamlStyle.AfterDash))
        {
            return null;
        }

        SourceText source = value.Span.Source!;
        int start = value.Span.EntryStart;
        if (source[start] is not ('"' or '\''))
        {
            return Key(key, value, map: null, inFlow);
        }

        string written = source.Slice(start, YamlText.KeyEnd(source, value));
        bool isSame = written == YamlScalarText.DoubleQuoted(key) || written == YamlScalarText.SingleQuoted(key);
        return isSame ? written : null;
    }

    // Then there is no need to look further, which would take an index of the whole text.
    private static bool IsUnderQuotedKey(Node value, string key)
    {
        int start = value.Span.EntryStart;
        return value.Span.Source is { } source && source[start] is '"' or '\'' && source.Has(start + 1, key);
    }

    private static string? KeyOf(Node entry, string key, bool inFlow)
    {
        if (YamlLayout.Of(entry) is not { } layout || entry.Is(YamlStyle.Root | YamlStyle.AfterDash))
        {
            return null;
        }

        SourceText source = entry.Span.Source!;
        SourceSpan span = entry.Span with { Start = entry.Span.EntryStart, End = YamlText.KeyEnd(source, entry) };
        if (span.End <= span.Start)
        {
            return null;
        }

        string written = source.Slice(span.Start, span.End);
        if (layout.Template is { } template && template.HasActionIn(span))
        {
            string? spelled = WithActions(key, written[0], inFlow);
            return spelled == written ? spelled : null;
        }

        bool isPlain = written == key && written[0] is not ('[' or '{') && !(inFlow && IsMisreadInFlow(key));
        return isPlain && FitsNewPlace(key, inFlow && !entry.Is(YamlStyle.InFlow)) ? key : null;
    }

    private static string? WithActions(string value, char first, bool inFlow)
    {
        if (first is '|' or '>' || YamlTemplateText.Of(value) is not { } text)
        {
            return null;
        }

        bool wasQuoted = first is '"' or '\'';
        if (!wasQuoted && text.CanBePlain(inFlow))
        {
            return value;
        }

        string quoted = text.Quoted(wasQuoted ? first : '"');
        return IsReadable(quoted) ? quoted : null;
    }

    // Once its lines are joined, a text with an unclosed action may have other actions, which hide other quotes.
    private static bool IsReadable(string quoted)
    {
        try
        {
            return ParsedText.Read(new SourceText(quoted), YamlFormat.Default).Root is ScalarNode;
        }
        catch (DataFormatException)
        {
            return false;
        }
    }

    /// <summary>Whether PyYAML takes a part of this plain text for syntax when it stands between brackets.</summary>
    public static bool IsMisreadInFlow(string text) =>
        text is [':' or '|' or '>' or '@' or '`' or '%', ..] || text.Contains('?', StringComparison.Ordinal);

    /// <summary>Whether plain text stays so. In another place it can be a marker, a dash or a bracket.</summary>
    public static bool FitsNewPlace(string text, bool entersFlow)
    {
        // Between brackets, YamlDotNet lets a plain scalar start with these, as in {@a: 1}.
        if (text[0] is '|' or '>' or '@' or '`' or '%')
        {
            return false;
        }

        if (text is "-" or "?" || !text.All(YamlScalarText.IsPrintable))
        {
            return false;
        }

        if (text.AsSpan().StartsWith(YamlText.StartMarker) || text.AsSpan().StartsWith(YamlText.EndMarker))
        {
            return false;
        }

        return !entersFlow || (text[0] != ':' && !text.AsSpan().ContainsAny(FlowIndicators));
    }
}
