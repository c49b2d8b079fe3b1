namespace DataSelect.Formats;

/// <summary>Fits the new, moved and deleted entries of one collection in among the lines of a template.</summary>
/// <remarks>A new entry goes after the blocks that hold its neighbour, so that it depends on no condition.</remarks>
internal sealed class YamlTemplatePlan(
    EditContext context,
    YamlTemplate template,
    YamlTemplateGuard guard,
    Node container)
{
    private readonly SourceText _source = context.Source;
    private readonly YamlTemplateReach _reach = new(template);
    private readonly Dictionary<Node, int> _ends = [];

    /// <summary>Where the text of an entry ends, with the lines that must stay with it.</summary>
    public int EndOf(Node entry) => _ends.GetValueOrDefault(entry, entry.Span.End);

    /// <exception cref="EditException">The plan would break the template.</exception>
    public void Prepare(EntryPlan plan)
    {
        if (!container.IsBlockCollection)
        {
            RefuseBlocksInBrackets();
        }

        bool hasMoves = Enumerable.Range(0, plan.Count).Any(slot => plan.MovedInto(slot) is not null);
        for (int slot = 0; slot < plan.Count; slot++)
        {
            Node written = plan.Written(slot);
            if (plan.IsEmptied(slot))
            {
                PrepareDeletion(written);
            }
            else if (plan.MovedInto(slot) is { } moved)
            {
                PrepareMove(moved, written);
            }

            if (plan.InsertedAfter(slot).Count > 0)
            {
                PrepareInsertion(plan.InsertedAfter(slot), written, mayLeaveBlocks: !hasMoves);
                WarnOfNewEntries(plan.InsertedAfter(slot), written, EndOf(written));
            }
        }

        if (plan.Count > 0)
        {
            WarnOfNewEntries(plan.InsertedFirst, plan.Written(0), plan.Written(0).Span.EntryStart);
        }
    }

    // There the commas would have to follow the conditions.
    private void RefuseBlocksInBrackets()
    {
        List<YamlAction> actions = template.Between(container.Span.Start, container.Span.End);
        if (actions.Exists(action => action.IsLine || action.Opens || action.EndsBranch))
        {
            throw new EditException(
                "the template decides what stands between these brackets, so entries cannot come or go there",
                container.Span);
        }
    }

    private void PrepareDeletion(Node entry)
    {
        guard.Delete(entry);
        if (entry.Is(YamlStyle.InFlow))
        {
            return;
        }

        int end = ReachOf(entry).End;
        _ends[entry] = end;

        // The next line moves up to the dash, where what it gives would be indented wrongly.
        bool hangs = !_source.StartsLine(entry.Span.EntryStart);
        if (hangs && _reach.LinesAfter(entry, end) is [{ IsOutputLine: true }, ..])
        {
            throw new EditException("this entry cannot leave its dash to the template's next line", entry.Span);
        }
    }

    private void PrepareMove(Node moved, Node replaced)
    {
        YamlReach reach = ReachOf(moved);
        if (reach.IsTangled)
        {
            throw YamlTemplateGuard.Tangled(moved);
        }

        if (template.BranchAt(moved.Span.EntryStart) != template.BranchAt(replaced.Span.EntryStart))
        {
            throw YamlTemplateMoves.ToAnotherBranch(moved);
        }

        guard.Moves.CheckVariables(moved, replaced.Span.EntryStart);
        if (!moved.Is(YamlStyle.InFlow))
        {
            _ends[moved] = reach.End;
        }
    }

    private void PrepareInsertion(IReadOnlyList<EntryChange> added, Node neighbour, bool mayLeaveBlocks)
    {
        if (neighbour.Is(YamlStyle.InFlow))
        {
            return;
        }

        YamlReach reach = ReachOf(neighbour);
        int end = reach.End;
        if (mayLeaveBlocks && !IsUnconditional(end) && !BelongAt(added, end))
        {
            end = FindEndOfBlocks(neighbour, end) ?? end;
        }

        if (template.TrimsWhatFollows(end) || (reach.IsTangled && reach.HasOutput))
        {
            throw new EditException("the template's lines leave no place for an entry after this one", neighbour.Span);
        }

        _ends[neighbour] = end;
    }

    // The end of the first line after which no block of this collection is open.
    private int? FindEndOfBlocks(Node neighbour, int offset)
    {
        foreach (YamlAction action in _reach.LinesAfter(neighbour, offset))
        {
            int lineEnd = template.Masked.LineEnd(action.End);
            if (IsUnconditional(lineEnd))
            {
                return template.TrimsWhatFollows(lineEnd) ? null : lineEnd;
            }
        }

        return null;
    }

    // Whether text at this offset is given once each time that the collection is.
    private bool IsUnconditional(int offset)
    {
        if (template.BranchAt(offset) is not { } branch)
        {
            return true;
        }

        // A condition around a whole document is the document's own. A loop is so only if it repeats the marker too.
        bool isBareRoot = container.Is(YamlStyle.Root) && container.Span.EntryStart == container.Span.Start;
        if (isBareRoot && branch.Role == YamlActionRole.Loop)
        {
            return false;
        }

        return branch.Start < (container.Is(YamlStyle.Root) ? container.Span.Start : container.Span.EntryStart);
    }

    // Entries that move within a branch stay in it.
    private bool BelongAt(IReadOnlyList<EntryChange> added, int offset) =>
        added.All(entry => guard.Moves.KeepsBranch(entry.New!, offset));

    private void WarnOfNewEntries(IReadOnlyList<EntryChange> added, Node neighbour, int offset)
    {
        foreach (EntryChange entry in added)
        {
            guard.CheckNewValue(entry.New!, neighbour, expectsActions: false);
            guard.Moves.Place(entry.New!, offset);
        }

        if (!IsUnconditional(offset) && !BelongAt(added, offset))
        {
            int line = _source.Locate(template.BranchAt(offset)!.Value.Start).Line;
            context.Writing.Warn(neighbour, $"the new entry stands inside the template's block from line {line}");
        }
    }

    private YamlReach ReachOf(Node entry) => _reach.Of(entry, entry.Span.EntryStart);
}
