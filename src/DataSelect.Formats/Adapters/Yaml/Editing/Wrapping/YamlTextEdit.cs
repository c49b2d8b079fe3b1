namespace DataSelect.Formats;

/// <summary>Changes a string that has several lines or escapes, so that only what differs changes.</summary>
internal sealed class YamlTextEdit(EditContext context, ScalarNode old, string text)
{
    private readonly SourceText _source = context.Source;
    private readonly char _first = context.Source[old.Span.Start];

    /// <summary>False if the old string has no such lines, or its style cannot hold the text.</summary>
    public bool TryApply()
    {
        if (old.IsAlias || old.Kind != NodeKind.String || HasActions())
        {
            return false;
        }

        if (old.IsBlockScalar)
        {
            return new YamlBlockEdit(context, old, text).TryApply();
        }

        if (KeepEscapes() is { } kept)
        {
            context.Replace(old.Span.Start, old.Span.End, kept);
            return true;
        }

        if (!_source.SpansLines(old.Span.Start, old.Span.End))
        {
            return false;
        }

        string written = _source.Slice(old.Span.Start, old.Span.End);
        if (Spell(YamlWord.Split(written)) is not { } spelled)
        {
            return false;
        }

        YamlRewrapper rewrapper = new(written, blockIndent: null, _source.Column(old.Span.Start));
        context.Replace(old.Span.Start, old.Span.End, rewrapper.Wrap(spelled));
        return true;
    }

    private string? KeepEscapes()
    {
        if (_first != '"')
        {
            return null;
        }

        // Quotes and backslashes have one usual spelling, so prose that has no other escape is wrapped as prose.
        string written = _source.Slice(old.Span.Start, old.Span.End);
        bool hasOtherEscapes = written
            .Replace(@"\\", "", StringComparison.Ordinal)
            .Replace("\\\"", "", StringComparison.Ordinal)
            .AsSpan().ContainsAny('\\', '\t');
        if (!hasOtherEscapes)
        {
            return null;
        }

        return KeptSpelling.Of(written, old.Text, YamlScalarText.DoubleQuoted(text), text, new YamlStringSyntax());
    }

    // No line end and no escape may get into an action.
    private bool HasActions()
    {
        if (((YamlLayout)context.Layout!).Template is not { } template)
        {
            return false;
        }

        return template.HasActionIn(old.Span) || YamlTemplateText.HasAction(text);
    }

    private string? Spell(YamlWord[] written)
    {
        YamlWord paragraph = Array.Find(written, word => word.StartsLine && word.LineEnds > 1);
        if (paragraph.Gap is not null && SpellParagraphs(paragraph.Indent) is { } spelled)
        {
            return spelled;
        }

        if (text.Contains('\n', StringComparison.Ordinal))
        {
            return SpellLine(text);
        }

        return SpellLine(text) ?? YamlScalarText.DoubleQuoted(text);
    }

    // A blank line stands for a line end, and takes away the spaces around it.
    private string? SpellParagraphs(string indent)
    {
        string newLine = _source.NewLineAt(old.Span.Start);
        string quote = _first is '"' or '\'' ? _first.ToString() : "";
        string[] lines = text.Split('\n');
        List<string> spelled = [];
        for (int i = 0; i < lines.Length; i++)
        {
            string line = lines[i];
            bool isEdge = i == 0 || i == lines.Length - 1;
            if (line.Length == 0 && !isEdge)
            {
                spelled.Add("");
                continue;
            }

            if (line.Trim(' ') != line || SpellLine(line) is not { } words)
            {
                return null;
            }

            words = words[quote.Length..^quote.Length];
            spelled.Add(i > 0 ? newLine + indent + words : words);
        }

        return quote + string.Join(newLine, spelled) + quote;
    }

    private string? SpellLine(string line)
    {
        if (_first is '"' or '\'')
        {
            return YamlScalarText.InQuotes(line, _first);
        }

        return YamlScalarText.Inline(line, old.Is(YamlStyle.InFlow)) == line ? line : null;
    }
}
