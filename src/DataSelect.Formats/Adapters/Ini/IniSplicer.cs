namespace DataSelect.Formats;

/// <summary>Splices a change of the root into the keys at the top of an INI file, and into its sections.</summary>
internal sealed class IniSplicer
{
    private const string ShellSyntax = " \t\n\"'`$\\;&|<>()";

    private readonly EditContext _context;
    private readonly Change _change;
    private readonly IniRules _rules;
    private readonly IniWriter _writer;
    private readonly IniSections _sections;

    public IniSplicer(EditContext context, Change change, IniRules rules, IniWriter writer)
    {
        _context = context;
        _change = change;
        _rules = rules;
        _writer = writer;
        _sections = new IniSections(context, rules, writer);
    }

    private SourceText Source => _context.Source;

    public void Edit()
    {
        // A key that becomes a section, or the reverse, belongs in another place of the file.
        (EntryChange[] entries, EntryChange[] removed) = EntryPlan.SplitWhere(_change, ChangesItsForm);
        foreach (EntryChange entry in _change.Entries!.Where(ChangesItsForm))
        {
            _sections.TakeComments(entry.Key!, entry.Old!);
        }

        IniAskedPlaces.Check(entries, _rules, _context);
        EditTopKeys(entries, removed);
        EditKeptSections(entries);
        foreach (EntryChange section in removed.Where(entry => entry.Old is MapNode))
        {
            _sections.Remove(IniKeyPlan.WrittenOf(section.Old!));
        }

        InsertSections(entries);

        // An entry takes one blank line along, and a section that repeats has had that above its later part.
        _sections.Finish(closesUpTop: !removed.Any(entry => entry.Old is MapNode { Repeats.Count: > 1 }));
    }

    private static bool ChangesItsForm(EntryChange entry) =>
        entry.Old is not null && (entry.Old is MapNode) != IniWriter.IsSection(entry.New!);

    private void EditTopKeys(EntryChange[] entries, EntryChange[] removed)
    {
        EntryChange[] keys = [.. entries.Where(entry => !IniWriter.IsSection(entry.New!))];
        if (Array.Exists(keys, key => key.Old is null))
        {
            _writer.RefuseKeysAtTop((MapNode)_change.New, _context.Writing);
        }

        if (MayBeSourced())
        {
            WarnOfShellText(keys);
        }

        EntryPlan plan = new IniKeyPlan(_rules, _change).Build(keys, removed.Where(entry => entry.Old is ScalarNode));

        // Indentation belongs inside a section.
        Node? like = IniWriter.IsIndented(_sections.Model) ? null : _sections.Model;
        Range aboveHeaders = 0.._sections.NextHeader(offset: -1);
        IniWriter writer = _writer.For(_context, _sections.Comments);
        writer.Apply(plan, _sections.PlaceOfFirstKey, like, _context, [aboveHeaders]);
        _sections.NoteTopKeys(plan);
    }

    // A .conf file of lines such as name=web is taken for INI, but may be a shell's.
    private bool MayBeSourced()
    {
        if (Source.Remark is null || !_rules.IsPlain || _sections.HasHeaders || _sections.Model is not { } model)
        {
            return false;
        }

        string beforeValue = Source.Slice(model.Span.EntryStart, model.Span.Start);
        return beforeValue.TrimEnd('=').All(character => char.IsAsciiLetterOrDigit(character) || character == '_');
    }

    private void WarnOfShellText(EntryChange[] keys)
    {
        foreach (Node value in keys.Where(key => key.New != key.Old).Select(key => key.New!))
        {
            if (value.PlainText.Any(character => ShellSyntax.Contains(character, StringComparison.Ordinal)))
            {
                _context.Writing.Warn(value, "this is written as INI; if a shell sources this file, -r env quotes it");
            }
        }
    }

