namespace DataSelect.Formats;

/// <summary>Takes the text of a section from a file of the same dialect, with its comments and blank lines.</summary>
/// <param name="context">The edit of the file that it comes to.</param>
/// <param name="rules">The dialect.</param>
/// <param name="writer">Spells its header, and what changes inside it on the way.</param>
internal sealed class IniTransplants(EditContext context, IniRules rules, IniWriter writer)
{
    private readonly HashSet<int> _endsOfTaken = [];

    /// <summary>Whether the section of the edited file that ends at this offset was transplanted.</summary>
    public bool HasTaken(int sectionEnd) => _endsOfTaken.Contains(sectionEnd);

    /// <summary>A header and the lines below it, or null when they must be written afresh.</summary>
    /// <param name="name">The name that the section gets.</param>
    /// <param name="section">Its entries.</param>
    /// <param name="like">A written entry that shows how lines are indented here.</param>
    public string? Section(string name, MapNode section, Node? like)
    {
        if (!writer.IsOfDialect(section))
        {
            return null;
        }

        if (context.Transplant(section, donor => TakeLines(donor, like)) is not { } lines)
        {
            return null;
        }

        return writer.Header(name, section, context.Writing) + lines + context.Source.NewLine;
    }

    // A section that is written in several parts has no one text, and neither has a file with sections.
    private static bool HasOneText(Node section)
    {
        SourceSpan span = section.Span;
        return section is MapNode { Repeats: null } map
            && map.All(entry => entry.Value is ScalarNode && entry.Value.Span.End <= span.End);
    }

    private string? TakeLines(Donor donor, Node? like)
    {
        if (!HasOneText(donor.Written))
        {
            return null;
        }

        // Taking quotes off could collide with the section's own edits, or let a comment run into a value.
        if (LosingQuotes(donor).Any(value => donor.Change is not null || IniSpelling.IsFollowedByComment(value)))
        {
            return null;
        }

        SourceText source = donor.Context.Source;
        SourceSpan span = donor.Written.Span;
        bool isFile = donor.Written == donor.Context.Root;
        int end = isFile ? source.Length : new SectionSpacing(donor.Context, IniFormat.CommentStyle).After(span.End);
        int firstLine = isFile ? 0 : source.NextLine(span.Start);
        if (HasDirective(source, firstLine, end))
        {
            return null;
        }

        string lines = donor.Context.Capture(span.Start, end, () => Edit(donor, firstLine..end, like));
        if (donor.Context.Root == context.Root)
        {
            _endsOfTaken.Add(span.End);
        }

        // The first line is the rest of the header's own, which a file does not have.
        return Reindent(isFile ? source.NewLine + lines : lines, donor.Written, like).TrimEnd('\r', '\n');
    }

    // A directive among the lines of a section is not its own.
    private bool HasDirective(SourceText source, int firstLine, int end)
    {
        for (int line = firstLine; rules.HasDirectives && line < end; line = source.NextLine(line))
        {
            if (source[source.SkipSpaces(line)] == '!')
            {
                return true;
            }
        }

        return false;
    }

    private IEnumerable<Node> LosingQuotes(Donor donor) =>
        donor.Written.Children.ToArray().SelectMany(IniKeyPlan.WrittenOf).Where(writer.BringsQuotes);

    private void Edit(Donor donor, Range lines, Node? like)
    {
        foreach (Node value in LosingQuotes(donor))
        {
            donor.Context.Replace(value.Span.Start, value.Span.End, value.PlainText);
        }

        if (donor.Change is { } change)
        {
            EntryPlan plan = new IniKeyPlan(rules, change).Build(change.Entries!, change.Removed);
            writer.For(donor.Context).Apply(plan, emptyAt: lines.Start.Value, like, donor.Context, [lines]);
        }
    }

    private string Reindent(string lines, Node written, Node? like)
    {
        SourceText source = written.Span.Source!;
        string newLine = context.Source.NewLine;
        Node[] values = [.. written.Children.ToArray().SelectMany(IniKeyPlan.WrittenOf)];

        // Where a backslash or a quote continues a value, the blanks of its further lines may be part of it.
        bool mayShift = rules.Values.ContinuesByIndentation
            || !Array.Exists(values, value => source.SpansLines(value.Span.Start, value.Span.End));
        string oldIndent = IniWriter.IndentOf(values.FirstOrDefault());
        string indent = IniWriter.IndentOf(like);
        if (!mayShift || like is null || indent == oldIndent)
        {
            return Reindenting.Apply(lines, oldIndent: "", new LineBreak(newLine, Indent: ""));
        }

        return Reindenting.Apply(lines, oldIndent, new LineBreak(newLine, indent));
    }
}
