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
    private readonly TomlSectionOrder _order;

    private TomlTableChanges(Change table, EditContext context, TomlSections sections)
    {
        _table = table;
        _context = context;
        _sections = sections;
        _order = new TomlSectionOrder(table, context);
        Comments = new CommentCarrier(context.Source, CommentStyle.Hash);
    }

    public List<(string Name, Change Change)> EditedSections { get; } = [];

    public List<TomlNewSection> NewSections => _order.NewSections;

    /// <summary>The comments of the entries that change their form, by their spelled keys.</summary>
    public CommentCarrier Comments { get; }

    private bool IsInline => _table.Old.Form == TomlForm.Value;

    /// <summary>Sorts a table's changes. With <paramref name="prefersHeaders"/>, new tables become sections.</summary>
    public static TomlTableChanges Sort(Change table, EditContext context, TomlSections sections, bool prefersHeaders)
    {
        TomlTableChanges changes = new(table, context, sections);
        changes.SortEntries(table, dottedPrefix: "", isRenamed: false, prefersHeaders);
        return changes;
    }

    public EntryPlan PlanLines() => new(_lines, _removedLines, _table.IsReordered ? Reordering.All : Reordering.None);

    // The change is the table's own, or that of a table in it that the dotted keys starting with the prefix make.
    private void SortEntries(Change change, string dottedPrefix, bool isRenamed, bool prefersHeaders)
    {
        Limits.EnsureStack();
        foreach (EntryChange entry in change.Entries!)
        {
            string name = dottedPrefix + TomlText.KeyOf(entry.Key!, entry.New!);
            if (entry.Old is null || !TomlForms.Keeps(entry, IsInline) || _order.Moves(entry))
            {
                WriteAfresh(entry, name, prefersHeaders);
            }
            else
            {
                Keep(entry, name, isRenamed || entry.OldKey is not null);
            }
        }

        foreach (EntryChange entry in change.Removed)
        {
            Remove(entry.Old!);
        }
    }

    private void Keep(EntryChange entry, string name, bool isRenamed)
    {
        Node old = entry.Old!;
        if (entry.OldKey is not null)
        {
            _sections.Rename(old, TomlSpelling.Key(entry.Key!));
        }

        if (old.Form == TomlForm.Dotted && entry.Inner is not null)
        {
            SortEntries(entry.Inner, name + ".", isRenamed, prefersHeaders: false);
        }
        else if (old.Form is TomlForm.Value or TomlForm.Dotted)
        {
            KeepLines(entry with { Key = name, OldKey = isRenamed ? name : null });
        }
        else
        {
            _order.Keep(old);
            if (entry.Inner is not null)
            {
                EditedSections.Add((name, entry.Inner));
            }
        }
    }

    private void KeepLines(EntryChange entry)
    {
        Limits.EnsureStack();
        if (entry.Old!.Form == TomlForm.Value)
        {
            _lines.Add(entry);
        }
        else if (entry.Old is MapNode { Form: TomlForm.Dotted } table)
        {
            foreach ((string key, Node value) in table)
            {
                KeepLines(entry with { Key = $"{entry.Key}.{TomlText.KeyOf(key, value)}", Old = value, New = value });
            }
        }
    }

    private void WriteAfresh(EntryChange entry, string name, bool prefersHeaders)
    {
        if (entry.Old is not null)
        {
            RemoveForNewForm(entry, name);
        }

        Node value = entry.New!;
        bool wasDotted = entry.Old?.Form == TomlForm.Dotted;
        bool mayTakeHeaders = prefersHeaders && !wasDotted && !TomlSectionWriter.StaysOnLines(value);
        bool takesHeaders = TomlSectionWriter.BringsSections(value)
            || (mayTakeHeaders && TomlWriter.FitsSections(value));
        if (takesHeaders && !IsInline)
        {
            _order.Add(name, value);
        }
        else if (value is MapNode { SourceForm: TomlForm.Dotted, Count: > 0 } dotted)
        {
            Limits.EnsureStack();
            foreach ((string key, Node inner) in dotted)
            {
                EntryChange line = new(key, Old: null, inner);
                WriteAfresh(line, $"{name}.{TomlText.KeyOf(key, inner)}", prefersHeaders: false);
            }
        }
        else
        {
            _lines.Add(new EntryChange(name, Old: null, value));
        }
    }

    private void RemoveForNewForm(EntryChange entry, string name)
    {
        Node old = entry.Old!;
        bool bringsItsText = entry.New!.Span == old.Span && TomlSectionWriter.BringsSections(entry.New);
        if (old.Form == TomlForm.TableArray && entry.New is ListNode && !bringsItsText)
        {
            // An array that loses its tables one by one leaves the comments between them.
            foreach (Node item in old.Children)
            {
                Remove(item);
            }

            return;
        }

        // Dotted keys have no one line that could take the comments.
        if (IsInline || old.Form == TomlForm.Dotted || entry.New.SourceForm == TomlForm.Dotted)
        {
            Remove(old);
            return;
        }

        int start = old.Span.EntryStart;
        int headStart = Comments.Take(name, start, bringsItsText ? -1 : TomlText.CommentPlace(old));
        if (old.Form == TomlForm.Value)
        {
            _context.Delete(headStart, _context.Source.LineStart(start));
        }

        Remove(old, headStart);
    }

    private void Remove(Node old, int headStart = int.MaxValue)
    {
        foreach (Node line in TomlPairs.Of(old))
        {
            _removedLines.Add(new EntryChange(Key: null, Old: line, New: null));
        }

        _sections.Remove(old, headStart);
    }
}
