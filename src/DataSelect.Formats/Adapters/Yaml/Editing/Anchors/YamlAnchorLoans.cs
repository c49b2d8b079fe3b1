namespace DataSelect.Formats;

/// <summary>Gives a value that stays the anchor which its namesake has in a merged text, if aliases need it.</summary>
/// <remarks>The value must end up with the anchor's data, and stand above every alias that arrives.</remarks>
internal sealed class YamlAnchorLoans(EditContext context, YamlAnchorScope scope)
{
    private readonly YamlLayout _layout = (YamlLayout)context.Layout!;
    private readonly List<YamlLayout> _donors = [];

    // By anchored node: its anchor, and where in this text the first of its aliases arrives.
    private readonly Dictionary<Node, (YamlAnchor Anchor, int Offset)> _needed = [];

    /// <summary>Splices the anchors in. It must be called before the document is edited.</summary>
    public void Apply(Change document)
    {
        if (_layout.Template is not null || !KeepsItsText(document.Old, document.New) || !TryNoteUses(document))
        {
            return;
        }

        foreach (YamlLayout donor in _donors)
        {
            LendInside(donor.Root, document.Old, document.New);
        }
    }

    private static bool KeepsItsText(Node old, Node value) => value.Span == old.Span && !old.IsAlias && !old.IsMerged;

    // False if entries change places, since offsets then do not tell what will stand above what.
    private bool TryNoteUses(Change change)
    {
        if (change.IsReordered || change.Entries is null)
        {
            return false;
        }

        Limits.EnsureStack();
        int offset = change.Old.Span.Start;
        foreach (EntryChange entry in change.Entries)
        {
            if (entry.Old is not { } old)
            {
                NoteUses(entry.New!, offset);
                continue;
            }

            if (old.IsMerged)
            {
                continue;
            }

            offset = old.Span.End;
            if (entry.Inner is not { } inner)
            {
                continue;
            }

            if (inner.Entries is null || !KeepsItsText(old, inner.New))
            {
                NoteUses(inner.New, old.Span.Start);
            }
            else if (!TryNoteUses(inner))
            {
                return false;
            }
        }

        return true;
    }

    private void NoteUses(Node value, int offset)
    {
        if (value.IsMerged || YamlLayout.Of(value) is not { } donor || donor == _layout)
        {
            return;
        }

        foreach (YamlAliasUse alias in donor.AliasesBetween(value.Span.Start, value.Span.End))
        {
            YamlAnchor anchor = donor.AnchorOf(alias);
            if (_needed.TryAdd(anchor.Node!, (anchor, offset)) && !_donors.Contains(donor))
            {
                _donors.Add(donor);
            }
        }
    }

    private void LendInside(Node incoming, Node old, Node merged)
    {
        if (incoming is not MapNode theirs || old is not MapNode before || merged is not MapNode after)
        {
            return;
        }

        Limits.EnsureStack();
        foreach ((string key, Node their) in theirs)
        {
            if (their.IsAlias || their.IsMerged || !before.TryGetValue(key, out Node? written))
            {
                continue;
            }

            if (after.TryGetValue(key, out Node? value) && KeepsItsText(written, value))
            {
                Lend(their, written, value);
                LendInside(their, written, value);
            }
        }
    }

    private void Lend(Node anchored, Node written, Node value)
    {
        if (!_needed.TryGetValue(anchored, out (YamlAnchor Anchor, int Offset) use) || use.Offset < written.Span.End)
        {
            return;
        }

        YamlProperties properties = _layout.PropertiesOf(written, context.Source);
        if (properties.HasAny || !CanTakeAnchor(written) || Change.Between(anchored, value, NodePath.Root) is not null)
        {
            return;
        }

        // As a transplant, it is left out when the edit has to be made again without them.
        string? text = context.Transplant(anchored, _ => " &" + scope.Admit(use.Anchor, value, int.MaxValue));
        if (text is not null)
        {
            context.Insert(properties.End, text);
        }
    }

    // An alias inside may follow an edit, and an empty value is written anew when it is filled.
    private bool CanTakeAnchor(Node written)
    {
        SourceSpan span = written.Span;
        bool isEmpty = span.Start == span.End || (written is not ScalarNode && written.Children.IsEmpty);
        return !isEmpty && !written.Is(YamlStyle.InFlow) && _layout.AliasesBetween(span.Start, span.End).IsEmpty;
    }
}
