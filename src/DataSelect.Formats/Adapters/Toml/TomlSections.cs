namespace DataSelect.Formats;

/// <summary>Adds, removes and moves the parts of a TOML file that have headers, which may be scattered.</summary>
internal sealed class TomlSections(EditContext context)
{
    private readonly SourceText _source = context.Source;
    private readonly SectionSpacing _spacing = new(context, CommentStyle.Hash);
    private bool? _isSpaced;

    private bool IsSpaced => _isSpaced ??= _spacing.IsSpaced(Of(context.Root).Max(section => (int?)section.Span.Start));

    /// <summary>The tables with a header at or below a node.</summary>
    public static List<Node> Of(Node node)
    {
        List<Node> sections = [];
        Stack<Node> pending = new([node]);
        while (pending.TryPop(out Node? table))
        {
            if (table.Form == TomlForm.Header)
            {
                sections.Add(table);
            }

            foreach (Node child in table.Form == TomlForm.Value ? [] : table.Children)
            {
                pending.Push(child);
            }
        }

        return sections;
    }

    public string Spell(string name, Node value)
    {
        TextOutput output = new();
        new TomlWriter(context.Writing, output, _source.NewLine) { SpacesSections = IsSpaced }.WriteSections(name, value);
        return output.ToString();
    }

    /// <summary>Where the first line of a table that has none goes.</summary>
    public int BodyStart(Node table) => table.Form == TomlForm.Header ? _source.NextLine(table.Span.End)
        : Of(table).Min(section => (int?)section.Span.Start) is int header ? _spacing.Top(header)
        : _source.Length;

    /// <summary>Adds sections after everything that belongs to <paramref name="table"/>.</summary>
    public void Append(Node table, params IReadOnlyList<string> sections)
    {
        if (sections.Count == 0)
        {
            return;
        }

        int offset = table.Form == TomlForm.Root ? _source.Length : _spacing.After(EndOf(table));
        foreach (string section in sections)
        {
            _spacing.Insert(offset, section, IsSpaced);
        }
    }

    /// <summary>Removes a header that stands after its own subtables and has lost its lines: only a put would have added one there.</summary>
    public void DropLateHeader(Node table)
    {
        if (table.Form == TomlForm.Header && Of(table).Exists(section => section.Span.Start < table.Span.Start))
        {
            _spacing.Remove(table.Span.Start, table.Span.End);
        }
    }

    /// <summary>Removes every section of a node, with the comments between those that follow one another.</summary>
    public void Remove(Node node)
    {
        foreach ((int start, int end) in Runs(node))
        {
            _spacing.Remove(start, end);
        }
    }

    public void EditArray(Change change, string name, Action<Change> editItem)
    {
        EntryPlan plan = EntryPlan.For(change, context);
        string SpellItems(IReadOnlyList<EntryChange> items) => Spell(name, ListNode.Create(items.Select(item => item.New!)));
        if (plan.InsertedAfter(-1) is { Count: > 0 } first)
        {
            context.Insert(HeadOf(plan.Written(0)), SpellItems(first) + (IsSpaced ? _source.NewLine : ""));
        }

        for (int slot = 0; slot < plan.Count; slot++)
        {
            Node written = plan.Written(slot);
            EntryChange? entry = plan.Occupant(slot);
            void Edit()
            {
                if (entry?.Inner is { } inner)
                {
                    editItem(inner);
                }
            }

            if (entry?.Old is not { } comer)
            {
                Remove(written);
            }
            else if (comer == written)
            {
                Edit();
            }
            else
            {
                context.Replace(HeadOf(written), _spacing.After(EndOf(written)), context.Capture(HeadOf(comer), _spacing.After(EndOf(comer)), Edit));
            }

            if (plan.InsertedAfter(slot) is { Count: > 0 } added)
            {
                Append(written, SpellItems(added));
            }
        }
    }

    private static int EndOf(Node table) => Of(table).Max(section => section.Span.End);

    // The comments above the very first line are taken for the file's.
    private int HeadOf(Node table) => CommentStyle.Hash.HeadStart(_source, table.Span.Start, 0) is > 0 and int head ? head : _source.LineStart(table.Span.Start);

    private List<(int Start, int End)> Runs(Node node)
    {
        List<(int Start, int End)> runs = [];
        foreach (SourceSpan span in Of(node).Select(section => section.Span).OrderBy(span => span.Start))
        {
            if (runs.Count > 0 && CommentStyle.Hash.SkipTrivia(_source, runs[^1].End) == span.Start)
            {
                runs[^1] = (runs[^1].Start, span.End);
            }
            else
            {
                runs.Add((span.Start, span.End));
            }
        }

        return runs;
    }
}
