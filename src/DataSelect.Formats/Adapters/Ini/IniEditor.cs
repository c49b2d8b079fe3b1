namespace DataSelect.Formats;

/// <summary>Spells and edits the keys and sections of an INI file.</summary>
internal sealed class IniEditor() : AssignmentEditor(IniFormat.CommentStyle, " = "), IFormatEditor
{
    private bool IsGit { get; init; }

    // PHP, unlike the other readers, takes a semicolon anywhere for a comment.
    private bool IsPhp { get; init; }

    /// <summary>Strings and sections of strings.</summary>
    public static MapNode Flatten(Node root, WriteContext context) => Flattening.ToStrings(
        root is MapNode map ? map.ChangeValues((_, value) => value is MapNode ? Flattening.ToStrings(value, ".", "ini", context) : value) : root,
        ".",
        "ini",
        context,
        staysWhole: value => value is MapNode);

    public Node Adapt(Node root, EditContext context) => Flatten(root, context.Writing);

    public string Section(string name, MapNode section, Node? like, string newLine, WriteContext context) =>
        Header(name, section, context) + newLine + string.Concat(section.Select(entry => IndentOf(like) + Line(entry.Key, entry.Value, like, newLine, context) + newLine));

    public void Edit(Change change, EditContext context) => new IniEditor
    {
        IsGit = GitValues.AreIn(context.Source),
        IsPhp = Path.GetFileName(context.Source.Name)?.StartsWith("php", StringComparison.OrdinalIgnoreCase) == true,
    }.EditRoot(change, context);

    private void EditRoot(Change change, EditContext context)
    {
        Dictionary<string, List<IniPart>> parts = (Dictionary<string, List<IniPart>>)context.Layout!;
        IniPart[] all = [.. parts.Values.SelectMany(each => each).OrderBy(part => part.Start)];
        SectionSpacing spacing = new(context, IniFormat.CommentStyle);
        (EntryChange[] entries, EntryChange[] removed) = EntryPlan.SplitWhere(change, entry => entry.Old!.Kind != entry.New!.Kind);
        Node? inSection = change.Old.Children.ToArray().Select(child => child.FirstBelow(node => node != child && node.Span.End > node.Span.Start)).LastOrDefault(found => found is not null);
        Node? anywhere = inSection ?? change.Old.FirstBelow(node => node is ScalarNode);

        EntryPlan keys = new(
            [.. entries.Where(entry => entry.New is ScalarNode)],
            [.. removed.Where(entry => entry.Old is ScalarNode)],
            change.IsReordered ? Reordering.All : Reordering.None,
            context.HiddenEntries(change.Old));
        Apply(keys, all is [IniPart first, ..] ? spacing.Top(first.Start) : context.Source.Length, IndentOf(anywhere).Length == 0 ? anywhere : null, context);

        EntryPlan sections = new([.. entries.Where(entry => entry.Old is MapNode)], [], change.IsReordered && all.Length == parts.Count ? Reordering.All : Reordering.None);
        new LineLayout(context, IniFormat.CommentStyle) { Render = (_, _) => "", EditInside = entry => EditSection(entry, parts[entry.OldKey ?? entry.Key!], anywhere, context) }.Apply(sections);
        foreach (IniPart part in removed.Where(entry => entry.Old is MapNode).SelectMany(entry => parts[entry.Key!]))
        {
            spacing.Remove(part.Start, part.End);
        }

        bool isSpaced = spacing.IsSpaced(all is [.., IniPart last] ? last.Start : null);
        foreach (EntryChange entry in entries.Where(entry => entry is { Old: null, New: MapNode }))
        {
            spacing.Insert(context.Source.Length, Section(entry.Key!, (MapNode)entry.New!, anywhere, context.Source.NewLine, context.Writing), isSpaced);
        }
    }

    protected override (int Start, int End) KeyOf(Node entry, SourceText source) => (entry.Span.EntryStart, IniText.KeyEnd(source, entry.Span.EntryStart));

