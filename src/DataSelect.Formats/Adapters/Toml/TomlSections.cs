namespace DataSelect.Formats;

/// <summary>Adds and removes the parts of a TOML file that have headers, which may be scattered.</summary>
internal sealed class TomlSections(EditContext context, TomlHabits habits)
{
    private readonly SourceText _source = context.Source;
    private readonly SectionSpacing _spacing = new(context, CommentStyle.Hash) { Gap = habits.Gap };

    public TomlSections(EditContext context)
        : this(context, new TomlHabits(context))
    {
    }

    /// <summary>Whether the file has blank lines between its sections.</summary>
    public bool IsSpaced => habits.IsSpaced;

    /// <summary>The tables with a header at or below a node.</summary>
    public static List<Node> Of(Node node)
    {
        List<Node> sections = [];
        Stack<Node> pending = new([node]);
        while (pending.TryPop(out Node? table))
        {
            if (table.Form == TomlForm.Value)
            {
                continue;
            }

            if (table.Form == TomlForm.Header)
            {
                sections.Add(table);
            }

            foreach (Node child in table.Children)
            {
                pending.Push(child);
            }
        }

        return sections;
    }

    /// <summary>The tables with a header at or below a node, in the order of the text.</summary>
    public static List<Node> InOrder(Node node) => [.. Of(node).OrderBy(section => section.Span.Start)];

    /// <summary>Adds the lines of a table that has none.</summary>
    public void InsertFirstLines(Node table, string lines)
    {
        int offset = BodyStart(table);
        context.Insert(offset, lines);
        _spacing.NoteInserted(offset);
    }

    /// <summary>Where a table starts, with the comments above its first header.</summary>
    public int StartOf(Node table) => _spacing.StartOf(FirstOf(table));

    /// <summary>Where a table of an array starts, with the comments above it that are not about the array.</summary>
    public int StartOf(Node item, ListNode array) => _spacing.StartOf(item, array);

    /// <summary>Just past everything that belongs to a table: its lines, its subtables and their comments.</summary>
    public int After(Node table)
    {
        if (table.Form == TomlForm.Root)
        {
            return _source.Length;
        }

        return _spacing.After(Of(table).Max(section => section.Span.End));
    }

    /// <summary>Adds sections after everything that belongs to <paramref name="table"/>.</summary>
    public void Append(Node table, params IReadOnlyList<string> sections)
    {
        if (sections.Count == 0)
        {
            return;
        }

        int offset = After(table);
        foreach (string section in sections)
        {
            _spacing.Insert(offset, section, IsSpaced);
        }
    }

    /// <summary>Adds sections above the table that starts at an offset.</summary>
    public void InsertAbove(int offset, IReadOnlyList<string> sections)
    {
        foreach (string section in sections)
        {
            _spacing.InsertAbove(offset, section, IsSpaced);
        }
    }

    /// <summary>Whether no other table stands between the sections of this one.</summary>
    public bool IsOnePiece(Node table) => Runs(table).Count == 1;

    /// <summary>Puts a table, with its comments and edits, in the place of a sibling. Both are in one piece.</summary>
    public void MoveInto(Node place, Node table, Node[] siblings, Action edit)
    {
        string text = context.Capture(StartAmong(table), After(table), edit);
        context.Replace(StartAmong(place), After(place), text);

        int StartAmong(Node moved) => _spacing.StartOf(FirstOf(moved), siblings.Select(FirstOf));
    }

    /// <summary>The text of a table's own sections, once <paramref name="edit"/> has changed them.</summary>
    public string Capture(Node table, Action edit)
    {
        if (table.Form == TomlForm.Root)
        {
            return context.Capture(0, _source.Length, edit);
        }

        List<(Node First, int End)> runs = Runs(table);
        return context.Capture(_source.LineStart(runs[0].First.Span.Start), _spacing.After(runs[^1].End), () =>
        {
            for (int i = 1; i < runs.Count; i++)
            {
                int nextRun = CommentStyle.Hash.HeadStart(_source, runs[i].First.Span.Start, floor: 0);
                context.Replace(_spacing.After(runs[i - 1].End), nextRun, IsSpaced ? habits.Gap.Text : "");
            }

            edit();
        });
    }

