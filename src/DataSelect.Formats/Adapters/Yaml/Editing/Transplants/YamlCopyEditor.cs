namespace DataSelect.Formats;

/// <summary>Edits the text of a transplant where it stands: its data, its anchors and its inner indentation.</summary>
/// <param name="transplanter">Knows the text that it goes to.</param>
/// <param name="donor">The value.</param>
/// <param name="misfit">A block scalar in it that must be written in quotes.</param>
internal sealed class YamlCopyEditor(YamlTransplanter transplanter, YamlDonor donor, Node? misfit)
{
    private readonly EditContext _context = donor.Context;
    private readonly SourceText _source = donor.Source;
    private readonly YamlLayout _layout = donor.Layout;

    private YamlSpeller Speller => field ??= new YamlSpeller(_context, transplanter, isCopy: true);

    private YamlReplacer Replacer => field ??= new YamlReplacer(_context, _layout, Speller);

    private YamlRestepping Restepping => field ??= new YamlRestepping(transplanter, donor);

    public string Capture() => _context.Capture(donor.Start, donor.End, () => EditInside(donor.Written, donor.Change));

    private void EditInside(Node written, Change? change)
    {
        if (written.IsBlockScalar)
        {
            Restepping.FitBlockScalar(written);
            new YamlBlockScalarGuard(_context).ProtectCopied(written);
        }

        if (written is ScalarNode || written.Is(YamlStyle.Pair))
        {
            VisitAll(written);
            return;
        }

        YamlCopyPlanner planner = new(_context, written, change);
        if (planner.Plan(CanStay) is { } plan)
        {
            new YamlContainerEditor(_context, Speller, Visit) { VisitsAll = true }.Apply(written, plan);
        }
        else
        {
            VisitAll(written);
        }
    }

    private void VisitAll(Node container)
    {
        Limits.EnsureStack();
        foreach (Node child in YamlContainerEditor.WrittenEntries(_context, container))
        {
            Visit(new EntryChange(Key: null, child, child));
        }
    }

    private void Visit(EntryChange entry)
    {
        Node old = entry.Old!;
        if (entry.OldKey is not null)
        {
            Replacer.Rename(entry);
        }

        if (old.IsAlias && entry.Inner is null && NameOfAlias(old.Span.Start) is { } name)
        {
            _context.Replace(old.Span.Start, old.Span.End, "*" + name);
            return;
        }

        FitAnchor(old, entry.New!);
        if (old == misfit)
        {
            Replacer.ReplaceByQuoted((ScalarNode)old);
        }
        else if (old.IsAlias || (entry.Inner is { } inner && MustReplace(inner)))
        {
            Replacer.Replace(old, new YamlNewValue(entry.New!));
        }
        else
        {
            Restepping.FitCollection(old, () => EditInside(old, entry.Inner));
        }
    }

    private bool MustReplace(Change change) =>
        change.Entries is null
        || change.New.Children.IsEmpty
        || change.Old.Is(YamlStyle.Pair)
        || new YamlEmptier(_context, _layout).IsEmptiedBlock(change.Old);

    private string? NameOfAlias(int offset)
    {
        YamlAnchor anchor = _layout.AnchorOfAliasAt(offset)!;
        return transplanter.Scope.NameFor(anchor, cameTogether: anchor.Offset >= donor.Properties.IndicatorEnd);
    }

    // An anchor within the map itself has not been reached yet, but will come along.
    private bool CanStay(YamlAliasUse alias, Node map) =>
        NameOfAlias(alias.Offset) is not null || (alias.AnchorOffset >= map.Span.Start && !donor.IsFollowed);

    private void FitAnchor(Node old, Node wanted)
    {
        if (!_layout.Properties.TryGetValue(old, out YamlProperties found) || _layout.AnchorIn(found) is not { } anchor)
        {
            return;
        }

        if (transplanter.Admit(anchor, wanted, donor) is { } name)
        {
            _context.Replace(anchor.Offset, anchor.End, "&" + name);
        }
        else if (old.Is(YamlStyle.InFlow) || _source.StartsLine(anchor.Offset))
        {
            _context.Delete(anchor.Offset, _source.SkipSpaces(anchor.End));
        }
        else
        {
            _context.Delete(_source.SkipSpacesBack(anchor.Offset), anchor.End);
        }
    }
}
