namespace DataSelect.Formats;

/// <summary>Writes new YAML values in the style of the file, and puts them in the place of old ones.</summary>
internal sealed class YamlReplacer(EditContext context)
{
    private readonly SourceText _source = context.Source;
    private readonly YamlLayout _layout = (YamlLayout)context.Layout!;

    private YamlWriter Writer => field ??= DetectStyle();

    public string SpellDocument(Node root) => Spell(Writer with { AllowsBlocks = context.HasFinalLineEnd }, writer => writer.WriteDocument(root)) + _source.NewLine;

    public string SpellBlockEntry(EntryChange entry, Placement place) =>
        Spell(WriterBefore(place.Offset, place.Indent!.Length, place.NewLine), writer => writer.WriteEntry(entry.Key, entry.New!, place.Indent.Length));

    public string SpellFlowEntry(EntryChange entry, Placement place) => Spell(Writer, writer => writer.WriteFlowEntry(entry.Key, entry.New!));

    /// <summary>Whether this is the <c>{}</c> or <c>[]</c> that an emptied block becomes, and so should become a block again.</summary>
    public bool OpensAsBlock(Node old) =>
        old is not ScalarNode && old.Span is var span && span.End == span.Start + 2 && !old.Is(YamlStyle.InFlow | YamlStyle.Block)
        && (old.Is(YamlStyle.Root) ? _source.StartsLine(span.Start) : PropertiesOf(old).End + 1 == span.Start);

    /// <summary>Replaces a value, keeping its anchor, its comment and, where they still fit, its tag and its quotes.</summary>
    /// <param name="old">The value in the text.</param>
    /// <param name="value">The new value.</param>
    /// <param name="mergedAlias">An alias to write as a merge key before the entries of <paramref name="value"/>.</param>
    public void Replace(Node old, Node value, string? mergedAlias)
    {
        YamlProperties properties = PropertiesOf(old);
        if (properties.Tag is { } tag && !TagStillFits(tag, old, value))
        {
            context.Delete(_source.StartsLine(properties.TagStart) ? properties.TagStart : _source.SkipSpacesBack(properties.TagStart), properties.TagEnd);
        }
        else if (properties.Tag is not null && value.Tag is not null)
        {
            value = value.Annotate(default, NodeHints.None, null);
        }

        if (old.Is(YamlStyle.NoColon))
        {
            context.Insert(old.Span.Start, old.Is(YamlStyle.InFlow) ? ":" : _source.NewLineAt(old.Span.End) + new string(' ', IndentOf(old)) + ":");
        }

        string? oneLine = old.IsBlockScalar ? null : SpellInOldStyle(old, value);
        if (old.Is(YamlStyle.InFlow) || (oneLine is not null && !old.IsBlockCollection))
        {
            string text = oneLine ?? Spell(Writer, writer => writer.WriteInline(WithMerge(value, mergedAlias), inFlow: true));
            bool needsSpace = (old.Span.Start == old.Span.End || _source[old.Span.Start - 1] == ':') && !_source.IsBlank(old.Span.Start - 1) && old.Span.Start > 0;
            context.Replace(old.Span.Start, old.Span.End, (needsSpace ? " " : "") + FinishMerge(text, mergedAlias));
        }
        else
        {
            ReplaceInBlock(old, WithMerge(value, mergedAlias), properties, mergedAlias);
        }
    }

    /// <summary>Turns a block collection that loses all its entries into <c>{}</c> or <c>[]</c>.</summary>
    public void Empty(Node container, EntryPlan plan)
    {
        string brackets = container is MapNode ? "{}" : "[]";
        bool takesFirstLine = !_source.StartsLine(container.Span.Start) || container.Is(YamlStyle.Root);
        if (takesFirstLine)
        {
            context.Replace(container.Span.Start, _source.LineEnd(plan.Written(0).Span.End), brackets);
        }
        else
        {
            context.Insert(PropertiesOf(container).End, " " + brackets);
        }

        for (int slot = takesFirstLine ? 1 : 0; slot < plan.Count; slot++)
        {
            context.Delete(_source.LineStart(plan.Written(slot).Span.EntryStart), _source.NextLine(plan.Written(slot).Span.End));
        }
    }

