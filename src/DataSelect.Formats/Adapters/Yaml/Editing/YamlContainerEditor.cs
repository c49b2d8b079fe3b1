namespace DataSelect.Formats;

/// <summary>Adds, removes and moves the entries of a collection that keeps or gets some.</summary>
/// <param name="context">The text that holds the collection.</param>
/// <param name="speller">Spells the new entries.</param>
/// <param name="editEntry">Edits an entry that stays.</param>
internal sealed class YamlContainerEditor(EditContext context, YamlSpeller speller, Action<EntryChange> editEntry)
{
    /// <summary>Whether the entries that do not change are handed over too.</summary>
    public bool VisitsAll { get; init; }

    /// <summary>Where the text of an entry in a block ends, if that is past its value.</summary>
    public Func<Node, int> EndOf { get; init; } = entry => entry.Span.End;

    /// <summary>The entries of a value in the order of the text, with merge keys and repeated keys.</summary>
    public static Node[] WrittenEntries(EditContext context, Node value)
    {
        Node[] children = value.Children.ToArray();
        if (value is not MapNode || context.HiddenEntries(value) is not { Count: > 0 } hidden)
        {
            return children;
        }

        IEnumerable<Node> own = children.Where(child => !child.IsMerged);
        return [.. own.Concat(hidden.Select(entry => entry.Value)).OrderBy(entry => entry.Span.EntryStart)];
    }

    public void Apply(Node container, EntryPlan plan)
    {
        YamlLook look = YamlLook.Inside(container);
        if (!container.IsBlockCollection)
        {
            FlowLayout(container, look).Apply(plan);
            return;
        }

        LineLayout lines = BlockLayout(container, plan, look);
        lines.Apply(plan);
        new YamlBlockScalarGuard(context).Protect(plan, lines);
    }

    private LineLayout BlockLayout(Node container, EntryPlan plan, YamlLook look)
    {
        IReadOnlyList<EntryChange> appended = plan.InsertedAfter(plan.LastKept);

        // Another new entry ends the block scalars of these. One that equals the last cannot be told from it.
        HashSet<EntryChange> followed = [.. appended.Where(entry => entry != appended[^1])];
        return new LineLayout(context, CommentStyle.Hash)
        {
            MayHang = true,
            PassesIndentedComments = true,
            VisitsAll = VisitsAll,
            EndOf = EndOf,
            Render = (entry, place) => speller.SpellBlockEntry(entry, place, container, look, followed.Contains(entry)),
            EditInside = editEntry,
        };
    }

    private BracketLayout FlowLayout(Node container, YamlLook look) => new(context, CommentStyle.Hash, container)
    {
        VisitsAll = VisitsAll,
        Render = (entry, place) => speller.SpellFlowEntry(entry, place, container, look),
        EditInside = editEntry,
    };
}