    private void EditKeptSections(EntryChange[] entries)
    {
        EntryChange[] sections = [.. entries.Where(entry => entry.Old is MapNode)];
        foreach (EntryChange section in sections.Where(entry => entry.New is ListNode))
        {
            EditRepeats(section);
        }

        // A section that is written in several parts cannot move as one.
        EntryChange[] maps = [.. sections.Where(entry => entry.New is MapNode)];
        bool canMove = maps.Length == sections.Length && maps.All(entry => entry.Old!.Repeats is null);
        EditOrMove(maps, _change.IsReordered && canMove);
    }

    private void EditOrMove(EntryChange[] sections, bool isReordered)
    {
        EntryPlan plan = new(sections, removed: [], isReordered ? Reordering.All : Reordering.None);

        // The plan has no new entries, so nothing is ever rendered.
        LineLayout layout = new(_context, IniFormat.CommentStyle) { Render = (_, _) => "", EditInside = EditSection };
        layout.Apply(plan);
    }

    private void EditSection(EntryChange section)
    {
        ListNode parts = IniKeyPlan.WrittenOf(section.Old!);
        if (section.OldKey is not null)
        {
            string header = _writer.Header(section.Key!, section.New!, _context.Writing);
            foreach (Node part in parts)
            {
                _context.Replace(part.Span.EntryStart, part.Span.Start, header);
            }
        }

        if (section.Inner is { } inner)
        {
            EntryPlan plan = new IniKeyPlan(_rules, inner).Build(inner.Entries!, inner.Removed);
            Range[] bodies = [.. parts.Select(_sections.LinesBelowHeader)];
            _writer.Apply(plan, emptyAt: bodies[0].Start.Value, _sections.Model, _context, bodies);
        }
    }

    private void EditRepeats(EntryChange section)
    {
        string name = section.Key!;
        (IReadOnlyList<EntryChange> parts, IReadOnlyList<EntryChange> removed, bool isReordered) =
            IniKeyPlan.Compare(section.Old!, (ListNode)section.New!, _change.Path.Append(name));
        EntryChange[] kept = [.. parts.Where(part => part.Old is not null)];
        EditOrMove([.. kept.Select(part => part with { Key = name, OldKey = section.OldKey })], isReordered);
        _sections.Remove(removed.Select(part => part.Old!));

        // The parts that stay take the places of the written ones in turn, and a new one follows the part before it.
        Queue<Node> places = new(kept.Select(part => part.Old!).OrderBy(part => part.Span.EntryStart));
        Node? previous = null;
        Node? like = IniSections.FirstWithValue(section.Old!) ?? _sections.Model;
        foreach (EntryChange part in parts)
        {
            if (part.Old is not null)
            {
                previous = places.Dequeue();
            }
            else if (previous is null && places.Count > 0)
            {
                _sections.InsertAbove(places.Peek(), name, [part.New!], like);
            }
            else
            {
                _sections.InsertAfter(previous, name, [part.New!], like);
            }
        }
    }

    // A new section goes last, unless one that stays comes after it in the new order.
    private void InsertSections(EntryChange[] entries)
    {
        int lastKept = _change.IsReordered ? -1 : Array.FindLastIndex(entries, entry => entry.Old is MapNode);
        Node? firstKept = Array.Find(entries, entry => entry.Old is MapNode).Old;
        Node? previous = null;
        foreach ((int index, EntryChange entry) in entries.Index())
        {
            if (entry.Old is MapNode)
            {
                previous = IniKeyPlan.WrittenOf(entry.Old)[^1];
            }

            if (entry.Old is not null || !IniWriter.IsSection(entry.New!))
            {
                continue;
            }

            IEnumerable<Node> parts = IniWriter.EachRepeat(entry.New!);
            if (index > lastKept)
            {
                _sections.InsertAfter(previous: null, entry.Key!, parts, _sections.Model);
            }
            else if (previous is null)
            {
                _sections.InsertAbove(firstKept!, entry.Key!, parts, _sections.Model);
            }
            else
            {
                _sections.InsertAfter(previous, entry.Key!, parts, _sections.Model);
            }
        }
    }
}
