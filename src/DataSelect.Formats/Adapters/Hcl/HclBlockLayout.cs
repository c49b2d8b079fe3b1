namespace DataSelect.Formats;

/// <summary>Adds and removes the blocks of one body, with the blank lines that set them apart.</summary>
/// <param name="context">Takes the splices.</param>
/// <param name="writer">Spells the new blocks.</param>
/// <param name="body">The written body.</param>
/// <param name="entries">What becomes of its attributes, and of the blocks that stay.</param>
internal sealed class HclBlockLayout(EditContext context, HclWriter writer, Node body, EntryPlan entries)
{
    private readonly SourceText _source = context.Source;
    private readonly SectionSpacing _spacing = new(context, HclFormat.CommentStyle, TopOf(body, context.Source));
    private readonly Dictionary<string, bool> _isTightByType = [];
    private readonly Dictionary<Node, int> _startsInSeries = [];

    private IEnumerable<int> Slots => Enumerable.Range(0, entries.Count);

    // For each statement that moves, the written one whose place it takes.
    private Dictionary<Node, Node> Places => field ??= Slots
        .Where(slot => entries.MovedInto(slot) is not null)
        .ToDictionary(slot => entries.MovedInto(slot)!, entries.Written);

    /// <param name="plan">Has the blocks that come and go.</param>
    /// <param name="indent">The indentation of the body's statements.</param>
    /// <param name="bottom">Where a line goes that is to be its last.</param>
    /// <param name="carried">For each block whose comments go to an attribute, where those start.</param>
    public void Apply(HclBodyPlan plan, string indent, int bottom, Dictionary<Node, int> carried)
    {
        _spacing.NoteDeleted(entries);
        if (entries.Count == 0 && entries.HasInserted)
        {
            _spacing.NoteInserted(bottom);
        }

        foreach (Node block in plan.GoneBlocks)
        {
            int start = carried.GetValueOrDefault(block, context.RemovalStart(block));
            _spacing.Remove(start, block.Span.End);
        }

        foreach (HclBodyPlan.NewBlock added in plan.NewBlocks)
        {
            FollowRequest(added);

            // When blocks move, the one to follow may no longer stand where it is written.
            int offset = bottom;
            if (added.After is not null && !plan.IsReordered)
            {
                offset = _source.NextLine(added.After.Span.End);
            }

            Insert(added, indent + writer.Block(added.Type, added.Block, indent) + writer.NewLine, offset);
        }

        _spacing.CloseUpTop();
    }

    private static int TopOf(Node body, SourceText source) =>
        body.Hcl == HclForm.Root ? 0 : source.NextLine(body.Span.Start);

    // The graph groups blocks by type, so its order cannot tell which side of other types a block is to stand on.
    private void FollowRequest(HclBodyPlan.NewBlock added)
    {
        if (context.PlaceAskedFor(added.Block.Body) is not (Node asked, bool isAfter))
        {
            return;
        }

        if (Slots.Select(entries.Written).FirstOrDefault(written => written.Span == asked.Span) is { } sibling)
        {
            added.After = isAfter ? sibling : null;
            added.Before = isAfter ? null : sibling;
            added.RepeatsNext = false;
        }
    }

    private void Insert(HclBodyPlan.NewBlock added, string text, int offset)
    {
        Node? next = added.Before is null ? null : Places.GetValueOrDefault(added.Before, added.Before);
        if (next is null || next.Span.EntryStart >= offset)
        {
            _spacing.Insert(offset, text, spaced: !IsTight(added.Type));
            return;
        }

        int lineBelow = _source.NextLine(next.Span.End);
        bool touchesNext = !_source.IsBlankLine(lineBelow) && _source[_source.SkipSpaces(lineBelow)] != '}';
        _spacing.InsertAbove(StartOf(next, added), text, spaced: !touchesNext || !next.IsHclBlocks);
    }

    // A copy never takes a comment away from its original.
    private int StartOf(Node next, HclBodyPlan.NewBlock added)
    {
        if (!added.RepeatsNext || added.Block.Body.Span == next.Span)
        {
            return _spacing.StartOf(next);
        }

        if (!_startsInSeries.TryGetValue(next, out int start))
        {
            start = _spacing.StartOf(next, Slots.Select(entries.Written));
            _startsInSeries[next] = start;
        }

        return start;
    }

    // Whether there are several blocks of a type, and each stands directly below the one before.
    private bool IsTight(string type)
    {
        if (_isTightByType.TryGetValue(type, out bool isTight))
        {
            return isTight;
        }

        Node? written = ((MapNode)body).GetValueOrDefault(type);
        List<HclBlock> blocks = written is null ? [] : HclBlock.Split(written) ?? [];
        SourceSpan[] spans = [.. blocks.Select(block => block.Body.Span).OrderBy(span => span.Start)];
        isTight = spans.Length > 1 && spans.Zip(spans.Skip(1), Touch).All(touch => touch);
        _isTightByType[type] = isTight;
        return isTight;
    }

    private bool Touch(SourceSpan upper, SourceSpan lower)
    {
        int below = _source.NextLine(upper.End);
        return HclFormat.CommentStyle.HeadStart(_source, lower.EntryStart, below) == below;
    }
}
