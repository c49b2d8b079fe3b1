namespace DataSelect.Formats;

/// <summary>Chooses how a key or a scalar is spelled on one line.</summary>
internal sealed class YamlInlineSpeller
{
    private readonly YamlRecentKeys _recentKeys = new();

    /// <summary>Whether dates are written without quotes.</summary>
    public bool IsEdit { get; init; }

    /// <summary>Whether the text goes into a template, where no escape may get into an action.</summary>
    public bool IsInTemplate { get; init; }

    /// <inheritdoc cref="YamlAsWritten.Key" path="/param"/>
    public string Key(string key, Node value, Node? map, bool inFlow)
    {
        string spelled = inFlow ? YamlScalarText.Key(key, inFlow) : _recentKeys.Spell(key);
        bool hasQuotes = spelled.Length > key.Length;
        if (!hasQuotes)
        {
            return spelled;
        }

        return YamlAsWritten.Key(key, value, map, inFlow) ?? WithActions(key) ?? spelled;
    }

    /// <summary>A key of an edit: as it was written before its value, or else like its neighbours.</summary>
    public string? KeyLike(YamlLook look, string key, Node value, bool inFlow)
    {
        if (YamlAsWritten.OwnKey(key, value, inFlow) is { } own)
        {
            return own;
        }

        return WithActions(key) is null ? look.QuoteKey(key) : null;
    }

    /// <summary>A new string of one line in the quotes of its neighbours, or null.</summary>
    public string? ScalarLike(YamlLook look, ScalarNode scalar)
    {
        if (scalar is not { Kind: NodeKind.String, Tag: null } || scalar.Utf8.Contains((byte)'\n'))
        {
            return null;
        }

        if (YamlLayout.Of(scalar) is not null || look.Quote(scalar.Text) is not { } quoted)
        {
            return null;
        }

        return IsInTemplate ? YamlTemplateText.Of(scalar.Text)?.Quoted(quoted[0]) ?? quoted : quoted;
    }

    public string Scalar(ScalarNode scalar, bool inFlow)
    {
        if (YamlAsWritten.Scalar(scalar, inFlow) is { } kept)
        {
            return kept;
        }

        // To other programs, "!Tag null" holds a word.
        if (scalar.Tag is not null && YamlAsWritten.IsLeftOut(scalar))
        {
            return "";
        }

        // A date starts with its year. A time of day alone needs quotes, or YAML 1.1 takes it for a number.
        if (IsEdit && scalar is { Kind: NodeKind.Date, CanonicalText: [_, _, _, _, '-', ..] date })
        {
            return date;
        }

        string spelled = YamlScalarText.Inline(scalar, inFlow);
        if (!IsInTemplate || spelled[0] != '"')
        {
            return spelled;
        }

        return WithActions(scalar.Text) ?? spelled;
    }

    private string? WithActions(string text) => IsInTemplate ? YamlTemplateText.Of(text)?.Quoted('"') : null;
}
