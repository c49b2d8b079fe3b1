namespace DataSelect.Formats;

/// <summary>Prints selected values as <c>dsel</c> does: scalars bare, containers in their format, and a whole document as it was written.</summary>
public sealed class MatchPrinter
{
    private readonly PrintOptions _options;
    private readonly TextOutput _output;
    private readonly ValueSeparation _values;

    // One value at a time, so that a failed attempt leaves nothing behind.
    private readonly TextOutput _piece = new();
    private readonly WriteContext _context;
    private bool _hasPrintedDocument;
    private bool _hasRendered;
    private Node? _awaitingTemplate;

    /// <summary>Starts to print to <paramref name="output"/>, in UTF-8. Call <see cref="Finish"/> at the end.</summary>
    public MatchPrinter(Stream output, PrintOptions? options = null)
    {
        _options = options ?? new PrintOptions();
        _output = new TextOutput(output, holdBytes: 64 * 1024);
        _values = new ValueSeparation(_output, _options);
        _context = new WriteContext(_piece, _options.Style);
    }

    /// <summary>What writing has warned of so far.</summary>
    public IReadOnlyList<DataWarning> Warnings => _context.Warnings;

    private bool KeepsText => _options is { IsPlain: false, Template: null, Style: { Reformats: false, DropNulls: false, Wrap: null } };

    /// <summary>Prints a match from a document.</summary>
    /// <exception cref="ConversionException">The format that was demanded cannot hold the value.</exception>
    public void Print(SelectorMatch match, DataDocument document)
    {
        ArgumentNullException.ThrowIfNull(document);
        if (match.Node == document.Root && ShowsSource(document.Format) && document.AsWritten() is { } text)
        {
            PrintAsWritten(text, document.Format);
        }
        else
        {
            Print(match, document.Format, isRecord: match.Path.Parent is not null && _options.Format is null);
        }
    }

    /// <summary>Prints a match from one record of a stream in <paramref name="source"/>.</summary>
    /// <inheritdoc cref="Print(SelectorMatch, DataDocument)" path="/exception"/>
    public void Print(SelectorMatch match, IDataFormat source) => Print(match, source ?? throw new ArgumentNullException(nameof(source)), isRecord: true);

    /// <summary>Prints a value that was computed from input in <paramref name="source"/>.</summary>
    /// <inheritdoc cref="Print(SelectorMatch, DataDocument)" path="/exception"/>
    public void PrintResult(Node value, IDataFormat source) =>
        Print(new SelectorMatch(NodePath.Root, value), source ?? throw new ArgumentNullException(nameof(source)), isRecord: _options.Format is null);

    /// <summary>Prints a value that was computed from a document. An edited form of that document keeps its layout.</summary>
    /// <inheritdoc cref="Print(SelectorMatch, DataDocument)" path="/exception"/>
    /// <exception cref="EditException">The edit cannot be made exactly.</exception>
    public void PrintResult(Node value, DataDocument document)
    {
        ArgumentNullException.ThrowIfNull(value);
        ArgumentNullException.ThrowIfNull(document);
        if (ShowsSource(document.Format) && EditedText.Of(document, value) is { } text)
        {
            PrintAsWritten(text, document.Format);
        }
        else
        {
            PrintResult(value, document.Format);
        }
    }

    /// <summary>Passes what has been printed so far to the stream.</summary>
    public void Flush() => _output.Flush();

    /// <summary>Ends the output and flushes it.</summary>
    public void Finish()
    {
        RenderAwaiting(isLast: true);
        _values.Finish();
        Flush();
    }

    private bool ShowsSource(IDataFormat source) => KeepsText && (_options.Format ?? source).Name == source.Name && !source.Traits.HasFlag(FormatTraits.WritesEveryMatch);

    private void Print(SelectorMatch match, IDataFormat source, bool isRecord)
    {
        (Node node, IDataFormat format) = (match.Node, _options.Format ?? source);
        _piece.Clear();
        if (_options.Template is { } template)
        {
            // Whether a value is the last shows only when the next one comes.
            RenderAwaiting(isLast: false);
            _awaitingTemplate = node;
            if (!template.AsksIsLast)
            {
                RenderAwaiting(isLast: false);
            }
        }
        else if (_options.IsPlain || (node is ScalarNode && !format.Traits.HasFlag(FormatTraits.WritesEveryMatch) && _options.Style.Wrap is null))
        {
            WritePlain(match);
            _values.Add(_piece.Pending.Span);
        }
        else if (source is YamlFormat && ShowsSource(source) && node.Is(YamlStyle.Root))
        {
            PrintAsWritten(EditedText.OfYamlDocument(node), source);
        }
        else
        {
            node = format is JsonLinesFormat && isRecord && node is ListNode ? ListNode.Create([node])
                : format is ShellFormat && node is ScalarNode && match.Path.Key is { } name ? MapNode.Empty.With(name, node)
                : node;
            Emit(WriteInFormat(match with { Node = node }, format));
        }
    }

    private void RenderAwaiting(bool isLast)
    {
        if (_awaitingTemplate is { } value)
        {
            _awaitingTemplate = null;
            _values.Add(System.Text.Encoding.UTF8.GetBytes(_options.Template!.Render(value, isFirst: !_hasRendered, isLast) + "\n"));
            _hasRendered = true;
        }
    }

    private void WritePlain(SelectorMatch match)
    {
        if (match.Node is ScalarNode scalar)
        {
            _piece.Write(scalar.Utf8);
            _piece.Write('\n');
        }
        else
        {
            _context.Write(match.Node is ListNode ? ListNode.Create([match.Node]) : match.Node, JsonLinesFormat.Default, match.Path);
        }
    }

    // Returns the format that was used in the end.
    private IDataFormat WriteInFormat(SelectorMatch match, IDataFormat format)
    {
        try
        {
            _piece.Write(format is YamlFormat && _hasPrintedDocument && _context.Previous is null ? "---\n"u8 : ""u8);
            _context.Write(match.Node, format, match.Path);
            _hasPrintedDocument = true;
            return format;
        }
        catch (ConversionException) when (_options.Format is null && format is not JsonFormat)
        {
            _piece.Clear();
            _context.Write(match.Node, JsonFormat.Default, match.Path);
            return JsonFormat.Default;
        }
    }

    private void PrintAsWritten(ReadOnlyMemory<byte> text, IDataFormat format)
    {
        _piece.Clear();
        _piece.Write(format is YamlFormat && _hasPrintedDocument && !text.Span.StartsWith("---"u8) ? "---\n"u8 : ""u8);
        _piece.Write(text.Span);
        _hasPrintedDocument = true;
        Emit(format);
    }

    private void Emit(IDataFormat format) => _values.Add((_options.Color ? Highlighting.Data(_piece.Pending, format) : _piece.Pending).Span);
}
