namespace DataSelect.Formats;

/// <summary>Spells the keys, values and sections of an INI file, for whole documents and for edits.</summary>
/// <param name="rules">The dialect to write.</param>
/// <param name="given">Gives a value as the user gave it, where an edit has made a string of it.</param>
internal sealed class IniWriter(IniRules rules, Func<Node, Node> given)
    : AssignmentEditor(IniFormat.CommentStyle, rules.UsualSeparator)
{
    private readonly Dictionary<SourceText, bool> _isSameDialect = [];
    private readonly IniSpelling _spelling = new(rules.Values);

    /// <summary>That of the file which the lines end up in. Null when writing afresh.</summary>
    public IniQuoteHabit? Quotes { get; init; }

    public static bool IsIndented(Node? entry) => IndentOf(entry).Length > 0;

    /// <summary>What is written under one name: each item of a list of repeats, or else the value.</summary>
    public static IEnumerable<Node> EachRepeat(Node value) => value as ListNode ?? (IEnumerable<Node>)[value];

    public static bool IsSection(Node value) => EachRepeat(value).First() is MapNode;

    public bool MayFollowHeader(KeyValuePair<string, Node> entry) =>
        IsSection(entry.Value) || rules.IsDirective(entry.Key);

    public string Header(string name, Node section, WriteContext context)
    {
        string spelled = rules.Values.SpellSection(name);
        string header = $"[{spelled}]";
        if (rules.SectionFault(name) is { } fault)
        {
            throw RefuseName(name, section, fault, context);
        }

        if (!IniText.IsTrimmedLine(spelled) || !ReadsBackAsHeader(header))
        {
            throw context.CannotHold(section, $"has the name {JsonText.Quote(name)}, which an INI section cannot have");
        }

        return header;
    }

    /// <summary>Refuses keys above the first header of a file, where the reader takes none.</summary>
    public void RefuseKeysAtTop(MapNode root, WriteContext context)
    {
        Node[] values = [.. root.Where(entry => !MayFollowHeader(entry)).Select(entry => entry.Value)];
        if (!rules.NeedsSection || values.Length == 0)
        {
            return;
        }

        // A file that has such keys already is for another reader, as a .cnf file may be for OpenSSL.
        bool hadSome = root.Span.Source is { Format: IniFormat } source && HasKeyAtTop(source);
        if (!hadSome)
        {
            throw context.CannotHold(given(values[0]), $"would stand in no section, which {rules.Reader} cannot take");
        }
    }

    /// <summary>A header and the lines below it, in the manner of a written entry and those beside that.</summary>
    public string Section(
        string name, MapNode section, Node? like, Node[] siblings, string newLine, WriteContext context)
    {
        string header = Header(name, section, context);
        List<EntryChange> lines = [];
        foreach ((string key, Node value) in section)
        {
            lines.AddRange(EachRepeat(value).Select(repeat => new EntryChange(key, Old: null, repeat)));
        }

        return header + newLine + Lines(lines, like, siblings, newLine, context);
    }

    /// <summary>A writer like this one for another text, or for lines that take over comments.</summary>
    public IniWriter For(EditContext text, CommentCarrier? carried = null) =>
        new(rules, given) { Editing = text, Carried = carried, Quotes = Quotes };

    /// <summary>Whether a value was read in this dialect, so that its spelling says what it means here.</summary>
    public bool IsOfDialect(Node value)
    {
        if (value.Span.Source is not { } source)
        {
            return false;
        }

        if (!_isSameDialect.TryGetValue(source, out bool isSame))
        {
            isSame = IniRules.Of(source)?.Reader == rules.Reader;
            _isSameDialect[source] = isSame;
        }

        return isSame;
    }

    /// <summary>Whether a value has quotes that must stay behind.</summary>
    public bool BringsQuotes(Node value) => Quotes is not null && Quotes.Rejects(value);

    protected override (int Start, int End) KeyOf(Node entry, SourceText source) =>
        (entry.Span.EntryStart, rules.SplitEntry(source, entry.Span.EntryStart).KeyEnd);

    protected override IEqualityComparer<string>? KeyComparer => rules.KeyComparer;

    protected override string SpellKey(string key, Node value, WriteContext context)
    {
        value = given(value);
        if (rules.KeyFault(key) is { } fault)
        {
            throw RefuseName(key, value, fault, context);
        }

        string spelled = rules.Values.SpellKey(key);
        if (!ReadsBackAsKey(spelled, value))
        {
            throw context.CannotHold(value, $"has the name {JsonText.Quote(key)}, which an INI key cannot be");
        }

        LineStarts.WarnOfByteOrderMark(spelled, value, context);
        return spelled;
    }

    // A key alone means "true" to git, and differs from an empty value to MySQL.
    protected override bool StandsAlone(string key, Node value)
    {
        if (rules.IsDirective(key) || (rules.WritesNullAlone && given(value).Kind == NodeKind.Null))
        {
            return true;
        }

        return IsSpelledForDialect(value) && IsBareKey(value);
    }

    // In "a: = 1", the colon would be the separator.
    protected override string SeparatorAfter(string key, string usual) => key.EndsWith(':') ? usual.TrimStart() : usual;

    protected override string SpellValue(string key, Node value, LineModel model, WriteContext context)
    {
        NewIniValue newValue = new(key, given(value), model.Old, model.LineBreak, rules.Reader, context);
        if (!rules.IsPlain && newValue.Text.Contains('\0', StringComparison.Ordinal))
        {
            throw newValue.Refuse("holds a NUL character");
        }

        if (IsSpelledForDialect(value) && !_spelling.KeepsOldLines(value, model.Old))
        {
            return rules.Values.Respell(newValue with { Old = value });
        }

        return _spelling.Beside(newValue, model.Quoted);
    }

    protected override string? Transplant(Node written, LineModel model) =>
        IsSpelledForDialect(written) ? _spelling.AsWritten(written, model) : null;

    private static bool HasKeyAtTop(SourceText source)
    {
        int first = IniFormat.CommentStyle.SkipTrivia(source, 0);
        return first < source.Length && source[first] is not ('[' or '!');
    }

    private bool IsBareKey(Node value) => rules.SplitEntry(value.Span.Source!, value.Span.EntryStart).Separator < 0;

    // Plain INI has no spelling that means more than its text, so there only an edit cares how it looked.
    private bool IsSpelledForDialect(Node value) =>
        (!rules.IsPlain || Editing is not null) && value is ScalarNode && IsOfDialect(value) && !BringsQuotes(value);

    private ConversionException RefuseName(string name, Node value, string fault, WriteContext context) =>
        context.CannotHold(value, $"would get the name {JsonText.Quote(name)}, which {rules.Reader} refuses: {fault}");

    private bool ReadsBackAsHeader(string header)
    {
        SourceText source = new(header);
        return rules.HeaderEnd(source, 0) == source.Length;
    }

    private bool ReadsBackAsKey(string key, Node value)
    {
        if (key.Length == 0 || key[0] == '[' || !IniText.IsContentLine(key))
        {
            return false;
        }

        if (rules.IsDirective(key))
        {
            return key.StartsWith("!include", StringComparison.Ordinal) && value.PlainText.Length == 0;
        }

        SourceText entry = new(key + "=");
        return rules.SplitEntry(entry, 0).KeyEnd == entry.Length - "=".Length;
    }
}