    private static string Spell(YamlWriter style, Action<YamlWriter> write)
    {
        YamlWriter writer = style with { Output = new TextOutput() };
        write(writer);
        return writer.Output.ToString();
    }

    // The writer would quote a merge key, so it writes a stand-in first entry whose text is then exchanged.
    private static Node WithMerge(Node value, string? alias) => alias is null ? value : MapNode.Create([new("<<", Node.Null), .. (MapNode)value]);

    private static string FinishMerge(string text, string? alias)
    {
        const string StandIn = "\"<<\": null";
        int at = alias is null ? -1 : text.IndexOf(StandIn, StringComparison.Ordinal);
        return at < 0 ? text : $"{text[..at]}<<: {alias}{text[(at + StandIn.Length)..]}";
    }

    private static bool TagStillFits(string tag, Node old, Node value) =>
        value.Tag is not null ? value.Tag == tag
        : old.Tag is not null && value.Span.Source?.Format is YamlFormat ? false
        : tag == "!" ? value.Kind == NodeKind.String
        : YamlSchema.KindOfTag(tag) is { } kind ? kind == value.Kind && (value is not ScalarNode { Kind: NodeKind.Number } number || number.IsInteger == (tag == "!!int"))
        : old is ScalarNode && value is ScalarNode { Kind: not NodeKind.Null } || old.Kind == value.Kind;

    private YamlProperties PropertiesOf(Node node) =>
        _layout.Properties.TryGetValue(node, out YamlProperties known) ? known : YamlText.IndicatorEnd(_source, node) is var end ? new(end, end) : default;

    private int IndentOf(Node entry) => entry.Is(YamlStyle.Root) ? 0 : _source.Column(entry.Span.EntryStart);

    // A scalar that stays on one line; null for whatever may take several.
    private string? SpellInOldStyle(Node old, Node value)
    {
        if (value is not ScalarNode scalar || scalar.Tag is not null)
        {
            return null;
        }

        bool inFlow = old.Is(YamlStyle.InFlow);
        if (scalar.Kind != NodeKind.String)
        {
            return scalar.Kind == NodeKind.Date ? Spell(Writer, writer => writer.WriteInline(scalar, inFlow)) : YamlScalarText.Inline(scalar, inFlow);
        }

        string text = scalar.Text;
        return (old is ScalarNode && old.Span.End > old.Span.Start ? _source[old.Span.Start] : '\0') switch
        {
            '"' => YamlScalarText.DoubleQuoted(text),
            '\'' when YamlScalarText.SingleQuoted(text) is { } quoted => quoted,
            _ when text.Contains('\n', StringComparison.Ordinal) && !inFlow => null,

            // Whoever wrote a plain "yes" or a plain date is content with how YAML 1.1 reads "no" or another date.
            not ('\0' or '*') when old is ScalarNode { Kind: NodeKind.String } was && YamlSchema.OldKindOf(was.Text) == YamlSchema.OldKindOf(text)
                && YamlScalarText.CanBePlain(text, inFlow) => text,
            _ => YamlScalarText.WasPlain(scalar, inFlow) ? text : YamlScalarText.Inline(text, inFlow),
        };
    }

