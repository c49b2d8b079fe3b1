namespace DataSelect.Formats;

/// <summary>Spells the lines of one .env file, and refuses what its dialect cannot hold.</summary>
/// <param name="format">The dialect, and whether references were replaced when the file was read.</param>
/// <param name="entries">All that the file is to hold.</param>
/// <param name="original">What it held, if it was a .env file before.</param>
internal sealed class EnvLines(EnvFormat format, MapNode entries, MapNode original)
    : AssignmentEditor(CommentStyle.Hash, "=")
{
    private readonly EnvRules _rules = format.Rules;
    private readonly EnvWarnings _warnings = new(entries, original);
    private readonly Dictionary<string, int> _placesOfDefaults = [];
    private bool? _hasBlanksAroundEquals;

    // To a shell, a blank before the sign makes a command of the name.
    protected override bool MayAlign => false;

    // Where references are replaced in reading, a live one would not read back.
    private bool KeepsReferences => _rules.HasShellSyntax && !format.Expand;

    public void WriteAll(WriteContext context)
    {
        foreach ((string key, Node value) in entries)
        {
            context.Output.Write(FreshLine(key, value, context) + "\n");
        }

        CheckOrder(context);
    }

    public void Edit(Change change, EditContext context)
    {
        Apply(EntryPlan.For(change, context), emptyAt: context.Source.Length, like: null, context);
        CheckOrder(context.Writing);
        if (KeepsReferences)
        {
            _warnings.CheckGoneNames(context.Writing);
        }
    }

    protected override (int Start, int End) KeyOf(Node entry, SourceText source) =>
        EnvReader.FindKey(source, entry.Span.EntryStart, _rules);

    protected override string SpellKey(string key, Node value, WriteContext context)
    {
        if (key.Length == 0 || !_rules.IsName(key))
        {
            throw context.CannotHold(
                value,
                $"would get the name {JsonText.Quote(key)}, but {_rules.Program} names {_rules.NameRule}");
        }

        if (_rules.HasShellSyntax)
        {
            _warnings.CheckName(key, value, context);
        }

        return key;
    }

    protected override bool StandsAlone(string key, Node value) => NameAlone.Is(value);

    // A shell takes no blanks there, so a commented default does not bring them into a file that has none.
    protected override string SeparatorAfter(string key, string usual) =>
        usual == "=" || HasBlanksAroundEquals() ? usual : "=";

    protected override string SpellValue(string key, Node value, LineModel model, WriteContext context)
    {
        Node? old = model.Old;
        bool goesUnderDefault = old is not null && !original.ContainsKey(key);
        if (goesUnderDefault)
        {
            _placesOfDefaults[key] = old!.Span.Start;
        }

        WrittenValue? own = WrittenValue.Of(value);
        Quoting preferred = (own ?? WrittenValue.Of(old ?? model.Quoted))?.Quoting ?? Quoting.None;
        string spelled = Spell(value, old, preferred, context);
        if (spelled.Length == 0 && old is not null && HasComment(old))
        {
            return EnvSpelling.EmptyBeforeComment;
        }

        return MultilineText.Spell(spelled, model.LineBreak.NewLine);
    }

    private static bool HasComment(Node entry) =>
        entry.Span.Source is { } source && source[source.SkipSpaces(entry.Span.End)] == '#';

    private string FreshLine(string key, Node value, WriteContext context)
    {
        string name = SpellKey(key, value, context);
        if (!NameAlone.Is(value))
        {
            // Without its "export", the variable would no longer reach the programs that a shell starts.
            Node? old = original.GetValueOrDefault(key);
            string prefix = IsExported(old) || IsExported(value) ? "export " : "";
            return $"{prefix}{name}={Spell(value, old, Quoting.None, context)}";
        }

        // Without its "export", a shell would run the name.
        return _rules.HasShellSyntax && NameAlone.IsExported(value) ? $"export {name}" : name;
    }

    private bool IsExported(Node? entry) =>
        _rules.HasShellSyntax && EnvRules.OfSource(entry) is { HasShellSyntax: true } && NameAlone.IsExported(entry!);

    private bool HasBlanksAroundEquals()
    {
        _hasBlanksAroundEquals ??= original.Any(entry => HasBlanksAroundEquals(entry.Value));
        return _hasBlanksAroundEquals.Value;
    }

    private bool HasBlanksAroundEquals(Node entry) =>
        entry.Span.Start - KeyOf(entry, entry.Span.Source!).End > "=".Length;

    private string Spell(Node value, Node? old, Quoting preferred, WriteContext context)
    {
        string text = value.PlainText;
        RefuseWhatCannotBeHeld(value, text, context);

        // A value that comes from a .env file tells what is live in it. In any other, the value that it replaces does.
        WrittenValue? own = WrittenValue.Of(value);
        WrittenValue? origin = EnvRules.OfSource(value) is null ? WrittenValue.Of(old) : own;
        if (!_rules.HasShellSyntax)
        {
            _warnings.CheckExpansions(value, old, own, liveMarks: [], context);
            return text;
        }

        bool travels = Editing is not null && own is { MayBeCopied: true };
        if (KeepsReferences && own is not null && (travels || own.MustStayAsWritten))
        {
            return own.Written;
        }

        IReadOnlyList<ShellMark> live = KeepsReferences ? LiveReferences.In(text, origin) : [];
        EnvSpelling spelling = EnvSpelling.Choose(text, live, live.Count > 0 ? origin!.Quoting : preferred);
        _warnings.CheckExpansions(value, old, origin, live, context);
        if (own is null && origin is not { Marks.Count: > 0 })
        {
            _warnings.CheckBorrowedReferences(value, old, context);
        }

        // What is written as it was is read as it was.
        if (spelling.Written != own?.Written)
        {
            _warnings.CheckReaders(value, old, spelling.Misreaders, context);
        }

        return spelling.Written;
    }

    private void RefuseWhatCannotBeHeld(Node value, string text, WriteContext context)
    {
        if (text.Contains('\0', StringComparison.Ordinal))
        {
            throw context.CannotHold(value, "holds a NUL character, which a variable cannot");
        }

        if (!_rules.HoldsLineBreaks && MultilineText.HasLineBreak(text))
        {
            throw context.CannotHold(value, $"holds a line break, but {_rules.Program} ends a value with its line");
        }
    }

    private void CheckOrder(WriteContext context)
    {
        if (KeepsReferences)
        {
            _warnings.CheckOrder(KeysInOrderOfLines(), context);
        }
    }

    // That is the order of the map, except for the keys that went under their commented defaults.
    private IEnumerable<string> KeysInOrderOfLines()
    {
        if (_placesOfDefaults.Count == 0)
        {
            return entries.Select(entry => entry.Key);
        }

        List<(string Key, int Place)> lines = [];
        int lastWritten = 0;
        foreach (string key in entries.Keys)
        {
            lastWritten = original.GetValueOrDefault(key)?.Span.Start ?? lastWritten;
            lines.Add((key, _placesOfDefaults.GetValueOrDefault(key, lastWritten)));
        }

        return lines.OrderBy(line => line.Place).Select(line => line.Key);
    }
}