    /// <summary>Renames a table in every header that leads through it.</summary>
    /// <param name="node">The table, or a node inside it.</param>
    /// <param name="name">The new key, spelled.</param>
    /// <param name="keysBelow">How many keys lead from the table to the node.</param>
    public void Rename(Node node, string name, int keysBelow = 0)
    {
        Limits.EnsureStack();
        if (node.Form == TomlForm.Value)
        {
            return;
        }

        if (node.Form == TomlForm.Header)
        {
            int start = TomlText.NameParts(node)[^(keysBelow + 1)];
            context.Replace(start, TomlText.SkipKey(_source, start), name);
        }

        foreach (Node child in node.Children)
        {
            Rename(child, name, node is MapNode ? keysBelow + 1 : keysBelow);
        }
    }

    public void NoteDeleted(EntryPlan lines) => _spacing.NoteDeleted(lines);

    /// <summary>Deletes what only the whole edit shows to be left over.</summary>
    public void Finish(Func<int, bool> hasTravelled)
    {
        _spacing.RemoveClosingComments(hasTravelled);
        _spacing.CloseUpTop();
    }

    /// <summary>For a table that has lost all its lines: removes its header, if that follows a subtable.</summary>
    /// <remarks>Only a put would have added one there, so this lets a delete undo that put.</remarks>
    public void DropLateHeader(Node table)
    {
        if (table.Form != TomlForm.Header)
        {
            return;
        }

        bool followsOwnSubtable = HeaderStarts(table).Min() < table.Span.Start;
        if (followsOwnSubtable)
        {
            _spacing.Remove(table.Span.Start, table.Span.End);
        }
    }

    /// <summary>Removes every section of a node, with the comments between those that follow one another.</summary>
    /// <param name="node">A table, or an array of tables.</param>
    /// <param name="headStart">Where the comments above its first header start, if those go too.</param>
    public void Remove(Node node, int headStart = int.MaxValue)
    {
        headStart = Math.Min(headStart, context.RemovalStart(node));
        foreach ((Node first, int end) in Runs(node))
        {
            int start = context.RemovalStart(first);
            bool startsNode = first.Span.EntryStart == node.Span.EntryStart;
            _spacing.Remove(startsNode ? Math.Min(start, headStart) : start, end);
        }
    }

    /// <summary>Where the first line of a table that has none goes.</summary>
    public int BodyStart(Node table)
    {
        if (table.Form == TomlForm.Header)
        {
            return _source.NextLine(table.Span.End);
        }

        // The lines of the root come before the first header.
        if (HeaderStarts(table).Min() is int firstHeader)
        {
            return _spacing.Top(firstHeader);
        }

        return _source.Length;
    }

    private static Node FirstOf(Node table) => Of(table).MinBy(section => section.Span.Start)!;

    // They are nullable so that Min and Max give null when there is no header.
    private static IEnumerable<int?> HeaderStarts(Node node) => Of(node).Select(section => (int?)section.Span.Start);

    // The sections of a node, joined where only comments and blank lines part them.
    private List<(Node First, int End)> Runs(Node node)
    {
        List<(Node First, int End)> runs = [];
        foreach (Node section in InOrder(node))
        {
            SourceSpan span = section.Span;
            bool continuesRun = runs.Count > 0 && CommentStyle.Hash.SkipTrivia(_source, runs[^1].End) == span.Start;
            if (continuesRun)
            {
                runs[^1] = (runs[^1].First, span.End);
            }
            else
            {
                runs.Add((section, span.End));
            }
        }

        return runs;
    }
}
