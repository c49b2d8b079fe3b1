namespace DataSelect.Formats;

/// <summary>
/// The format that an input is read in. One that was only assumed is named in every error, and makes no edit that
/// depends on a doubtful guess.
/// </summary>
internal sealed class FormatChoice
{
    // Doubts are looked for this far into a file.
    private const int SurveyedBytes = 256 * 1024;

    private readonly LoadOptions _options;
    private readonly string? _remark;
    private readonly Doubt _doubt = Doubt.None;
    private readonly bool _hasOnlyDottedKeys;

    private FormatChoice(IDataFormat format, LoadOptions options)
    {
        Format = format;
        _options = options;
    }

    private FormatChoice(IDataFormat format, LoadOptions options, SourceText source)
        : this(format, options)
    {
        bool mayBeDoubted = NamesFile(options.Name) && !IsBorneOut(format, options);
        Signs seen = mayBeDoubted || format is IniFormat ? Survey(source) : Signs.None;
        _hasOnlyDottedKeys = format is IniFormat && seen.HasFlag(Signs.DottedKeys) && !seen.HasFlag(Signs.Sections);
        if (mayBeDoubted)
        {
            _doubt = Evidence.About(format.Name, seen);
        }

        _remark = $"{Name} was read as {format.Name}; -r names another format";
        if (_doubt.IsForeign)
        {
            _remark = $"{Name} seems to be in no known format, and was read as {format.Name}; -r names the format";
        }
    }

    public IDataFormat Format { get; }

    private string Name => _options.Name ?? "the input";

    /// <summary>The format that the options or the name give; null when only the content can tell.</summary>
    public static FormatChoice? ByName(LoadOptions options)
    {
        IDataFormat? format = options.FormatByName(options.Name);
        if (format is null)
        {
            return null;
        }

        // A name such as cloud.cfg stands for INI only until the content shows something else.
        bool isOnlySuggested = options.Format is null
            && format is IniFormat
            && Path.GetExtension(options.Name)!.Equals(".cfg", StringComparison.OrdinalIgnoreCase)
            && IniDialects.ByPath(options.Name) is null;
        return isOnlySuggested ? null : new FormatChoice(format, options);
    }

    /// <exception cref="DataFormatException">No format recognizes the source.</exception>
    public static FormatChoice ByContent(SourceText source, LoadOptions options)
    {
        IDataFormat? format = options.Formats.FindByContent(source);
        if (format is null)
        {
            throw new DataFormatException(
                "the format cannot be told from the name or the content; -r names it",
                new SourceSpan(source, EntryStart: 0, Start: 0, End: 0));
        }

        // A dialect that was asked for says more than lines can, but nothing about a second input in JSON or XML.
        if (format is not (JsonFormat or XmlFormat))
        {
            format = options.Formats.FirstOrDefault(HasDialect) ?? format;
        }

        return new FormatChoice(format, options, source);
    }

    /// <summary>The same text, whose errors name the format if that was assumed.</summary>
    public SourceText Remarked(SourceText source, int firstLine)
    {
        if (_remark is null)
        {
            return source;
        }

        return new SourceText(source.Memory, source.Name, firstLine) { Remark = _remark };
    }

    /// <param name="source">The input, or some records of it.</param>
    /// <param name="format">This choice's format, which the header of a stream may have settled further.</param>
    public ParsedText Read(SourceText source, IDataFormat format) =>
        ParsedText.Read(source, _options.Nest ? Nested(format) : format, _options.Strict, _options.Limits);

    /// <summary>Makes an exact edit, unless its result depends on a guess.</summary>
    public ParsedText Edit(ParsedText before, Node root, WriteOptions? style)
    {
        if (root == before.Root)
        {
            return before;
        }

        ParsedText after = Preview(before, root, style);
        if (after != before)
        {
            Confirm(before.Source, after.Source.Memory, rival => rival.Edit(root, style).Source.Memory);
        }

        return after;
    }

