namespace DataSelect.Formats;

/// <summary>
/// Prints selected values as <c>dsel</c> does: scalars bare, containers in their format, and a whole document as it was
/// written.
/// </summary>
public sealed class MatchPrinter
{
    private const int HeldBytes = 64 * 1024;

    private readonly PrintOptions _options;
    private readonly TextOutput _output;
    private readonly ValueSeparation _values;
    private readonly TemplatePrinter? _template;

    // Each value is written here first, so that a failed attempt leaves nothing behind.
    private readonly TextOutput _piece = new();
    private readonly WriteContext _context;
    private bool _hasPrintedDocument;

    /// <summary>Starts to print to <paramref name="output"/>, in UTF-8. Call <see cref="Finish"/> at the end.</summary>
    public MatchPrinter(Stream output, PrintOptions? options = null)
    {
        _options = options ?? new PrintOptions();
        _output = new TextOutput(output, HeldBytes);
        _values = new ValueSeparation(_output, _options);
        _context = new WriteContext(_piece, _options.Style);
        if (_options.Template is { } template)
        {
            _template = new TemplatePrinter(template, _values);
        }
    }

    /// <summary>What writing has warned of so far.</summary>
    public IReadOnlyList<DataWarning> Warnings => _context.Warnings;

    private static ReadOnlySpan<byte> YamlDocumentStart => "---"u8;

    /// <summary>Prints a match from a document.</summary>
    /// <exception cref="ConversionException">The format that was demanded cannot hold the value.</exception>
    public void Print(SelectorMatch match, DataDocument document)
    {
        ArgumentNullException.ThrowIfNull(document);
        if (match.Node == document.Root && KeepsTextOf(document.Format) && document.AsWritten() is { } text)
        {
            PrintAsWritten(text, document.Format);
            return;
        }

        bool isRecord = match.Path.Parent is not null && _options.Format is null;
        PrintValue(match, document.Format, isRecord);
    }

    /// <summary>Prints a match from one record of a stream in <paramref name="source"/>.</summary>
    /// <inheritdoc cref="Print(SelectorMatch, DataDocument)" path="/exception"/>
    public void Print(SelectorMatch match, IDataFormat source)
    {
        ArgumentNullException.ThrowIfNull(source);
        PrintValue(match, source, isRecord: true);
    }

    /// <summary>Prints a value that was computed from input in <paramref name="source"/>.</summary>
    /// <inheritdoc cref="Print(SelectorMatch, DataDocument)" path="/exception"/>
    public void PrintResult(Node value, IDataFormat source)
    {
        ArgumentNullException.ThrowIfNull(source);
        PrintValue(new SelectorMatch(NodePath.Root, value), source, isRecord: _options.Format is null);
    }

    /// <summary>
    /// Prints a value that was computed from a document. An edited form of that document keeps its layout.
    /// </summary>
    /// <inheritdoc cref="Print(SelectorMatch, DataDocument)" path="/exception"/>
    /// <exception cref="EditException">The edit cannot be made exactly.</exception>
    public void PrintResult(Node value, DataDocument document)
    {
        ArgumentNullException.ThrowIfNull(value);
        ArgumentNullException.ThrowIfNull(document);
        if (KeepsTextOf(document.Format) && EditedText.Of(document, value) is { } text)
        {
            PrintAsWritten(text, document.Format);
            return;
        }

        IDataFormat source = document.Format is CsvFormat csv ? csv.Following(document.Root) : document.Format;
        PrintResult(value, source);
    }

    /// <summary>Passes what has been printed so far to the stream.</summary>
    public void Flush() => _output.Flush();

    /// <summary>Ends the output and flushes it.</summary>
    public void Finish()
    {
        _template?.Finish();
        _values.Finish();
        Flush();
    }

    private static bool WritesEveryMatch(IDataFormat format) => format.Traits.HasFlag(FormatTraits.WritesEveryMatch);

    private static IDataFormat FormatOfPart(Node part, IDataFormat source) =>
        source is MarkdownFormat markdown ? markdown.FormatFor(part) : source;

    // Only a step such as [@yaml] is neither a key nor an index.
    private static bool IsEmbeddedDocument(SelectorMatch match) =>
        match.Path is { Parent: not null, Key: null, Index: < 0 } && match.Node.IsAsRead;

