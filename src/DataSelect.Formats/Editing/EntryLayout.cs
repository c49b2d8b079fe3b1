namespace DataSelect.Formats;

/// <summary>Where a new entry will stand.</summary>
/// <param name="Indent">The indentation of its line, or null when it shares a line with others and must fit on it.</param>
/// <param name="NewLine">The line end to use.</param>
/// <param name="Neighbour">The written entry next to it, whose style it follows.</param>
/// <param name="Offset">Where the text after it goes on.</param>
internal readonly record struct Placement(string? Indent, string NewLine, Node? Neighbour, int Offset);

/// <summary>What the editors of all formats share: carrying out an <see cref="EntryPlan"/> with the format's own renderings.</summary>
internal abstract class EntryLayout(EditContext context, CommentStyle comments)
{
    /// <summary>Spells a new entry, without the first line's indentation and the last line's end.</summary>
    public required Func<EntryChange, Placement, string> Render { get; init; }

    /// <summary>Splices the changes inside an entry that survives: its value, and its key if that was renamed.</summary>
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

    /// <summary>Moves the comment lines above each moved entry along with it.</summary>
    /// <param name="plan">The plan.</param>
    /// <param name="floor">Where the first entry's comments may start at the earliest.</param>
    /// <param name="after">Where the comments of the next entry may start at the earliest.</param>
    protected void MoveHeadComments(EntryPlan plan, int floor, Func<Node, int> after)
    {
        IEnumerable<int> slots = Enumerable.Range(0, plan.Count);
        int[] moved = [.. slots.Where(slot => plan.Occupant(slot) is { } entry && entry.Old != plan.Written(slot))];
        if (moved.Length == 0 || !moved.All(slot => Source.StartsLine(plan.Written(slot).Span.EntryStart)))
        {
            return;
        }

        Dictionary<Node, (int Start, int End)> heads = moved.ToDictionary(plan.Written, slot =>
        {
            int start = plan.Written(slot).Span.EntryStart;
            return (comments.HeadStart(Source, start, slot == 0 ? floor : after(plan.Written(slot - 1))), Source.LineStart(start));
        });

        // A comment at the very top that no other entry matches is the file's, not the first entry's.
        if (heads.TryGetValue(plan.Written(0), out (int Start, int End) top) && top.Start == 0 && heads.Values.Count(head => head.End > head.Start) == 1)
        {
            heads[plan.Written(0)] = (top.End, top.End);
        }

        foreach (int slot in moved)
        {
            ((int start, int end), (int Start, int End) comer) = (heads[plan.Written(slot)], heads[plan.Occupant(slot)!.Value.Old!]);
            context.Replace(start, end, Source.Slice(comer.Start, comer.End));
        }
    }

    protected Placement OnOwnLine(Node neighbour, string indent, int offset) => new(indent, Source.NewLineAt(EndOf(neighbour)), neighbour, offset);
}
