namespace DataSelect.Formats;

/// <summary>Spells new YAML values in the style of the file, and of the value that they replace.</summary>
internal sealed class YamlSpeller(EditContext context)
{
    private readonly SourceText _source = context.Source;
    private readonly YamlTemplate? _template = ((YamlLayout)context.Layout!).Template;

    // It holds the file's style. Each spelling is written by a copy, which has an output of its own.
    private YamlWriter Style => field ??= DetectStyle();

    /// <summary>The text that <paramref name="write"/> writes in the given style.</summary>
    public static string Spell(YamlWriter style, Action<YamlWriter> write)
    {
        YamlWriter writer = style with { Output = new TextOutput() };
        write(writer);
        return writer.Output.ToString();
    }

    /// <summary>A document with its final line end, but without a marker.</summary>
    public string SpellDocument(Node root)
    {
        YamlWriter style = Style with { AllowsBlocks = context.HasFinalLineEnd };
        return Spell(style, writer => writer.WriteDocument(root)) + _source.NewLine;
    }

    public string SpellBlockEntry(EntryChange entry, Placement place, Node container)
    {
        int indent = place.Indent!.Length;
        YamlWriter style = StyleBefore(place.Offset, indent, place.NewLine);
        return Spell(style, writer => writer.WriteEntry(entry.Key, entry.New!, indent, container));
    }

    public string SpellFlowEntry(EntryChange entry, Node container) =>
        Spell(Style, writer => writer.WriteFlowEntry(entry.Key, entry.New!, container));

    public string SpellInline(Node value, bool inFlow) => Spell(Style, writer => writer.WriteInline(value, inFlow));

    /// <summary>A scalar on one line, quoted like the old value if it can be. Null for what may take several.</summary>
    public string? SpellOnOneLine(Node value, Node old)
    {
        if (value is not ScalarNode { Tag: null } scalar)
        {
            return null;
        }

        bool inFlow = old.Is(YamlStyle.InFlow);
        if (old.Tag is not null && YamlAsWritten.IsLeftOut(scalar))
        {
            return inFlow ? "" : null;
        }

        return scalar.Kind switch
        {
            NodeKind.String => SpellWithActions(scalar, old, inFlow) ?? SpellString(scalar, old, inFlow),
            _ => SpellInline(scalar, inFlow),
        };
    }

    /// <summary>The style for an entry at that column, after which the text goes on at that offset.</summary>
    public YamlWriter StyleBefore(int offset, int indent, string newLine)
    {
        int nextText = _source.SkipWhitespace(offset);
        return Style with
        {
            NewLine = newLine,
            AllowsBlocks = CanEndBlockScalar(offset, nextText, indent),
            AllowsKeep = !_source.SpansLines(offset, nextText),
        };
    }

    // Null unless the string has actions that are to stay as they are.
    private string? SpellWithActions(ScalarNode scalar, Node old, bool inFlow)
    {
        if (YamlLayout.Of(scalar)?.Template is not null && YamlTemplateText.HasAction(scalar))
        {
            return YamlAsWritten.Scalar(scalar, inFlow);
        }

        if (_template is null || YamlTemplateText.Of(scalar.Text) is not { } text)
        {
            return null;
        }

        char oldStart = _source[old.Span.Start];
        if (oldStart is '"' or '\'')
        {
            return text.Quoted(oldStart);
        }

        bool replacesBareAction = old is ScalarNode && _template.HasActionIn(old.Span);
        return replacesBareAction && text.CanBePlain(inFlow) ? scalar.Text : null;
    }

    private string? SpellString(ScalarNode scalar, Node old, bool inFlow)
    {
        // An alias, or a value that is left out, has no spelling to go by.
        char oldStart = _source[old.Span.Start];
        bool oldHasText = old is ScalarNode && old.Span.End > old.Span.Start && oldStart != '*';

        // In quotes, a "yes" from other YAML would stop being a boolean for a reader of YAML 1.1.
        string text = scalar.Text;
        if (YamlSchema.OldKindOf(text) != NodeKind.String && YamlLayout.Of(scalar) is not null)
        {
            return SpellFromYaml(scalar, oldStart, inFlow);
        }

        if (oldHasText && oldStart == '"')
        {
            return YamlScalarText.DoubleQuoted(text);
        }

        if (oldHasText && oldStart == '\'' && YamlScalarText.SingleQuoted(text) is { } quoted)
        {
            return quoted;
        }

        if (!inFlow && text.Contains('\n', StringComparison.Ordinal))
        {
            return null;
        }

        if (oldHasText && IsAlikeInOldYaml(old, text) && YamlScalarText.CanBePlain(text, inFlow))
        {
            return text;
        }

        return SpellInline(scalar, inFlow);
    }

    private static string SpellFromYaml(ScalarNode scalar, char oldStart, bool inFlow)
    {
        string? quoted = oldStart == '\'' ? YamlScalarText.SingleQuoted(scalar.Text) : null;
        return YamlAsWritten.Scalar(scalar, inFlow) ?? quoted ?? YamlScalarText.DoubleQuoted(scalar.Text);
    }

    // Whoever wrote a plain "yes" or a plain date is content with how YAML 1.1 reads "no" or another date.
    private static bool IsAlikeInOldYaml(Node old, string text) =>
        old is ScalarNode { Kind: NodeKind.String } was && YamlSchema.OldKindOf(was.Text) == YamlSchema.OldKindOf(text);

    // A block scalar needs a line end after its last line, and would take in any deeper line that follows it.
    private bool CanEndBlockScalar(int offset, int nextText, int indent)
    {
        if (offset == _source.Length && !context.HasFinalLineEnd)
        {
            return false;
        }

        if (_source[nextText] is '#' or '{' && _source.Column(nextText) > indent)
        {
            return false;
        }

        int nextTextLine = _source.LineStart(nextText);
        for (int line = _source.LineStart(offset); line < nextTextLine; line = _source.NextLine(line))
        {
            int blankWidth = _source.LineEnd(line) - line;
            if (blankWidth > indent)
            {
                return false;
            }
        }

        return true;
    }

    private YamlWriter DetectStyle()
    {
        int? listStep = FindStep(NodeKind.List);
        int? mapStep = FindStep(NodeKind.Map);

        // A list may stand in the column of its key, but a map may not.
        if (listStep > 0)
        {
            mapStep ??= listStep;
        }

        int step = mapStep ?? YamlWriter.DefaultStep;
        return new YamlWriter(new TextOutput())
        {
            Step = step,
            ListStep = listStep ?? step,
            NewLine = _source.NewLine,
            Speller = new YamlInlineSpeller { IsEdit = true, IsInTemplate = _template is not null },
        };
    }

    // How much deeper than its key the file's first collection of this kind stands.
    private int? FindStep(NodeKind kind)
    {
        Node? sample = context.Root.FirstBelow(node => node.Kind == kind && IsBlockUnderKey(node));
        if (sample is null)
        {
            return null;
        }

        return _source.Column(sample.Span.Start) - YamlText.EntryIndent(_source, sample);
    }

    private bool IsBlockUnderKey(Node node)
    {
        if (node.Hints != NodeHints.None || !node.IsBlockCollection)
        {
            return false;
        }

        return !node.Is(YamlStyle.AfterDash | YamlStyle.Root) && _source.StartsLine(node.Span.Start);
    }
}