    private static ReadOnlyMemory<byte> WithFinalLineEnd(SourceText text)
    {
        if (text.Utf8 is [] or [.., (byte)'\n'])
        {
            return text.Memory;
        }

        return (byte[])[.. text.Utf8, (byte)'\n'];
    }

    private static Node WrapForFormat(SelectorMatch match, IDataFormat format, bool isRecord)
    {
        if (format is JsonLinesFormat && isRecord)
        {
            return AsOneJsonLine(match.Node);
        }

        // A shell variable needs a name, so a scalar takes its key along.
        if (format is ShellFormat && match.Node is ScalarNode && match.Path.Key is { } name)
        {
            return MapNode.Empty.With(name, match.Node);
        }

        return match.Node;
    }

    // JSON Lines would give each item of a list a line of its own.
    private static Node AsOneJsonLine(Node node) => node is ListNode ? ListNode.Create([node]) : node;

    // Whether a whole document in this format is printed as it was written, instead of afresh.
    private bool KeepsTextOf(IDataFormat source)
    {
        if (_options.IsPlain || _template is not null)
        {
            return false;
        }

        if (_options.Style is not { Reformats: false, DropNulls: false, Wrap: null })
        {
            return false;
        }

        IDataFormat format = _options.Format ?? source;
        return format.Name == source.Name && !WritesEveryMatch(source);
    }

    private bool PrintsPlain(Node node, IDataFormat format)
    {
        if (_options.IsPlain)
        {
            return true;
        }

        return node is ScalarNode && !WritesEveryMatch(format) && _options.Style.Wrap is null;
    }

    // In JSON Lines, a list that is a record takes one line, and any other list a line for each item.
    private void PrintValue(SelectorMatch match, IDataFormat source, bool isRecord)
    {
        Node node = match.Node;
        source = match.Path.EmbeddedFormat ?? source;
        IDataFormat format = _options.Format ?? FormatOfPart(node, source);
        if (_template is not null)
        {
            _template.Print(node);
        }
        else if (PrintsPlain(node, format))
        {
            PrintPlain(match);
        }
        else if (IsEmbeddedDocument(match) && KeepsTextOf(source))
        {
            PrintAsWritten(WithFinalLineEnd(node.Span.Source!), source);
        }
        else if (source is YamlFormat && KeepsTextOf(source) && node.Is(YamlStyle.Root))
        {
            PrintAsWritten(EditedText.OfYamlDocument(node), source);
        }
        else
        {
            PrintAfresh(WrapForFormat(match, format, isRecord), match.Path, format);
        }
    }

    private void PrintPlain(SelectorMatch match)
    {
        _piece.Clear();
        if (match.Node is ScalarNode scalar)
        {
            _piece.Write(scalar.Utf8);
            _piece.Write('\n');
        }
        else
        {
            _context.Write(AsOneJsonLine(match.Node), JsonLinesFormat.Default, match.Path);
        }

        _values.Add(_piece.Pending.Span);
    }

    private void PrintAfresh(Node node, NodePath path, IDataFormat format)
    {
        // The writer separates the documents that it wrote itself, but knows nothing of those printed as written.
        StartDocument(format, separatesItself: _context.Previous is not null);
        try
        {
            _context.Write(node, format, path);
            _hasPrintedDocument = true;
        }
        catch (ConversionException) when (_options.Format is null && format is not JsonFormat)
        {
            // No format was demanded, and the input's own cannot hold the value.
            format = JsonFormat.Default;
            _piece.Clear();
            _context.Write(node, format, path);
        }

        FinishDocument(format);
    }

    private void PrintAsWritten(ReadOnlyMemory<byte> text, IDataFormat format)
    {
        StartDocument(format, separatesItself: text.Span.StartsWith(YamlDocumentStart));
        _piece.Write(text.Span);
        _hasPrintedDocument = true;
        FinishDocument(format);
    }

    private void StartDocument(IDataFormat format, bool separatesItself)
    {
        _piece.Clear();
        if (format is YamlFormat && _hasPrintedDocument && !separatesItself)
        {
            _piece.Write(YamlDocumentStart);
            _piece.Write('\n');
        }
    }

    private void FinishDocument(IDataFormat format)
    {
        ReadOnlyMemory<byte> text = _piece.Pending;
        if (_options.Color)
        {
            text = Highlighting.Data(text, format);
        }

        _values.Add(text.Span);
    }
}
