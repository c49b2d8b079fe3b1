namespace DataSelect.Formats;

/// <summary>Adds and removes the parts of a TOML file that have headers, which may be scattered.</summary>
internal sealed class TomlSections(EditContext context)
{
    private readonly SourceText _source = context.Source;
    private readonly SectionSpacing _spacing = new(context, CommentStyle.Hash);
    private bool? _isSpaced;

    /// <summary>Whether the file has blank lines between its sections, judging by the last.</summary>
    public bool IsSpaced => _isSpaced ??= _spacing.IsSpaced(HeaderStarts(context.Root).Max());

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

    /// <summary>A table, or each table of a list, under its header.</summary>
    public string Spell(string name, Node value)
    {
        TextOutput output = new();
        TomlWriter writer = new(context.Writing, output, _source.NewLine) { SpacesSections = IsSpaced };
        writer.WriteSections(name, value);
        return output.ToString();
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
    public void Remove(Node node)
    {
        foreach ((int start, int end) in Runs(node))
        {
            _spacing.Remove(start, end);
        }
    }

    // They are nullable so that Min and Max give null when there is no header.
    private static IEnumerable<int?> HeaderStarts(Node node) => Of(node).Select(section => (int?)section.Span.Start);

    // The sections of a node, joined where only comments and blank lines part them.
    private List<(int Start, int End)> Runs(Node node)
    {
        List<(int Start, int End)> runs = [];
        foreach (Node section in Of(node).OrderBy(section => section.Span.Start))
        {
            SourceSpan span = section.Span;
            bool continuesRun = runs.Count > 0 && CommentStyle.Hash.SkipTrivia(_source, runs[^1].End) == span.Start;
            if (continuesRun)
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
