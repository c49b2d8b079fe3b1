namespace DataSelect.Formats;

/// <summary>Carries out an <see cref="EntryPlan"/>. The format's editor says how each entry is spelled.</summary>
internal abstract class EntryLayout(EditContext context, CommentStyle comments)
{
    /// <summary>Spells a new entry, without the first line's indentation and the last line's end.</summary>
    public required Func<EntryChange, Placement, string> Render { get; init; }

    /// <summary>Splices the changes inside an entry that survives: its value, and its key if it was renamed.</summary>
    public required Action<EntryChange> EditInside { get; init; }

    /// <summary>Where the entry of a node ends, if that is not where its value does.</summary>
    public Func<Node, int> EndOf { get; init; } = node => node.Span.End;

    protected EditContext Context => context;

    protected SourceText Source => context.Source;

    protected CommentStyle Comments => comments;

    public void Apply(Change change)
    {
        if (!EntryPlan.IsInPlace(change))
        {
            Apply(EntryPlan.For(change, context));
            return;
        }

        foreach (EntryChange entry in change.Entries!)
        {
            Edit(entry);
        }
    }

    public abstract void Apply(EntryPlan plan);

    protected void Edit(EntryChange entry)
    {
        if (entry.Inner is not null || entry.OldKey is not null)
        {
            Limits.EnsureStack();
            EditInside(entry);
        }
    }

    /// <summary>Puts the text of an entry, with its own edits, in the place of another.</summary>
    /// <param name="entry">The entry that moves.</param>
    /// <param name="replaced">The written entry whose place it takes.</param>
    /// <param name="endOf">How far the text of each of the two reaches.</param>
    protected void Move(EntryChange entry, Node replaced, Func<Node, int> endOf)
    {
        Node moved = entry.Old!;
        string text = context.Capture(moved.Span.EntryStart, endOf(moved), () => Edit(entry));
        context.Replace(replaced.Span.EntryStart, endOf(replaced), text);
    }

    /// <summary>Moves the comment lines above each moved entry along with it, if all of those start lines.</summary>
    /// <param name="plan">Tells which entries move.</param>
    /// <param name="floor">Where the first entry's comments may start at the earliest.</param>
    /// <param name="floorAfter">Where the comments of the entry after a given one may start at the earliest.</param>
    protected void MoveHeadComments(EntryPlan plan, int floor, Func<Node, int> floorAfter)
    {
        int[] slots = [.. Enumerable.Range(0, plan.Count).Where(slot => plan.MovedInto(slot) is not null)];
        if (slots.Length == 0 || !slots.All(slot => Source.StartsLine(plan.Written(slot).Span.EntryStart)))
        {
            return;
        }

        Dictionary<Node, HeadLines> heads = new(slots.Length);
        foreach (int slot in slots)
        {
            int earliest = slot == 0 ? floor : floorAfter(plan.Written(slot - 1));
            heads.Add(plan.Written(slot), HeadOf(plan.Written(slot), earliest));
        }

        LeaveFileComment(heads, plan.Written(0));
        foreach (int slot in slots)
        {
            HeadLines replaced = heads[plan.Written(slot)];
            HeadLines moved = heads[plan.MovedInto(slot)!];
            context.Replace(replaced.Start, replaced.End, Source.Slice(moved.Start, moved.End));
        }
    }

    protected Placement OnOwnLine(Node neighbour, string indent, int offset) =>
        new(indent, Source.NewLineAt(EndOf(neighbour)), neighbour, offset);

    protected Placement OnSharedLine(Node? neighbour, int offset) =>
        new(Indent: null, Source.NewLine, neighbour, offset);

    protected string RenderAll(IReadOnlyList<EntryChange> entries, Placement place, string separator) =>
        string.Join(separator, entries.Select(entry => Render(entry, place)));

    // A comment at the very top is the file's, not the first entry's, if no other moved entry has one.
    private static void LeaveFileComment(Dictionary<Node, HeadLines> heads, Node first)
    {
        if (!heads.TryGetValue(first, out HeadLines top) || top.Start != 0)
        {
            return;
        }

        int commented = heads.Values.Count(head => head.End > head.Start);
        if (commented == 1)
        {
            heads[first] = top with { Start = top.End };
        }
    }

    private HeadLines HeadOf(Node entry, int floor)
    {
        int start = entry.Span.EntryStart;
        return new HeadLines(comments.HeadStart(Source, start, floor), Source.LineStart(start));
    }

    /// <summary>The comment lines directly above an entry. The range is empty when there are none.</summary>
    private readonly record struct HeadLines(int Start, int End);
}
