namespace DataSelect.Formats;

/// <summary>Splices changes into bodies. The graph groups blocks by type and labels, so it lays them out flat again, as they are written.</summary>
internal sealed class HclBodySplicer(EditContext context, HclWriter writer, HclValueSplicer values)
{
    private readonly SourceText _source = context.Source;
    private readonly SectionSpacing _spacing = new(context, HclFormat.CommentStyle);

    public void Edit(Change change)
    {
        (Node body, bool isRoot) = (change.Old, change.Old.Hcl == HclForm.Root);
        string type = isRoot ? "" : _source.Slice(body.Span.EntryStart, new HclScanner(_source).NameEnd(body.Span.EntryStart));
        Statements statements = new() { IsReordered = change.IsReordered };
        foreach (EntryChange entry in change.Entries!.Concat(change.Removed))
        {
            Sort(entry, change.Path, type, statements);
        }

        bool grows = statements.NewBlocks.Count > 0 || statements.Kept.Exists(entry => entry.Old is null);
        string outer = _source.IndentAt(body.Span.EntryStart);
        if (!isRoot && grows && !_source.StartsLine(body.Span.End - 1))
        {
            // A block on one line holds one attribute at most.
            context.Replace(body.Span.Start, body.Span.End, writer.Body((MapNode)change.New, outer, type));
            return;
        }

        string indent = body.Children is [Node first, ..] ? _source.IndentAt(first.Span.EntryStart) : isRoot ? "" : outer + writer.Step;
        int end = isRoot ? _source.Length : _source.LineStart(body.Span.End - 1);
        Lay(statements, body, indent, end);
        statements.GoneBlocks.ForEach(block => _spacing.Remove(block.Span.EntryStart, block.Span.End));
        foreach ((string name, HclBlock block, Node? after) in statements.NewBlocks)
        {
            _spacing.Insert(after is null || statements.IsReordered ? end : _source.NextLine(after.Span.End), indent + writer.Block(name, block, indent) + writer.NewLine, spaced: isRoot || statements.Kept.Count > 0);
        }
    }

    private static int? Take(Dictionary<string, Queue<int>> candidates, string key, bool[] taken)
    {
        while (candidates.TryGetValue(key, out Queue<int>? queue) && queue.TryDequeue(out int index))
        {
            if (!taken[index])
            {
                taken[index] = true;
                return index;
            }
        }

        return null;
    }

    private void Lay(Statements statements, Node body, string indent, int end)
    {
        EntryPlan plan = new(statements.Kept, statements.GoneAttributes, statements.IsReordered ? Reordering.All : Reordering.None, context.HiddenEntries(body).Where(entry => !entry.Value.IsHclBlocks));
        string Render(EntryChange entry, Placement place) => values.Assignment(writer.Name(entry.Key!, entry.New!), entry.New!, body, place);
        if (plan.Count == 0)
        {
            context.Insert(end, string.Concat(plan.InsertedAfter(-1).Select(entry => indent + Render(entry, new Placement(indent, writer.NewLine, null, end)) + writer.NewLine)));
            return;
        }

        new LineLayout(context, HclFormat.CommentStyle) { InlineGap = " ", Render = Render, EditInside = EditStatement }.Apply(plan);
    }

    // The key of a block's entry is its whole header.
    private void EditStatement(EntryChange entry)
    {
        Node old = entry.Old!;
        if (!old.IsHclBlocks)
        {
            values.EditEntry(entry, writer.Name);
            return;
        }

        if (entry.OldKey is not null)
        {
            context.Replace(old.Span.EntryStart, _source.SkipSpacesBack(old.Span.Start), entry.Key!);
        }

        if (entry.Inner is not null)
        {
            Edit(entry.Inner);
        }
    }

    private void Sort(EntryChange entry, NodePath parent, string parentType, Statements statements)
    {
        if (entry.Old is { IsHclBlocks: false })
        {
            (entry.New is null ? statements.GoneAttributes : statements.Kept).Add(entry);
            return;
        }

        List<HclBlock> old = entry.Old is null ? [] : HclBlock.Split(entry.Old)!;
        List<HclBlock>? wanted = entry.New is null ? [] : HclBlock.Split(entry.New, old is [HclBlock like, ..] ? like.Labels.Length : writer.LabelCountOf(parentType, entry.Key!));
        if (wanted is null)
        {
            // Turning blocks into an attribute is right only when they are replaced as a whole.
            statements.Kept.Add(entry is { Old: not null, Inner.Entries: not null, New.IsHclBlocks: true }
                ? throw context.Writing.CannotHold(entry.New, $"holds blocks with {old[0].Labels.Length} label{(old[0].Labels.Length == 1 ? "" : "s")}, so each label and each body must be a map")
                : new EntryChange(entry.Key, null, entry.New));
        }

        Match(entry, old, wanted ?? [], parent.Append(entry.Key!), statements);
    }

    // A body continues the one that it was rebuilt from, or else the next one that had its labels.
    private void Match(EntryChange entry, List<HclBlock> old, List<HclBlock> wanted, NodePath path, Statements statements)
    {
        Dictionary<SourceSpan, int> bySpan = old.Index().ToDictionary(each => each.Item.Body.Span, each => each.Index);
        int?[] sources = [.. wanted.Select(block => bySpan.Remove(block.Body.Span, out int index) ? index : default(int?))];
        bool[] taken = [.. old.Select(block => !bySpan.ContainsKey(block.Body.Span))];
        Dictionary<string, Queue<int>> byHeader = Enumerable.Range(0, old.Count).GroupBy(i => writer.Header(entry.Key!, old[i])).ToDictionary(group => group.Key, group => new Queue<int>(group));
        (Node? previous, int last) = (null, -1);
        foreach ((int i, HclBlock block) in wanted.Index())
        {
            string header = writer.Header(entry.Key!, block);
            if ((sources[i] ?? Take(byHeader, header, taken)) is not int source)
            {
                statements.NewBlocks.Add((entry.Key!, block, previous));
                continue;
            }

            string oldHeader = writer.Header(entry.OldKey ?? entry.Key!, old[source]);
            statements.Kept.Add(new EntryChange(header, old[source].Body, block.Body, Change.Between(old[source].Body, block.Body, path), oldHeader == header ? null : oldHeader));
            statements.IsReordered |= source < last;
            (previous, last) = (previous?.Span.End > old[source].Body.Span.End ? previous : old[source].Body, source);
        }

        statements.GoneBlocks.AddRange(old.Where((_, i) => !taken[i]).Select(block => block.Body));
    }

    private sealed class Statements
    {
        /// <summary>The attributes that stay or come, and the blocks that stay, in their new order.</summary>
        public List<EntryChange> Kept { get; } = [];

        public List<EntryChange> GoneAttributes { get; } = [];

        public List<Node> GoneBlocks { get; } = [];

        public List<(string Type, HclBlock Block, Node? After)> NewBlocks { get; } = [];

        public bool IsReordered { get; set; }
    }
}
