namespace DataSelect.Formats;

/// <summary>Splices a change of the root into the keys at the top of an INI file, and into its sections.</summary>
/// <remarks>A part is one header with its entries. A section has several if its header repeats.</remarks>
internal sealed class IniSplicer
{
    private const string ShellSyntax = " \t\n\"'`$\\;&|<>()";

    private readonly EditContext _context;
    private readonly Change _change;
    private readonly IniRules _rules;
    private readonly IniWriter _writer;
    private readonly SectionSpacing _spacing;
    private readonly IniTransplants _transplants;

    // Where the header of each part starts, and where each directive does, in the order of the file.
    private readonly List<int> _headers;
    private readonly List<int> _directives;

    // The written entry whose style a new one copies when it has no neighbour.
    private readonly Node? _model;

    public IniSplicer(EditContext context, Change change, IniRules rules, IniWriter writer)
    {
        _context = context;
        _change = change;
        _rules = rules;
        _writer = writer;
        _spacing = new SectionSpacing(context, IniFormat.CommentStyle);
        _transplants = new IniTransplants(context, rules, writer);

        MapNode root = (MapNode)change.Old;
        _headers = StartsOf(root.Where(entry => entry.Value is MapNode));
        _directives = StartsOf(root.Where(entry => rules.IsDirective(entry.Key)));
        _model = FindModel(root);
    }

    private SourceText Source => _context.Source;

    private bool IsSpaced => _spacing.IsSpaced(_headers.Count > 0 ? _headers[^1] : null);

    private Node[] Parts => field ??= [.. _change.Old.Children.ToArray().OfType<MapNode>().SelectMany(IniKeyPlan.WrittenOf)];

    // The entries of the last section that has any. They show whether signs line up, and values are quoted.
    private Node[] ModelLines => field ??= [.. Parts.LastOrDefault(part => !part.Children.IsEmpty)?.Children.ToArray() ?? []];

    public void Edit()
    {
        // A key that becomes a section, or the reverse, belongs in another place of the file.
        (EntryChange[] entries, EntryChange[] removed) =
            EntryPlan.SplitWhere(_change, entry => (entry.Old is MapNode) != IniWriter.IsSection(entry.New!));

        EditTopKeys(entries, removed);
        EditKeptSections(entries);
        foreach (EntryChange section in removed.Where(entry => entry.Old is MapNode))
        {
            RemoveParts(IniKeyPlan.WrittenOf(section.Old!));
        }

        InsertSections(entries);
        _spacing.RemoveClosingComments(_transplants.HasTaken);

        // An entry takes one blank line along, and a section that repeats has had that above its later part.
        if (!removed.Any(entry => entry.Old is MapNode { Repeats.Count: > 1 }))
        {
            _spacing.CloseUpTop();
        }
    }

    private static List<int> StartsOf(IEnumerable<KeyValuePair<string, Node>> entries)
    {
        IEnumerable<Node> written = entries.SelectMany(entry => IniKeyPlan.WrittenOf(entry.Value));
        return [.. written.Select(node => node.Span.EntryStart).Order()];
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

    /// <summary>The index of the first of the sorted offsets that lies after this one.</summary>
    private static int IndexAfter(List<int> offsets, int offset)
    {
        int index = offsets.BinarySearch(offset);
        return index < 0 ? ~index : index + 1;
    }

    private int NextHeader(int offset)
    {
        int index = IndexAfter(_headers, offset);
        return index < _headers.Count ? _headers[index] : Source.Length;
    }

    private Range LinesBelowHeader(Node part) => Source.NextLine(part.Span.Start)..NextHeader(part.Span.EntryStart);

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
        int firstHeader = NextHeader(offset: -1);

        // A directive goes last, so that what it includes overrides the file.
        bool goesLast = _headers.Count == 0 || _rules.HasDirectives;
        int emptyAt = goesLast ? Source.Length : _spacing.Top(firstHeader);

        // Indentation belongs inside a section.
        Node? like = IniWriter.IsIndented(_model) ? null : _model;
        _writer.Apply(plan, emptyAt, like, _context, [0..firstHeader]);
        _spacing.NoteDeleted(plan);
        if (plan.Count == 0 && plan.HasInserted)
        {
            _spacing.NoteInserted(emptyAt);
        }
    }