    /// <summary>Makes an exact edit that is only to be shown.</summary>
    public ParsedText Preview(ParsedText before, Node root, WriteOptions? style = null) =>
        before.Edit(Fitted(root), style);

    /// <summary>The data to write afresh in place of a text, with the keys as that has them.</summary>
    public Node Flattened(ParsedText before, Node root)
    {
        if (before.Format is NestedFormat nested)
        {
            return nested.Flatten(before.Source, root, _options.Limits);
        }

        return Fitted(root);
    }

    /// <summary>Refuses a change to a foreign file, or one that a rival format would make otherwise.</summary>
    /// <param name="source">The text before the change.</param>
    /// <param name="result">The text after it.</param>
    /// <param name="change">Makes the same change to the source as another format reads it.</param>
    public void Confirm(SourceText source, ReadOnlyMemory<byte> result, Func<ParsedText, ReadOnlyMemory<byte>> change)
    {
        if (_doubt.IsForeign)
        {
            throw new EditException(
                $"cannot edit {Name}: it seems to be in no known format; -r {Format.Name} edits it as {Format.Name}");
        }

        IDataFormat? rival = _options.Formats.FirstOrDefault(format => format.Name == _doubt.Rival);
        if (rival is null || TryRead(source, rival) is not { } text || GivesSameText(text, result, change))
        {
            return;
        }

        throw new EditException(
            $"cannot edit {Name}: it could be {Format.Name} or {rival.Name}, which would write this differently; "
            + $"-r {Format.Name} or -r {rival.Name} says which");
    }

    // Pipes have no name that could have told their format, and nothing in them can be lost.
    private static bool NamesFile(string? name) =>
        name is not (null or "stdin" or "/dev/stdin") && !name.StartsWith("/dev/fd/", StringComparison.Ordinal);

    private static bool HasDialect(IDataFormat format) =>
        format is IniFormat { Dialect: not null } or EnvFormat { Dialect: not EnvDialect.Plain };

    // By the options, by the folder, or by a name such as config.toml.sample.
    private static bool IsBorneOut(IDataFormat format, LoadOptions options)
    {
        string withoutSuffix = Path.GetFileNameWithoutExtension(options.Name!);
        return HasDialect(format)
            || IniDialects.ByPath(options.Name) is not null
            || options.Formats.FindByFileName(withoutSuffix) == format;
    }

    private static Signs Survey(SourceText source)
    {
        int length = source.Length <= SurveyedBytes ? source.Length : source.LineStart(SurveyedBytes);
        return Evidence.In(new SourceText(source.Memory[..length], source.Name));
    }

    private static bool GivesSameText(
        ParsedText rival, ReadOnlyMemory<byte> result, Func<ParsedText, ReadOnlyMemory<byte>> change)
    {
        try
        {
            return change(rival).Span.SequenceEqual(result.Span);
        }
        catch (DataSelectException)
        {
            return false;
        }
    }

    private NestedFormat Nested(IDataFormat format)
    {
        if (format is EnvFormat)
        {
            return new NestedFormat(format, KeyStyle.Underscores);
        }

        bool isFlat = format is PropertiesFormat || _hasOnlyDottedKeys;
        return new NestedFormat(format, isFlat ? KeyStyle.DotsAndBrackets : null);
    }

    private ParsedText? TryRead(SourceText source, IDataFormat format)
    {
        try
        {
            // A text remembers its format, so the rival gets one of its own.
            return Read(new SourceText(source.Memory, source.Name), format);
        }
        catch (DataFormatException)
        {
            return null;
        }
    }

    // In a file such as sysctl.conf, net.core.somaxconn is one key, and a section would make the file invalid.
    private Node Fitted(Node root)
    {
        if (!_hasOnlyDottedKeys || _options.Nest || root is not MapNode map)
        {
            return root;
        }

        if (!map.Any(entry => entry.Value is MapNode))
        {
            return root;
        }

        return map.WithEntries(Flattening.Leaves(map, ".", staysWhole: value => value is not MapNode));
    }
}
