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

    /// <summary>Which entries have blank lines around them that new entries do not copy, as blocks have.</summary>
    public Func<Node, bool>? IsSetApart { get; init; }

    /// <summary>Whether <see cref="EditInside"/> also gets the entries that do not change, in order.</summary>
    public bool VisitsAll { get; init; }

    /// <summary>Splices what an entry needs for its new place, such as other blanks before its sign.</summary>
    public Action<EntryChange>? FitMoved { get; init; }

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

    /// <summary>Deletes the comment lines that leave with an entry whose own line stays.</summary>
    public void DeleteLeavingComments(Node entry)
    {
        int start = context.RemovalStart(entry);
        if (start < entry.Span.EntryStart)
        {
            context.Delete(Source.LineStart(start), Source.LineStart(entry.Span.EntryStart));
        }
    }

    protected void Edit(EntryChange entry)
    {
        if (VisitsAll || entry.Inner is not null || entry.OldKey is not null)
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
        string text = context.Capture(moved.Span.EntryStart, endOf(moved), () =>
        {
            Edit(entry);
            FitMoved?.Invoke(entry);
        });
        context.Replace(replaced.Span.EntryStart, endOf(replaced), text);
    }

    protected Placement OnOwnLine(Node neighbour, string indent, int offset) =>
        new(indent, Source.NewLineAt(EndOf(neighbour)), neighbour, offset);

    protected Placement OnSharedLine(Node? neighbour, int offset) =>
        new(Indent: null, Source.NewLine, neighbour, offset);

    protected string RenderAll(IReadOnlyList<EntryChange> entries, Placement place, string separator) =>
        string.Join(separator, entries.Select(entry => Render(entry, place)));
}
