namespace DataSelect.Formats;

/// <summary>Puts new YAML values in the place of old ones.</summary>
internal sealed class YamlReplacer(EditContext context, YamlLayout layout, YamlSpeller speller)
{
    private readonly SourceText _source = context.Source;
    private readonly HashSet<Node> _editedTexts = [];

    /// <summary>Whether a scalar got new text in its old style, and so is still there.</summary>
    public bool HasEditedText(Node old) => _editedTexts.Contains(old);

    /// <summary>Replaces a value. Its anchor and comment stay, and its tag and quotes if they still fit.</summary>
    public void Replace(Node old, YamlNewValue value)
    {
        YamlProperties properties = layout.PropertiesOf(old, _source);
        bool keepsTag = properties.Tag is not null && YamlKeptTag.Fits(properties.Tag, old, value.Node);
        if (properties.Tag is not null && !keepsTag)
        {
            DeleteTag(properties);
        }

        if (old.Is(YamlStyle.NoColon))
        {
            AddColon(old);
        }

        if (TryTransplant(old, value.Node, properties, keepsTag))
        {
            return;
        }

        if (keepsTag && value.Node.Tag is not null)
        {
            // The tag is written already, so the writer must not add it again.
            value = value with { Node = value.Node.Annotate(value.Node.Span, NodeHints.None, tag: null) };
        }

        if (TryEditText(old, value.Node))
        {
            return;
        }

        if (SpellInPlace(old, value) is { } text)
        {
            ReplaceInPlace(old, text);
        }
        else
        {
            new YamlBlockReplacement(context, speller, old, properties).Apply(value);
        }
    }

    /// <summary>Gives a collection under a key the anchor of the one from elsewhere that it is edited into.</summary>
    public void BringAnchor(Node old, Node value)
    {
        const YamlStyle NotUnderKey = YamlStyle.Root | YamlStyle.AfterDash | YamlStyle.InFlow;
        if (value.Span == old.Span || old.Is(NotUnderKey) || YamlLayout.Of(value) is not { Anchors.Count: > 0 })
        {
            return;
        }

        YamlProperties properties = layout.PropertiesOf(old, _source);
        if (layout.AnchorIn(properties) is null && speller.SpellAnchor(value) is { } anchor)
        {
            context.Insert(properties.End, " " + anchor);
        }
    }

    /// <summary>Writes a block scalar in quotes instead.</summary>
    public void ReplaceByQuoted(ScalarNode block)
    {
        YamlTransplant quoted = new(" " + YamlScalarText.DoubleQuoted(block.Text), IsBlock: false);
        new YamlBlockReplacement(context, speller, block, layout.PropertiesOf(block, _source)).Apply(block, quoted);
    }

    /// <summary>Gives an entry its new key, in the quotes of the old one unless that needed them.</summary>
    public void Rename(EntryChange entry)
    {
        Node old = entry.Old!;
        bool inFlow = old.Is(YamlStyle.InFlow);
        bool hadChoice = YamlScalarText.Key(entry.OldKey!, inFlow) == entry.OldKey;
        string? quoted = hadChoice ? YamlScalarText.InQuotes(entry.Key!, _source[old.Span.EntryStart]) : null;
        string key = quoted ?? YamlScalarText.Key(entry.Key!, inFlow);
        context.Replace(old.Span.EntryStart, YamlText.KeyEnd(_source, old), key);
    }

    private bool TryTransplant(Node old, Node value, YamlProperties properties, bool keepsTag)
    {
        if (YamlLayout.Of(value) is null)
        {
            return false;
        }

        YamlTarget target = new(YamlStyle.InFlow, YamlTarget.OneLine)
        {
            Anchor = layout.AnchorIn(properties),
            HasTag = keepsTag,
            KeepsQuotes = true,
        };
        if (!old.Is(YamlStyle.InFlow))
        {
            return new YamlBlockReplacement(context, speller, old, properties).TryTransplant(value, target);
        }

        if (speller.TransplantInFlow(value, target) is not { } text)
        {
            return false;
        }

        ReplaceInPlace(old, text);
        return true;
    }

    private bool TryEditText(Node old, Node value)
    {
        if (old is not ScalarNode written || value is not ScalarNode { Kind: NodeKind.String, Tag: null } scalar)
        {
            return false;
        }

        // A word that YAML 1.1 takes for a boolean or a number would turn into text.
        if (YamlLayout.Of(scalar) is not null && YamlSchema.OldKindOf(scalar.Text) != NodeKind.String)
        {
            return false;
        }

        if (!new YamlTextEdit(context, written, scalar.Text).TryApply())
        {
            return false;
        }

        _editedTexts.Add(old);
        return true;
    }

    private void ReplaceInPlace(Node old, string text)
    {
        string space = NeedsSpaceBefore(old.Span) ? " " : "";
        context.Replace(old.Span.Start, old.Span.End, space + text);
    }

    // The spaces before the tag go too, unless they indent its line.
    private void DeleteTag(YamlProperties properties)
    {
        int start = properties.TagStart;
        if (!_source.StartsLine(start))
        {
            start = _source.SkipSpacesBack(start);
        }

        context.Delete(start, properties.TagEnd);
    }

    // "{a}" gets its colon right after the key, and "? a" gets it on a line of its own.
    private void AddColon(Node old)
    {
        if (old.Is(YamlStyle.InFlow))
        {
            context.Insert(old.Span.Start, ":");
            return;
        }

        string indent = new(' ', YamlText.EntryIndent(_source, old));
        context.Insert(old.Span.Start, _source.NewLineAt(old.Span.End) + indent + ":");
    }

    // The text that can stand exactly where the old value does, or null when lines may have to come or go.
    private string? SpellInPlace(Node old, YamlNewValue value)
    {
        if (old.Is(YamlStyle.InFlow))
        {
            string? oneLine = speller.SpellOnOneLine(value.Node, old);
            return oneLine ?? value.Finish(speller.SpellInline(value.Node, inFlow: true));
        }

        if (old.Is(YamlStyle.Block))
        {
            return null;
        }

        return speller.SpellOnOneLine(value.Node, old);
    }

    // As after "a:", which has no value, and in {"a":1}, where a plain scalar may not touch the colon.
    private bool NeedsSpaceBefore(SourceSpan old)
    {
        if (old.Start == 0 || _source.IsBlank(old.Start - 1))
        {
            return false;
        }

        return old.Start == old.End || _source[old.Start - 1] == ':';
    }
}
