using System.Text;

namespace DataSelect.Formats;

/// <summary>Turns a document into text or bytes: its source with the edits made, or its data written afresh.</summary>
internal sealed class DocumentRenderer(DocumentState state, DocumentBytes bytes, DocumentWarnings warnings)
{
    private bool RootIsOnlyAPart => state.Root != state.Whole;

    public string ToEditedText()
    {
        string mark = bytes.HasMark ? TextEncoding.ByteOrderMark : "";
        return mark + EditedSource().ToString();
    }

    public string ToFreshText(IDataFormat format, WriteOptions? style)
    {
        ReadOnlyMemory<byte> utf8 = WriteAfresh(state.Root, format, style);
        return Encoding.UTF8.GetString(utf8.Span);
    }

    /// <summary>What saving would write.</summary>
    public FileContent Render(SaveOptions options)
    {
        IDataFormat format = options.Format ?? state.Format;
        if (format.Name != state.Format.Name)
        {
            warnings.AddOnce(bytes.WarningOfRewriting(state.Format));
            return new FileContent(Mark: default, WriteAfresh(state.Whole, format, options.Style));
        }

        if (options.Style.Reformats)
        {
            return Rewritten(format, options.Style);
        }

        SourceText text = WithOutputDelimiter(state.ApplyEdits(options.Style), format);
        FileContent content = bytes.Encode(text);
        warnings.AddOnce(bytes.WarningOfDetection(text, content));
        return content;
    }

    /// <summary>The hunks of a unified diff from <paramref name="saved"/> to what saving would write.</summary>
    public string HunksFrom(FileContent saved, SaveOptions options)
    {
        string before = bytes.TextOf(saved);
        string after = bytes.TextOf(Render(options));
        string hunks = UnifiedDiff.Hunks(before, after);
        warnings.AddOnce(bytes.WarningOfDiff(hunks));
        return hunks;
    }

    /// <inheritdoc cref="DataDocument.AsWritten()"/>
    public ReadOnlyMemory<byte>? AsWritten()
    {
        if (RootIsOnlyAPart)
        {
            return null;
        }

        return bytes.ForDisplay(EditedSource());
    }

    /// <inheritdoc cref="DataDocument.AsWritten(Node)"/>
    public ReadOnlyMemory<byte>? AsWritten(Node edited)
    {
        if (RootIsOnlyAPart)
        {
            return null;
        }

        return bytes.ForDisplay(WithOutputDelimiter(state.Preview(edited), state.Format));
    }

    private static SourceText WithOutputDelimiter(ParsedText text, IDataFormat format) =>
        CsvDelimiterChange.Apply(text.Source, format) ?? text.Source;

    private SourceText EditedSource() => WithOutputDelimiter(state.ApplyEdits(new WriteOptions()), state.Format);

    private FileContent Rewritten(IDataFormat format, WriteOptions style)
    {
        warnings.AddOnce(bytes.WarningOfRewriting(state.Format));
        ReadOnlyMemory<byte> text = state.Rewritten(format, (data, writer) => WriteAfresh(data, writer, style));

        // The body of a page keeps its bytes, and so the page keeps its encoding.
        if (format is MarkdownFormat)
        {
            return bytes.Encode(new SourceText(text, bytes.Source.Name));
        }

        return new FileContent(Mark: default, text);
    }

    private ReadOnlyMemory<byte> WriteAfresh(Node root, IDataFormat format, WriteOptions? style)
    {
        WriteContext context = new(new TextOutput(), style);
        context.Write(root, format);
        warnings.AddRange(context.Warnings);
        return context.Output.Pending;
    }
}
