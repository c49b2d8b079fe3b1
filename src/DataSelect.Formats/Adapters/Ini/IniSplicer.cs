namespace DataSelect.Formats;

/// <summary>Splices a change of the root into the keys at the top of an INI file, and into its sections.</summary>
internal sealed class IniSplicer
{
    private readonly EditContext _context;
    private readonly Change _change;
    private readonly IniWriter _writer;
    private readonly SectionSpacing _spacing;
    private readonly Dictionary<string, List<IniPart>> _partsByName;

    // The parts of all sections, in the order of the file.
    private readonly IniPart[] _parts;

    // The written entry whose style a new one copies when it has no neighbour.
    private readonly Node? _model;

    public IniSplicer(EditContext context, Change change)
    {
        _context = context;
        _change = change;
        _writer = new IniWriter(IniDialects.Of(context.Source));
        _spacing = new SectionSpacing(context, IniFormat.CommentStyle);
        _partsByName = (Dictionary<string, List<IniPart>>)context.Layout!;
        _parts = [.. _partsByName.Values.SelectMany(parts => parts).OrderBy(part => part.Start)];
        _model = FindModel(change.Old);
    }

    public void Edit()
    {
        // A key that becomes a section, or the reverse, belongs in another place of the file.
        (EntryChange[] entries, EntryChange[] removed) =
            EntryPlan.SplitWhere(_change, entry => entry.Old!.Kind != entry.New!.Kind);

        EditTopKeys(entries, removed);
        EditKeptSections(entries);
        RemoveSections(removed);
        AppendNewSections(entries);
    }

    /// <summary>The first entry with a value in the last section that has one; else the first entry of all.</summary>
    private static Node? FindModel(Node root)
    {
        Node? inSection = null;
        foreach (Node section in root.Children)
        {
            inSection = FirstWithValue(section) ?? inSection;
        }

        return inSection ?? root.FirstBelow(node => node is ScalarNode);
    }

    private static Node? FirstWithValue(Node section) =>
        section.FirstBelow(node => node != section && node.Span.End > node.Span.Start);

    private void EditTopKeys(EntryChange[] entries, EntryChange[] removed)
    {
        EntryPlan plan = new(
            [.. entries.Where(entry => entry.New is ScalarNode)],
            [.. removed.Where(entry => entry.Old is ScalarNode)],
            _change.IsReordered ? Reordering.All : Reordering.None,
            _context.HiddenEntries(_change.Old));
        int top = _context.Source.Length;
        if (_parts is [IniPart first, ..])
        {
            top = _spacing.Top(first.Start);
        }

        // Indentation belongs inside a section.
        Node? like = IniWriter.IsIndented(_model) ? null : _model;
        _writer.Apply(plan, top, like, _context);
    }

    private void EditKeptSections(EntryChange[] entries)
    {
        // A section that is written in several parts cannot move as one.
        bool canMove = _parts.Length == _partsByName.Count;
        Reordering reordering = _change.IsReordered && canMove ? Reordering.All : Reordering.None;
        EntryPlan plan = new([.. entries.Where(entry => entry.Old is MapNode)], removed: [], reordering);

        // The plan has no new entries, so nothing is ever rendered.
        LineLayout layout = new(_context, IniFormat.CommentStyle) { Render = (_, _) => "", EditInside = EditSection };
        layout.Apply(plan);
    }

    private void EditSection(EntryChange section)
    {
        List<IniPart> parts = _partsByName[section.OldKey ?? section.Key!];
        if (section.OldKey is not null)
        {
            string header = IniWriter.Header(section.Key!, section.New!, _context.Writing);
            foreach (IniPart part in parts)
            {
                _context.Replace(part.Start, part.HeaderEnd, header);
            }
        }

        if (section.Inner is not null)
        {
            int belowHeader = _context.Source.NextLine(parts[0].HeaderEnd);
            _writer.Apply(EntryPlan.For(section.Inner, _context), belowHeader, _model, _context);
        }
    }

    private void RemoveSections(EntryChange[] removed)
    {
        foreach (EntryChange section in removed.Where(entry => entry.Old is MapNode))
        {
            foreach (IniPart part in _partsByName[section.Key!])
            {
                _spacing.Remove(part.Start, part.End);
            }
        }
    }

    private void AppendNewSections(EntryChange[] entries)
    {
        SourceText source = _context.Source;
        int? lastHeader = _parts.Length > 0 ? _parts[^1].Start : null;
        bool isSpaced = _spacing.IsSpaced(lastHeader);
        foreach (EntryChange entry in entries)
        {
            if (entry is { Old: null, New: MapNode section })
            {
                string text = _writer.Section(entry.Key!, section, _model, source.NewLine, _context.Writing);
                _spacing.Insert(source.Length, text, isSpaced);
            }
        }
    }
}
