namespace DataSelect.Formats;

/// <summary>Replaces one value outside brackets, where the old or the new one may take several lines.</summary>
/// <remarks>
/// The entry's comment stays on its line. The first line of the new text goes before it, and the rest after it:
/// <code>
/// a: 1 # note     becomes     a: | # note
///                               text
/// </code>
/// </remarks>
internal sealed class YamlBlockReplacement(
    EditContext context,
    YamlSpeller speller,
    Node old,
    YamlProperties properties)
{
    private readonly SourceText _source = context.Source;
    private readonly int _start = old.Span.Start;
    private readonly int _end = old.Span.End;
    private readonly int _indent = YamlText.EntryIndent(context.Source, old);
    private readonly string _newLine = context.Source.NewLineAt(old.Span.End);

    // Whether the entry's comment can follow the first line of the new text. In a quoted scalar it cannot.
    private bool _takesComment;

    // The head is what stays of the entry: its key and colon or its dash, with any anchor and tag.
    private int HeadEnd => properties.End;

    private bool StandsBelowHead => _source.SpansLines(HeadEnd, _start);

    private bool IsWritten => _end > _start;

    // The comments directly above the first entry of a collection are that entry's, and go with it.
    private int FirstOldLine
    {
        get
        {
            int floor = old.IsBlockCollection ? _source.NextLine(HeadEnd) : _start;
            return CommentStyle.Hash.HeadStart(_source, _start, floor);
        }
    }

    public void Apply(YamlNewValue value) =>
        Apply(value.Node, new YamlTransplant(value.Finish(Spell(value.Node)), IsBlock: true));

    /// <summary>Puts in the value's own text, unless it has none that fits.</summary>
    public bool TryTransplant(Node value, YamlTarget target)
    {
        YamlStyle place = (YamlStyle)old.Span.Style & (YamlStyle.Root | YamlStyle.AfterDash);
        bool mayShareLine = place == YamlStyle.AfterDash && HasBareDashLine();
        target = target with { Style = place, Indent = _indent, MayShareLine = mayShareLine };

        YamlWriter style = InLineWithTemplate(ChooseStyle());
        if (style.Transplanter!.Spell(value, style, target) is not { } own)
        {
            return false;
        }

        Apply(value, own);
        return true;
    }

    public void Apply(Node value, YamlTransplant spelled)
    {
        string text = spelled.Text;
        _takesComment = spelled.IsBlock;
        if (old.Is(YamlStyle.Root) && IsWritten && _source.StartsLine(_start))
        {
            // A document that has its own lines keeps them, and needs nothing to part it from its marker.
            ReplaceFrom(_source.LineStart(_start), text.TrimStart(' ', '\r', '\n'));
        }
        else if (StandsBelowHead)
        {
            ReplaceLinesBelowHead(text);
        }
        else if (KeepsGap(value, text))
        {
            ReplaceFrom(_start, text[1..]);
        }
        else
        {
            ReplaceFrom(HeadEnd, text);
        }
    }

    // The text that follows the head. It starts with a space or a line end.
    private string Spell(Node value)
    {
        YamlWriter style = InLineWithTemplate(ChooseStyle()) with { Fresh = value };
        if (old.IsBlockScalar && value is ScalarNode { Kind: NodeKind.String, Tag: null } scalar
            && style.FitsBlock(scalar.Text))
        {
            return " " + SpellLikeOldBlock(scalar.Text, style);
        }

        if (old.Is(YamlStyle.Root))
        {
            bool startsOnMarkerLine = value.Children.IsEmpty || value.Tag is not null;
            string gap = startsOnMarkerLine ? " " : _newLine;
            return gap + YamlSpeller.Spell(style, writer => writer.WriteDocument(value));
        }

        bool afterDash = old.Is(YamlStyle.AfterDash);
        bool mayShareLine = afterDash && HasBareDashLine();
        return YamlSpeller.Spell(style, writer => writer.WriteValue(value, _indent, mayShareLine, afterDash));
    }

    private YamlWriter ChooseStyle()
    {
        // Comments between the head and the old value will follow the new one, and a block scalar would swallow them.
        bool hasLinesBetween = StandsBelowHead && _source.NextLine(HeadEnd) < FirstOldLine;
        if (hasLinesBetween)
        {
            return speller.StyleBefore(_source.NextLine(HeadEnd), _indent, _newLine) with { AllowsBlocks = false };
        }

        return speller.StyleBefore(_source.NextLine(_end), _indent, _newLine);
    }

    // The first entries under a key must stand in the column of those that the template's lines add.
    private YamlWriter InLineWithTemplate(YamlWriter style)
    {
        if (IsWritten || ((YamlLayout)context.Layout!).Template is not { } template)
        {
            return style;
        }

        if (new YamlTemplateReach(template).IndentOfOutput(old) is not int column || column < _indent)
        {
            return style;
        }

        // A list may stand in the column of its key, but a map may not.
        int step = column - _indent;
        return style with { ListStep = step, Step = step > 0 ? step : style.Step, HasFixedSteps = true };
    }

    private string SpellLikeOldBlock(string text, YamlWriter style)
    {
        int indent = _indent + style.Step;
        if (YamlText.BlockContentIndent(_source, old) is int oldIndent && oldIndent > _indent)
        {
            indent = oldIndent;
        }

        return YamlBlockText.Spell(text, prefersFolded: _source[_start] == '>', _indent, indent, _newLine);
    }

    // On the line of a first key, the item's anchor or comment would become that key's.
    private bool HasBareDashLine()
    {
        if (properties.HasAny)
        {
            return false;
        }

        if (StandsBelowHead)
        {
            return _source.IsBlankLine(HeadEnd);
        }

        return old.IsBlockCollection || _source.IsBlankLine(EndBeforeComment());
    }

    // Whether the spaces before the old value stay, as in "a:    1", in place of the one that the text starts with.
    private bool KeepsGap(Node value, string text)
    {
        bool startsOnHeadLine = FirstLineLength(text) > 0;
        if (!startsOnHeadLine || !value.Children.IsEmpty)
        {
            return false;
        }

        return IsWritten && _start > HeadEnd && !_source.StartsLine(_start);
    }

    // For an old value that starts on the line of "from".
    private void ReplaceFrom(int from, string text)
    {
        int split = FirstLineLength(text);
        int commentStart = EndBeforeComment();
        context.Replace(from, commentStart, text[..split]);
        context.Replace(_source.LineEnd(commentStart), _source.LineEnd(_end), text[split..]);
    }

    // Other comments between the head and the old value stay, but the blank lines directly above that go with it.
    private void ReplaceLinesBelowHead(string text)
    {
        int split = FirstLineLength(text);
        context.Insert(HeadEnd, text[..split]);
        context.Insert(_source.LineEnd(HeadEnd), text[split..]);
        context.Delete(_source.NextLine(_source.SkipWhitespaceBack(FirstOldLine)), _source.NextLine(_end));
    }

    // Where the entry's comment can start.
    private int EndBeforeComment()
    {
        if (old.IsBlockScalar)
        {
            return YamlText.BlockHeaderEnd(_source, _start);
        }

        // The comments in a block collection belong to its entries, and go with them.
        return old.IsBlockCollection ? _source.LineEnd(_end) : _end;
    }

    private int FirstLineLength(string text)
    {
        int lineEnd = text.IndexOf(_newLine, StringComparison.Ordinal);
        return lineEnd < 0 || !_takesComment ? text.Length : lineEnd;
    }
}
