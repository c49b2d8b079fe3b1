namespace DataSelect.Formats;

/// <summary>Puts each new key whose default stands commented out directly under that.</summary>
/// <param name="context">Takes the splices.</param>
/// <param name="comments">How the defaults are commented out.</param>
internal sealed class DefaultLines(EditContext context, CommentStyle comments)
{
    /// <summary>Where the key of a written entry stands.</summary>
    public required Func<Node, SourceText, (int Start, int End)> KeyOf { get; init; }

    /// <summary>Which spellings are the same key, where not only equal ones are.</summary>
    public required IEqualityComparer<string>? KeyComparer { get; init; }

    /// <summary>Spells a new line, given its default and how it ends and is indented.</summary>
    public required Func<EntryChange, Node, LineBreak, string> Spell { get; init; }

    /// <summary>Writes such keys, and takes them out of the plan.</summary>
    /// <param name="plan">The change.</param>
    /// <param name="ranges">The lines that belong to the container.</param>
    public void Place(EntryPlan plan, Range[] ranges)
    {
        if (!plan.HasInserted || MovesEntries(plan))
        {
            return;
        }

        SourceText source = context.Source;
        IEnumerable<(string Key, Node Entry)> defaults = CommentedDefaults.In(source, comments, ranges, plan)
            .Where(line => IsAssignmentHere(line.Key, line.Entry, source));
        DefaultPlaces places = new(defaults, plan, KeyComparer);
        HashSet<EntryChange> placed = [.. NewKeysAmongWritten(plan)];
        plan.OfferInserted(entry =>
        {
            if (placed.Contains(entry) || places.Choose(entry.Key!, entry.New!.PlainText) is not { } commented)
            {
                return false;
            }

            // Indentation can make a line part of the value above, so the entries' own is safer than the comment's.
            string indent = AssignmentEditor.IndentOf(plan.Count > 0 ? plan.Written(0) : commented);
            LineBreak lineBreak = new(source.NewLineAt(commented.Span.End), indent);
            string line = Spell(entry, commented, lineBreak);
            context.Insert(AfterDefault(commented, source), indent + line + lineBreak.NewLine);
            return true;
        });
    }

    // These were given their places. A repeat is among the written lines only to be near its namesake.
    private static IEnumerable<EntryChange> NewKeysAmongWritten(EntryPlan plan)
    {
        HashSet<string?> writtenKeys = [.. Enumerable.Range(0, plan.Count).Select(slot => plan.Occupant(slot)?.Key)];
        return Enumerable.Range(-1, plan.LastKept + 1)
            .SelectMany(plan.InsertedAfter)
            .Where(entry => !writtenKeys.Contains(entry.Key));
    }

    // The lines above a moved entry move with it, so nothing can be put among them.
    private static bool MovesEntries(EntryPlan plan) =>
        Enumerable.Range(0, plan.Count).Any(slot => plan.MovedInto(slot) is not null);

    // A default that a backslash continues goes on in the next comment lines.
    private int AfterDefault(Node commented, SourceText source)
    {
        int lineEnd = source.LineEnd(commented.Span.End);
        while (source[lineEnd - 1] == '\\' && comments.IsCommentLine(source, source.NextLine(lineEnd)))
        {
            lineEnd = source.LineEnd(source.NextLine(lineEnd));
        }

        return source.NextLine(lineEnd);
    }

    // A comment such as "#Note: text" would be no assignment in a format that has only "=".
    private bool IsAssignmentHere(string key, Node commented, SourceText source)
    {
        (int start, int end) = KeyOf(commented, source);
        return source.Slice(start, end) == key;
    }
}