    protected override string SpellKey(string key, Node value, WriteContext context)
    {
        if (IsGit && !key.All(c => char.IsAsciiLetterOrDigit(c) || c == '-'))
        {
            throw context.CannotHold(value, $"would get the name {JsonText.Quote(key)}, which git refuses; a subsection is one key, as in '.\"remote \\\"origin\\\"\".url'");
        }

        bool fits = key is [not ('[' or ';' or '#'), ..] && IsTrimmedLine(key) && IniText.KeyEnd(new SourceText(key + "="), 0) == new SourceText(key).Length;
        if (!fits)
        {
            throw context.CannotHold(value, $"has the name {JsonText.Quote(key)}, which an INI key cannot be");
        }

        LineStarts.WarnOfByteOrderMark(key, value, context);
        return key;
    }

    // In "a: = 1", the colon would be the separator.
    protected override string SeparatorAfter(string key, string usual) => key.EndsWith(':') ? usual.TrimStart() : usual;

    protected override string SpellValue(Node value, Node? old, LineBreak lineBreak, WriteContext context)
    {
        string text = value.PlainText;
        char oldQuote = old?.Span is { Source: { } source, Start: int start } && IniText.QuotedEnd(source, start) >= 0 ? source[start] : '\0';
        if (IsGit)
        {
            return GitValues.Spell(text, wasQuoted: oldQuote == '"');
        }

        if (text.AsSpan().ContainsAny('\n', '\r'))
        {
            string[] lines = text.Split('\n');
            string indent = old?.Span is { Source: { } written } span && written.SpansLines(span.Start, span.End) ? written.IndentAt(span.End) : lineBreak.Indent + "    ";
            return lines is [[not '[', ..], .., [_, ..]] && Array.TrueForAll(lines, line => IsTrimmedLine(line) && line is not [';' or '#', ..])
                ? string.Concat(lines.Select(line => lineBreak.NewLine + (line.Length > 0 ? indent + line : "")))
                : throw context.CannotHold(value, "has line breaks that INI cannot hold: no line may start like a comment or have blanks at its ends, and the last must not be empty");
        }

        if (oldQuote == '\0' && !(IsPhp && text.Contains(';', StringComparison.Ordinal)) && CanBeBare(text) && text is not ['"' or '\'', ..])
        {
            return text;
        }

        char quote = (oldQuote == '\'' ? "'\"" : "\"'").FirstOrDefault(each => !text.Contains(each, StringComparison.Ordinal));
        string escaped = text.Replace(@"\", @"\\", StringComparison.Ordinal).Replace("\"", "\\\"", StringComparison.Ordinal);
        return quote != '\0' ? quote + text + quote : $"\"{escaped}\"";
    }

    private static bool IsTrimmedLine(string text) => text.AsSpan().Trim(" \t").Length == text.Length && !text.AsSpan().ContainsAny('\n', '\r');

    private static bool CanBeBare(string text) =>
        IsTrimmedLine(text) && text is not [';' or '#', ..] && new SourceText(text) is var source && IniText.ContentEnd(source, 0) == source.Length;

    private static string Header(string name, Node section, WriteContext context) =>
        IsTrimmedLine(name) && new SourceText($"[{name}]") is var header && IniText.HeaderEnd(header, 0) == header.Length
            ? header.ToString()
            : throw context.CannotHold(section, $"has the name {JsonText.Quote(name)}, which an INI section cannot have");

    private void EditSection(EntryChange entry, List<IniPart> parts, Node? like, EditContext context)
    {
        foreach (IniPart part in entry.OldKey is null ? [] : parts)
        {
            context.Replace(part.Start, part.HeaderEnd, Header(entry.Key!, entry.New!, context.Writing));
        }

        if (entry.Inner is not null)
        {
            Apply(EntryPlan.For(entry.Inner, context), context.Source.NextLine(parts[0].HeaderEnd), like, context);
        }
    }
}
