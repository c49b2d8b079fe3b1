namespace DataSelect.Formats;

/// <summary>
/// What becomes of the statements of one body. The graph groups blocks by type and labels, so this lays them out flat
/// again, as they are written.
/// </summary>
internal sealed class HclBodyPlan
{
    private readonly EditContext _context;
    private readonly HclWriter _writer;
    private readonly NodePath _path;
    private readonly MapNode _body;
    private readonly HclBodyKind _kind;

    // The new blocks that no written one of their type precedes, since the last statement that stays.
    private readonly List<NewBlock> _unplaced = [];
    private Node? _lowestStatement;

    public HclBodyPlan(Change change, HclBodyKind kind, HclWriter writer, EditContext context)
    {
        _context = context;
        _writer = writer;
        _path = change.Path;
        _body = (MapNode)change.New;
        _kind = kind;
        IsReordered = change.IsReordered && !change.Entries!.Any(entry => MovesAlone(entry.Old, entry.New!));
        foreach (EntryChange entry in change.Entries!.Concat(change.Removed))
        {
            Add(entry);
        }
    }

    /// <summary>
    /// The attributes that stay or come, and the blocks that stay, in their new order. A block's key is its whole
    /// header.
    /// </summary>
    public List<EntryChange> Entries { get; } = [];

    public List<EntryChange> GoneAttributes { get; } = [];

    /// <summary>The bodies of the blocks that go.</summary>
    public List<Node> GoneBlocks { get; } = [];

    /// <summary>The bodies of the blocks that give way to an attribute, with its name.</summary>
    public List<(string Name, Node Body)> ReplacedBlocks { get; } = [];

    public List<NewBlock> NewBlocks { get; } = [];

    /// <summary>The kind that each block which stays will have, by its written body.</summary>
    public Dictionary<Node, HclBodyKind> Kinds { get; } = [];

    public bool IsReordered { get; private set; }

    public bool AddsStatements => NewBlocks.Count > 0 || Entries.Exists(entry => entry.Old is null);

    // A block that was asked to go beside a statement is written again there, and no other changes its place.
    private bool MovesAlone(Node? written, Node block)
    {
        if (written?.Hcl != HclForm.Body || _context.PlaceAskedFor(block) is not (Node sibling, _))
        {
            return false;
        }

        return sibling.Span.Source == _context.Source && sibling.Span.EntryStart != written.Span.EntryStart;
    }

    private void Add(EntryChange entry)
    {
        bool wasAttribute = entry.Old is { IsHclBlocks: false };
        if (!wasAttribute)
        {
            AddBlocksOrNewEntry(entry);
        }
        else if (entry.New is null)
        {
            GoneAttributes.Add(entry);
        }
        else
        {
            Entries.Add(entry);
            PlaceAbove(entry.Old!, isOfTheirType: false);
        }
    }

    /// <summary>Notes a statement that stays, which the new blocks before it in the graph must not follow.</summary>
    private void PlaceAbove(Node statement, bool isOfTheirType)
    {
        foreach (NewBlock added in _unplaced.Where(_ => !IsReordered))
        {
            if (isOfTheirType || _lowestStatement is null)
            {
                added.Before ??= statement;
            }
            else
            {
                added.After = _lowestStatement;
            }
        }

        _unplaced.Clear();
        if (_lowestStatement is null || statement.Span.End > _lowestStatement.Span.End)
        {
            _lowestStatement = statement;
        }
    }

    private void AddBlocksOrNewEntry(EntryChange entry)
    {
        // What was read as blocks always splits into them.
        List<HclBlock> written = entry.Old is null ? [] : HclBlock.Split(entry.Old)!;
        if (entry.New is null)
        {
            MatchBlocks(entry, written, wanted: []);
            return;
        }

        int? labelCount = written.FirstOrDefault()?.Labels.Length;
        labelCount ??= _writer.Schema.LabelCount(_body, _kind, entry.Key!);
        if (HclBlock.Split(entry.New, labelCount) is { } wanted)
        {
            MatchBlocks(entry, written, wanted);
            return;
        }

        // Turning blocks into an attribute is right only when they are replaced as a whole.
        bool isEditedInside = entry is { Old: not null, Inner.Entries: not null };
        if (isEditedInside && entry.New.IsHclBlocks)
        {
            string labels = labelCount == 1 ? "1 label" : $"{labelCount} labels";
            throw _writer.Context.CannotHold(
                entry.New,
                $"holds blocks with {labels}, so each label and each body must be a map");
        }

        if (written is [HclBlock replaced])
        {
            ReplacedBlocks.Add((entry.Key!, replaced.Body));
        }

        Entries.Add(new EntryChange(entry.Key, Old: null, entry.New));
        MatchBlocks(entry, written, wanted: []);
    }

    /// <summary>Sorts the blocks of one type into those that stay, come and go.</summary>
    private void MatchBlocks(EntryChange entry, List<HclBlock> written, List<HclBlock> wanted)
    {
        string type = entry.Key!;
        NodePath path = _path.Append(type);
        HclBlockMatcher matcher = new(written, wanted, block => _writer.Header(type, block));

        // A new block goes below all those that come before it in the graph.
        Node? lowestKept = null;
        int previousMatch = -1;
        Dictionary<string, List<NewBlock>> awaitingNamesake = [];
        foreach ((int index, HclBlock block) in wanted.Index())
        {
            string header = _writer.Header(type, block);
            if (matcher.Take(index, header) is not int match)
            {
                NewBlocks.Add(new NewBlock(type, block, entry.New!) { After = lowestKept });
                if (lowestKept is null)
                {
                    _unplaced.Add(NewBlocks[^1]);
                }

                awaitingNamesake.TryAdd(header, []);
                awaitingNamesake[header].Add(NewBlocks[^1]);
                continue;
            }

            HclBlock old = written[match];
            if (MovesAlone(old.Body, block.Body))
            {
                NewBlocks.Add(new NewBlock(type, block, entry.New!) { Written = old.Body });
                continue;
            }

            string oldHeader = _writer.Header(entry.OldKey ?? type, old);
            string? renamedFrom = oldHeader == header ? null : oldHeader;
            Change? inner = Change.Between(old.Body, block.Body, path);
            Entries.Add(new EntryChange(header, old.Body, block.Body, inner, renamedFrom));
            Kinds[old.Body] = HclBodyKind.Of(type, block.Labels);

            awaitingNamesake.Remove(header, out List<NewBlock>? above);
            foreach (NewBlock added in above ?? [])
            {
                added.Before = old.Body;
                added.RepeatsNext = true;
            }

            IsReordered |= match < previousMatch;
            PlaceAbove(old.Body, isOfTheirType: index > 0 && lowestKept is null);
            previousMatch = match;
            if (lowestKept is null || old.Body.Span.End >= lowestKept.Span.End)
            {
                lowestKept = old.Body;
            }
        }

        GoneBlocks.AddRange(matcher.Unmatched().Select(block => block.Body));
    }

    /// <summary>A block to be written. Its group is all that will stand under its type.</summary>
    public sealed record NewBlock(string Type, HclBlock Block, Node Group)
    {
        /// <summary>The body that it has so far, if it only moves.</summary>
        public Node? Written { get; init; }

        /// <summary>The statement below which it is written. Without one, it goes last.</summary>
        public Node? After { get; set; }

        /// <summary>A statement that stays, and that this block must precede.</summary>
        public Node? Before { get; set; }

        /// <summary>Whether that statement is a block with the same type and labels.</summary>
        public bool RepeatsNext { get; set; }
    }
}
