namespace DataSelect.Formats;

/// <summary>Spells new YAML values in the style of the file, and of the value that they replace.</summary>
/// <param name="context">The text that they are spliced into.</param>
/// <param name="transplanter">Gives the values from YAML their own text.</param>
/// <param name="isCopy">Whether that text is itself a transplant.</param>
internal sealed class YamlSpeller(EditContext context, YamlTransplanter transplanter, bool isCopy = false)
{
    private readonly SourceText _source = context.Source;
    private readonly YamlTemplate? _template = ((YamlLayout)context.Layout!).Template;

    /// <summary>A speller for a job that brings no values from elsewhere.</summary>
    public YamlSpeller(EditContext context)
        : this(context, new YamlTransplanter(context, new YamlFollowers((YamlLayout)context.Layout!)))
    {
    }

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
        transplanter.Scope = new YamlAnchorScope(context, document: null);
        YamlWriter style = Style with { AllowsBlocks = context.HasFinalLineEnd, EndsFile = !context.HasFinalLineEnd };
        return Spell(style, writer => writer.WriteDocument(root)) + _source.NewLine;
    }

    public string SpellBlockEntry(EntryChange entry, Placement place, Node container, YamlLook look, bool isFollowed)
    {
        int indent = place.Indent!.Length;
        YamlWriter style = StyleBefore(place.Offset, indent, place.NewLine) with { Look = look };
        if (isFollowed)
        {
            style = style.BeforeEntry();
        }

        return Spell(style, writer => writer.WriteEntry(entry.Key, entry.New!, indent, container));
    }

    public string SpellFlowEntry(EntryChange entry, Placement place, Node container, YamlLook look)
    {
        int indent = place.Indent?.Length ?? YamlTarget.OneLine;
        YamlWriter style = Style with { Look = look, NewLine = place.NewLine };
        return Spell(style, writer => writer.WriteFlowEntry(entry.Key, entry.New!, container, indent));
    }

    /// <summary>The own text of a value for a place between brackets, or null if it has none that fits.</summary>
    public string? TransplantInFlow(Node value, YamlTarget target) =>
        YamlLayout.Of(value) is null ? null : transplanter.Spell(value, Style, target)?.Text.TrimStart(' ');

    public string? SpellAnchor(Node value) => transplanter.SpellAnchor(value);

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
        // A block scalar needs a line end after its last line. A transplant always gets one.
        bool endsFile = offset == _source.Length && !context.HasFinalLineEnd && !isCopy;
        int nextText = _source.SkipWhitespace(offset);
        return Style with
        {
            NewLine = newLine,
            AllowsBlocks = !endsFile && YamlText.EndsBlockScalar(_source, offset, indent),
            EndsFile = endsFile,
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

    private YamlWriter DetectStyle()
    {
        YamlSteps steps = transplanter.Steps;
        int step = steps.Map ?? YamlWriter.DefaultStep;
        return new YamlWriter(new TextOutput())
        {
            Step = step,
            ListStep = steps.List ?? step,
            NewLine = _source.NewLine,
            Speller = new YamlInlineSpeller { IsEdit = true, IsInTemplate = transplanter.IsForTemplate },
            Transplanter = transplanter,
            Look = YamlLook.None(),
        };
    }
}
