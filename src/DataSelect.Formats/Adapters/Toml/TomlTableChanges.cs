namespace DataSelect.Formats;

/// <summary>The changes of one table, sorted into those of its own lines and those of its sections.</summary>
/// <remarks>
/// The lines include those with dotted keys: a change of <c>b</c> inside <c>a</c> may be one of the line
/// <c>a.b = 1</c>. What needs no plan is spliced while sorting: dotted tables are renamed, and sections removed.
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
        Order = new TomlSectionOrder(table, context, sections);
        Comments = new CommentCarrier(context.Source, CommentStyle.Hash);
    }

    /// <summary>The tables with headers that stay and come.</summary>
    public TomlSectionOrder Order { get; }

    /// <summary>The comments of the entries that change their form, by their spelled keys.</summary>
    public CommentCarrier Comments { get; }

    private bool IsInline => _table.Old.Form == TomlForm.Value;

    /// <summary>Sorts a table's changes. With <paramref name="prefersHeaders"/>, new tables may be sections.</summary>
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
        TomlNeighbours neighbours = new(change, _context);
        foreach (EntryChange entry in change.Entries!)
        {
            if (!isRenamed && IsUntouchedPair(entry))
            {
                _lines.Add(entry);
                continue;
            }

            string name = dottedPrefix + TomlText.KeyOf(entry.Key!, entry.New!);
            if (entry.Old is null || !TomlForms.Keeps(entry, IsInline) || Order.Moves(entry))
            {
                WriteAfresh(entry, name, neighbours, prefersHeaders);
            }
            else
            {
                neighbours.CheckPlace(name, entry.New!, hasHeader: entry.Old.ComesFromSections);
                Keep(entry, name, isRenamed || entry.OldKey is not null);
            }
        }

        foreach (EntryChange entry in change.Removed)
        {
            Remove(entry.Old!);
        }
    }

    // Such a pair is not written again, so its key need not be spelled.
    private bool IsUntouchedPair(EntryChange entry) =>
        entry is { Old.Form: TomlForm.Value, OldKey: null, Inner: null } && _context.PlaceAskedFor(entry.New!) is null;

    private void Keep(EntryChange entry, string name, bool isRenamed)
    {
        Node old = entry.Old!;
        if (old.ComesFromSections)
        {
            Order.Keep(name, entry);
            return;
        }

        if (entry.OldKey is not null)
        {
            _sections.Rename(old, TomlSpelling.Key(entry.Key!));
        }

        if (old.Form == TomlForm.Dotted && entry.Inner is not null)
        {
            SortEntries(entry.Inner, name + ".", isRenamed, prefersHeaders: false);
        }
        else
        {
            KeepLines(entry with { Key = name, OldKey = isRenamed ? name : null });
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

    private void WriteAfresh(EntryChange entry, string name, TomlNeighbours neighbours, bool prefersHeaders)
    {
        if (entry.Old is not null)
        {
            RemoveForNewForm(entry, name);
        }

        Node value = entry.New!;
        bool isFreeInForm = TomlWriter.FitsSections(value) && !TomlSectionWriter.StaysOnLines(value);
        bool isDotted = isFreeInForm && value is MapNode && neighbours.FormOfTables == TomlForm.Dotted;
        bool mayTakeHeaders = prefersHeaders && isFreeInForm && !isDotted && entry.Old?.Form != TomlForm.Dotted;
        bool takesHeaders = TomlSectionWriter.BringsSections(value)
            || (mayTakeHeaders && neighbours.FormOfTables != TomlForm.Value && !neighbours.IsAskedAbovePair(value));
        bool hasHeader = takesHeaders && !IsInline;
        neighbours.CheckPlace(name, value, hasHeader);
        if (hasHeader)
        {
            Order.Add(name, value);
        }
        else
        {
            AddLines(name, value, isDotted);
        }
    }

    private void AddLines(string name, Node value, bool isDotted)
    {
        Limits.EnsureStack();
        bool takesDots = value.SourceForm == TomlForm.Dotted || (isDotted && value.SourceForm != TomlForm.Value);
        if (!takesDots || value is not MapNode { Count: > 0 } table)
        {
            _lines.Add(new EntryChange(name, Old: null, value));
            return;
        }

        foreach ((string key, Node inner) in table)
        {
            string dottedName = $"{name}.{TomlText.KeyOf(key, inner)}";
            if (TomlSectionWriter.BringsSections(inner) && !IsInline)
            {
                Order.Add(dottedName, inner);
            }
            else
            {
                AddLines(dottedName, inner, isDotted);
            }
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