    // A .conf file of lines such as name=web is taken for INI, but may be a shell's.
    private bool MayBeSourced()
    {
        if (Source.Remark is null || !_rules.IsPlain || _headers.Count > 0 || _model is null)
        {
            return false;
        }

        string beforeValue = Source.Slice(_model.Span.EntryStart, _model.Span.Start);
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
            Range[] bodies = [.. parts.Select(LinesBelowHeader)];
            _writer.Apply(plan, emptyAt: bodies[0].Start.Value, _model, _context, bodies);
        }
    }

    private void EditRepeats(EntryChange section)
    {
        string name = section.Key!;
        (IReadOnlyList<EntryChange> parts, IReadOnlyList<EntryChange> removed, bool isReordered) =
            IniKeyPlan.Compare(section.Old!, (ListNode)section.New!, _change.Path.Append(name));
        EntryChange[] kept = [.. parts.Where(part => part.Old is not null)];
        EditOrMove([.. kept.Select(part => part with { Key = name, OldKey = section.OldKey })], isReordered);
        RemoveParts(removed.Select(part => part.Old!));

        // The parts that stay take the places of the written ones in turn, and a new one follows the part before it.
        Queue<Node> places = new(kept.Select(part => part.Old!).OrderBy(part => part.Span.EntryStart));
        Node? previous = null;
        Node? like = FirstWithValue(section.Old!) ?? _model;
        foreach (EntryChange part in parts)
        {
            if (part.Old is not null)
            {
                previous = places.Dequeue();
            }
            else if (previous is null && places.Count > 0)
            {
                InsertPartsAbove(places.Peek(), name, [part.New!], like);
            }
            else
            {
                InsertParts(AfterPart(previous), name, [part.New!], like);
            }
        }
    }

    private int AfterPart(Node? part)
    {
        if (part is null || NextHeader(part.Span.EntryStart) == Source.Length)
        {
            return Source.Length;
        }

        return _spacing.After(part.Span.End);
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
                InsertParts(Source.Length, entry.Key!, parts, _model);
            }
            else if (previous is null)
            {
                InsertPartsAbove(firstKept!, entry.Key!, parts, _model);
            }
            else
            {
                InsertParts(AfterPart(previous), entry.Key!, parts, _model);
            }
        }
    }

    private void InsertParts(int offset, string name, IEnumerable<Node> parts, Node? like)
    {
        foreach (Node part in parts)
        {
            _spacing.Insert(offset, Spell(name, (MapNode)part, like), IsSpaced);
        }
    }

    private void InsertPartsAbove(Node first, string name, IEnumerable<Node> parts, Node? like)
    {
        int start = _spacing.StartOf(first, Parts);
        foreach (Node part in parts)
        {
            _spacing.InsertAbove(start, Spell(name, (MapNode)part, like), IsSpaced);
        }
    }

    private string Spell(string name, MapNode part, Node? like) =>
        _transplants.Section(name, part, like)
        ?? _writer.Section(name, part, like, ModelLines, Source.NewLine, _context.Writing);

    // A directive among the lines of a part is not its own, and stays.
    private void RemoveParts(IEnumerable<Node> parts)
    {
        foreach (Node written in parts)
        {
            SourceSpan part = written.Span;
            int start = _context.RemovalStart(written);
            for (int i = IndexAfter(_directives, start); i < _directives.Count && _directives[i] < part.End; i++)
            {
                _context.Delete(Source.LineStart(start), Source.LineStart(_directives[i]));
                start = Source.NextLine(_directives[i]);
            }

            _spacing.Remove(start, part.End);
        }
    }
}
