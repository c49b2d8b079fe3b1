namespace DataSelect.Formats;

/// <summary>The changes of one table, sorted into those of its own lines and those of its sections.</summary>
/// <remarks>
/// The lines include those with dotted keys: a change of <c>b</c> inside <c>a</c> may be one of the line
/// <c>a.b = 1</c>. What needs no plan is spliced while sorting: tables are renamed, and sections are removed.
/// </remarks>
internal sealed class TomlTableChanges
{
    private readonly Change _table;
    private readonly EditContext _context;
    private readonly TomlSections _sections;
    private readonly List<EntryChange> _lines = [];
    private readonly List<EntryChange> _removedLines = [];

    private TomlTableChanges(Change table, EditContext context, TomlSections sections)
    {
        _table = table;
        _context = context;
        _sections = sections;
    }

    public List<(string Name, Change Change)> EditedSections { get; } = [];

    public List<(string Name, Node Value)> NewSections { get; } = [];

    /// <summary>Sorts a table's changes. With <paramref name="prefersHeaders"/>, new tables become sections.</summary>
    public static TomlTableChanges Sort(Change table, EditContext context, TomlSections sections, bool prefersHeaders)
    {
        TomlTableChanges changes = new(table, context, sections);
        changes.SortEntries(table, dottedPrefix: "", prefersHeaders);
        return changes;
    }

    public EntryPlan PlanLines() => new(_lines, _removedLines, _table.IsReordered ? Reordering.All : Reordering.None);

    // Whether the new value can be written the way the old one is.
    private static bool KeepsItsForm(EntryChange entry)
    {
        if (entry.Inner is not { } change)
        {
            return true;
        }

        return entry.Old!.Form switch
        {
            TomlForm.Value => true,
            TomlForm.Dotted => change.Entries is { Count: > 0 },
            TomlForm.TableArray => change.Entries is not null && StaysTableArray(change, entry.New!),
            _ => change.Entries is not null,
        };
    }

    private static bool StaysTableArray(Change change, Node list)
    {
        if (TomlWriter.FitsSections(list))
        {
            return true;
        }

        // Writing the list inline would rewrite tables that the edit has kept.
        IReadOnlyList<EntryChange> items = change.Entries!;
        if (items.Any(item => item.Old?.Span == item.New!.Span))
        {
            throw new EditException(
                $"{change.Path} is written as [[tables]], so all its items must be maps;"
                    + " --pretty writes the file afresh",
                items[0].Old?.Span ?? default);
        }

        return false;
    }

    // The "key = value" lines that spell a node in the table around it.
    private static IEnumerable<Node> LinesOf(Node node) => node.Form switch
    {
        TomlForm.Value => [node],
        TomlForm.Dotted => node.Children.ToArray().SelectMany(LinesOf),
        _ => [],
    };

    private static int CountKeys(NodePath path)
    {
        int keys = 0;
        for (NodePath step = path; step.Parent is not null; step = step.Parent)
        {
            if (step.Key is not null)
            {
                keys++;
            }
        }

        return keys;
    }

    // The change is the table's own, or that of a table in it that the dotted keys starting with the prefix make.
    private void SortEntries(Change change, string dottedPrefix, bool prefersHeaders)
    {
        Limits.EnsureStack();
        foreach (EntryChange entry in change.Entries!)
        {
            string name = dottedPrefix + TomlSpelling.Key(entry.Key!);
            if (entry.Old is null || !KeepsItsForm(entry))
            {
                WriteAfresh(entry, name, prefersHeaders);
                continue;
            }

            if (entry.Old.Form == TomlForm.Value)
            {
                _lines.Add(entry with { Key = name });
                continue;
            }

            if (entry.OldKey is not null)
            {
                RenameTable(entry, change.Path);
            }

            if (entry.Inner is null)
            {
                KeepLines(entry.Old, name);
            }
            else if (entry.Old.Form == TomlForm.Dotted)
            {
                SortEntries(entry.Inner, name + ".", prefersHeaders: false);
            }
            else
            {
                EditedSections.Add((name, entry.Inner));
            }
        }

        foreach (EntryChange entry in change.Removed)
        {
            Remove(entry.Old!);
        }
    }

    private void WriteAfresh(EntryChange entry, string name, bool prefersHeaders)
    {
        if (entry is { Old.Form: TomlForm.TableArray, New: ListNode })
        {
            // An array that loses its tables one by one leaves the comments between them.
            foreach (Node item in entry.Old.Children)
            {
                Remove(item);
            }
        }
        else if (entry.Old is not null)
        {
            Remove(entry.Old);
        }

        bool wasDotted = entry.Old?.Form == TomlForm.Dotted;
        if (prefersHeaders && !wasDotted && TomlWriter.FitsSections(entry.New!))
        {
            NewSections.Add((name, entry.New!));
        }
        else
        {
            _lines.Add(new EntryChange(name, Old: null, entry.New));
        }
    }

    private void KeepLines(Node table, string name)
    {
        foreach (Node line in LinesOf(table))
        {
            _lines.Add(new EntryChange(name, Old: line, New: line));
        }
    }

    private void Remove(Node old)
    {
        foreach (Node line in LinesOf(old))
        {
            _removedLines.Add(new EntryChange(Key: null, Old: line, New: null));
        }

        _sections.Remove(old);
    }

    // A table's name stands in every header and every dotted key that leads through it. A header counts its keys from
    // the root, and a line counts them from the table that it stands in.
    private void RenameTable(EntryChange table, NodePath parent)
    {
        string name = TomlSpelling.Key(table.Key!);
        int indexInHeader = CountKeys(parent);
        foreach (Node section in TomlSections.Of(table.Old!))
        {
            ReplaceKeyPart(TomlText.HeaderKeyStart(_context.Source, section.Span.Start), indexInHeader, name);
        }

        int indexInLine = indexInHeader - CountKeys(_table.Path);
        foreach (Node line in LinesOf(table.Old!))
        {
            ReplaceKeyPart(line.Span.EntryStart, indexInLine, name);
        }
    }

    private void ReplaceKeyPart(int dottedKey, int index, string name)
    {
        int start = TomlText.KeyPartStart(_context.Source, dottedKey, index);
        _context.Replace(start, TomlText.SkipKey(_context.Source, start), name);
    }
}
