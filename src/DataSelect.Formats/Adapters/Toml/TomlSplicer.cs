namespace DataSelect.Formats;

/// <summary>Splices edits into TOML, table by table.</summary>
/// <remarks>
/// <see cref="TomlTableChanges"/> sorts a table's changes into those of its lines, which go to
/// <see cref="TomlPairEditor"/>, and those of its sections, which go to <see cref="TomlSections"/>.
/// </remarks>
internal sealed class TomlSplicer
{
    private readonly EditContext _context;
    private readonly TomlTransplants _transplants;
    private readonly TomlHabits _habits;
    private readonly TomlSections _sections;
    private readonly TomlSectionWriter _writer;

    public TomlSplicer(EditContext context, TomlTransplants transplants)
    {
        _context = context;
        _transplants = transplants;
        _habits = transplants.HabitsOf(context);
        _sections = new TomlSections(context, _habits);
        _writer = new TomlSectionWriter(context, transplants, _habits);
        Pairs = new TomlPairEditor(context, _sections, transplants);
    }

    public TomlPairEditor Pairs { get; }

    /// <param name="change">The change of the root, or of a table that has or could have a header.</param>
    /// <param name="prefix">The table's dotted name and a final dot, or nothing for the root.</param>
    public void EditTable(Change change, string prefix)
    {
        Limits.EnsureStack();
        Node table = change.Old;
        TomlTableChanges changes = TomlTableChanges.Sort(change, _context, _sections, prefersHeaders: true);
        EntryPlan lines = changes.PlanLines();

        // Without a written line to go by, the new ones are placed by the table's header.
        string firstLines = "";
        if (lines.Count > 0)
        {
            Pairs.EditLines(lines, table, changes.Comments);
            _sections.NoteDeleted(lines);
        }
        else if (lines.HasInserted)
        {
            firstLines = _writer.Lines(lines.InsertedFirst, LookOfFirstLines(table), changes.Comments);
        }

        if (firstLines.Length > 0 && table.Form != TomlForm.Implicit)
        {
            _sections.InsertFirstLines(table, firstLines);
        }

        changes.Order.Apply((name, entry) => EditKept(entry, prefix + name));
        UpdateHeader(change, prefix, lines, firstLines);
        InsertSections(changes, table, prefix);
    }

    /// <summary>Edits a table or an array of tables that has this dotted name.</summary>
    public void EditSections(Change change, string name)
    {
        if (change.Old.Form != TomlForm.TableArray)
        {
            EditTable(change, name + ".");
            return;
        }

        TomlArrayLayout layout = new(_context, _sections)
        {
            Spell = (item, like) => _writer.Item(name, (MapNode)item, _habits.LookOf(like)),
            EditItem = item => EditTable(item, name + "."),
        };
        layout.Apply(change);
    }

    public void Finish() => _sections.Finish(_transplants.HasTaken);

    private void EditKept(EntryChange entry, string name)
    {
        if (entry.OldKey is not null)
        {
            _sections.Rename(entry.Old!, TomlSpelling.Key(entry.Key!));
        }

        if (entry.Inner is not null)
        {
            EditSections(entry.Inner, name);
        }
    }

    private TomlSectionLook LookOfFirstLines(Node table)
    {
        TomlSectionLook look = _habits.LookOf(table);
        return table.Form == TomlForm.Root ? look with { Step = null } : look;
    }

    private void InsertSections(TomlTableChanges changes, Node table, string prefix)
    {
        if (changes.Order.NewSections.Count == 0)
        {
            return;
        }

        TomlSectionLook look = _habits.LookInside(table);
        ILookup<(Node Sibling, bool IsAfter)?, TomlNewSection> byPlace =
            changes.Order.NewSections.ToLookup(section => section.Place);
        foreach (IGrouping<(Node Sibling, bool IsAfter)?, TomlNewSection> sections in byPlace)
        {
            string[] texts = [.. sections.Select(section => Spell(section, prefix, look, changes.Comments))];
            if (sections.Key is not (Node sibling, bool isAfter))
            {
                _sections.Append(table, texts);
            }
            else if (isAfter)
            {
                _sections.Append(sibling, texts);
            }
            else
            {
                _sections.InsertAbove(_sections.StartOf(sibling), texts);
            }
        }
    }

    private string Spell(TomlNewSection section, string prefix, TomlSectionLook look, CommentCarrier comments)
    {
        string text = _writer.Sections(prefix + section.Name, section.Value, look);
        return comments.Around(section.Name, text, look.HeaderIndent);
    }

    // A table that only other headers imply needs its own once it has lines, or once nothing implies it any more.
    // A table that loses all its lines, but is still implied, may do without one.
    private void UpdateHeader(Change change, string prefix, EntryPlan lines, string firstLines)
    {
        Node table = change.Old;
        bool becomesEmpty = change.New.Children.IsEmpty;
        bool losesAllLines = lines.Count > 0 && lines.LeavesNothing;
        if (table.Form == TomlForm.Implicit && (firstLines.Length > 0 || becomesEmpty))
        {
            string header = $"{TomlHabits.HeaderIndent(table)}[{prefix[..^1]}]";
            _sections.Append(table, header + _context.Source.NewLine + firstLines);
        }
        else if (losesAllLines && !becomesEmpty)
        {
            _sections.DropLateHeader(table);
        }
    }
}