    private void ReplaceInBlock(Node old, Node value, YamlProperties properties, string? mergedAlias)
    {
        (_, _, int start, int end, _) = old.Span;
        (int head, int indent, string newLine) = (properties.End, IndentOf(old), _source.NewLineAt(end));
        bool standsBelow = _source.SpansLines(head, start);
        bool commentsBetween = standsBelow && _source.NextLine(head) < _source.LineStart(start);
        YamlWriter writer = WriterBefore(commentsBetween ? _source.NextLine(head) : _source.NextLine(end), indent, newLine);
        writer = commentsBetween ? writer with { AllowsBlocks = false } : writer;
        bool afterDash = old.Is(YamlStyle.AfterDash);

        // On the line of a first key, the item's anchor or comment would become that key's.
        bool mayHang = afterDash && head == properties.IndicatorEnd && (old.IsBlockCollection || _source.IsBlankLine(end));
        string text = old.IsBlockScalar && value is ScalarNode { Kind: NodeKind.String, Tag: null } scalar && writer.FitsBlock(scalar.Text)
            ? " " + YamlScalarText.Block(scalar.Text, _source[start] == '>', indent, ContentIndent(old, indent), newLine)
            : !old.Is(YamlStyle.Root) ? Spell(writer, each => each.WriteValue(value, indent, mayHang, afterDash))
            : (value.Children.IsEmpty || value.Tag is not null ? " " : newLine) + Spell(writer, each => each.WriteDocument(value));
        text = FinishMerge(text, mergedAlias);
        if (old.Is(YamlStyle.Root) && _source.StartsLine(start) && end > start)
        {
            (text, head, standsBelow) = (text.TrimStart(' ', '\r', '\n'), _source.LineStart(start), false);
        }

        // The first line goes before the entry's comment, and the rest after it.
        int split = text.IndexOf(newLine, StringComparison.Ordinal) is >= 0 and int found ? found : text.Length;
        int firstEnd = standsBelow ? head : old.IsBlockScalar ? YamlText.BlockHeaderEnd(_source, start) : old.IsBlockCollection ? _source.LineEnd(end) : end;
        bool keepsGap = !standsBelow && split > 0 && start > head && end > start && value.Children.IsEmpty && !_source.StartsLine(start);
        context.Replace(keepsGap ? start : head, firstEnd, keepsGap ? text[1..split] : text[..split]);
        context.Replace(_source.LineEnd(firstEnd), standsBelow ? _source.LineEnd(firstEnd) : _source.LineEnd(end), text[split..]);
        if (standsBelow)
        {
            context.Delete(_source.LineStart(start), _source.NextLine(end));
        }
    }

    private int ContentIndent(Node block, int parentIndent)
    {
        int firstText = _source.SkipWhitespace(_source.LineEnd(block.Span.Start));
        return firstText < block.Span.End && _source.Column(firstText) > parentIndent ? _source.Column(firstText) : parentIndent + Writer.Step;
    }

    // A block scalar would take in any deeper line that follows it, and needs a line end after its last.
    private YamlWriter WriterBefore(int offset, int indent, string newLine)
    {
        int next = _source.SkipWhitespace(offset);
        bool fits = offset == _source.Length ? context.HasFinalLineEnd : _source[next] != '#' || _source.Column(next) <= indent;
        for (int line = _source.LineStart(offset); fits && line < _source.LineStart(next); line = _source.NextLine(line))
        {
            fits = _source.LineEnd(line) - line <= indent;
        }

        return Writer with { NewLine = newLine, AllowsBlocks = fits, AllowsKeep = next == offset || !_source.SpansLines(offset, next) };
    }

    private YamlWriter DetectStyle()
    {
        int? StepTo(NodeKind kind) => context.Root.FirstBelow(node => node.Kind == kind && node.Hints == NodeHints.None && node.IsBlockCollection && !node.Is(YamlStyle.AfterDash | YamlStyle.Root)
            && _source.StartsLine(node.Span.Start)) is { } sample ? _source.Column(sample.Span.Start) - IndentOf(sample) : null;
        int? listStep = StepTo(NodeKind.List);
        int step = StepTo(NodeKind.Map) ?? (listStep > 0 ? listStep.Value : 2);
        return new YamlWriter(new TextOutput()) { Step = step, ListStep = listStep ?? step, NewLine = _source.NewLine, IsEdit = true };
    }
}
