namespace DataSelect.Formats;

/// <summary>Adds and removes the blocks of one body, with the blank lines that set them apart.</summary>
/// <param name="context">Takes the splices.</param>
/// <param name="writer">Spells the new blocks.</param>
/// <param name="body">The written body.</param>
/// <param name="entries">What becomes of its attributes, and of the blocks that stay.</param>
internal sealed class HclBlockLayout(EditContext context, HclWriter writer, Node body, EntryPlan entries)
{
    private readonly SourceText _source = context.Source;
    private readonly SectionSpacing _spacing = new(context, HclFormat.CommentStyle, TopOf(body, context.Source))
    {
        Gap = new SectionGap(context.Source, HclFormat.CommentStyle, () => HeadersIn(body)),
    };

    private readonly Dictionary<string, bool> _isTightByType = [];
    private readonly Dictionary<Node, int> _startsInSeries = [];

    private IEnumerable<int> Slots => Enumerable.Range(0, entries.Count);

    private Dictionary<int, Node> WrittenByStart =>
        field ??= Slots.Select(entries.Written).ToDictionary(written => written.Span.EntryStart);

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

            string text = indent + writer.Block(added.Type, added.Block, indent);
            if (added.Written is { } written)
            {
                text = TakeFromOldPlace(written, text);
            }

            Insert(added, text + writer.NewLine, offset);
        }

        _spacing.CloseUpTop();
    }

    private static int TopOf(Node body, SourceText source) =>
        body.Hcl == HclForm.Root ? 0 : source.NextLine(body.Span.Start);

    private static IEnumerable<int> HeadersIn(Node body) => body.Children.ToArray()
        .Where(statement => statement.IsHclBlocks)
        .SelectMany(StatementsOf)
        .Select(block => block.Span.EntryStart);

    // An attribute, or the bodies of the blocks that a node stands for.
    private static IEnumerable<Node> StatementsOf(Node node) =>
        HclBlock.Split(node)?.Select(block => (Node)block.Body) ?? [node];

    // Removes a block that moves, and returns its new text with the comments above it and after its brace.
    private string TakeFromOldPlace(Node block, string text)
    {
        SourceSpan written = block.Span;
        int start = _spacing.StartOf(block);
        _spacing.Remove(start, written.End);
        string above = _source.Slice(start, _source.LineStart(written.EntryStart));
        return above + text + _source.Slice(written.End, _source.LineEnd(written.End));
    }

    // The graph groups blocks by type, so its order cannot tell which side of other types a block is to stand on.
    private void FollowRequest(HclBodyPlan.NewBlock added)
    {
        if (PlaceAskedFor(added) is not (Node named, bool isAfter))
        {
            return;
        }

        Node[] statements = [.. StatementsOf(named).OrderBy(statement => statement.Span.EntryStart)];
        Node asked = isAfter ? statements[^1] : statements[0];
        if (WrittenByStart.TryGetValue(asked.Span.EntryStart, out Node? sibling) && sibling.Span == asked.Span)
        {
            added.After = isAfter ? sibling : null;
            added.Before = isAfter ? null : sibling;
            added.RepeatsNext = false;
        }
    }

    // The place may have been asked for the block, or for its type or a label that is new with it.
    private (Node Sibling, bool IsAfter)? PlaceAskedFor(HclBodyPlan.NewBlock added)
    {
        Node? group = added.Group;
        foreach (string label in added.Block.Labels)
        {
            if (group is { IsHclBlocks: false } && context.PlaceAskedFor(group) is { } place)
            {
                return place;
            }

            group = (group as MapNode)?.GetValueOrDefault(label);
        }

        return context.PlaceAskedFor(added.Block.Body);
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
