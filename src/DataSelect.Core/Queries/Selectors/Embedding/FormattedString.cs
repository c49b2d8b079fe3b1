using DataSelect.Plugins;

namespace DataSelect.Selectors;

/// <summary>A string that is read in a format, and edited exactly.</summary>
internal sealed class FormattedString : EmbeddedDocument
{
    private readonly HostString _host;
    private readonly QueryText _query;
    private readonly ParsedText _text;

    public FormattedString(HostString host, IDataFormat format, QueryText query)
        : base(format.Name)
    {
        _host = host;
        _query = query;
        SourceText source = host.Enclose(host.Text[Mark.Length..], isLiteral: true, query.Limits);
        _text = Read(source, format);
        Report(_text.Warnings);
    }

    public override Node Root => _text.Root;

    public override IDataFormat Format => _text.Format;

    private string Mark => _host.Text.StartsWith(HostString.ByteOrderMark) ? $"{HostString.ByteOrderMark}" : "";

    public override EmbeddedDocument In(Node? host) =>
        _host.ChangedTo(host) is { } changed ? new FormattedString(changed, Format, _query) : this;

    public override string TextWith(Node root)
    {
        ParsedText edited = Edit(root);
        if (edited == _text)
        {
            return _host.Text;
        }

        _host.CheckSize(edited.Source, _query.Limits);
        Report(edited.Warnings);
        return _host.PrefersOneLine ? Compacted(edited) : Mark + edited.Source;
    }

    private static string Compacted(ParsedText text)
    {
        WriteContext context = new(new TextOutput(), new WriteOptions { Compact = true, KeepComments = true });
        context.Write(text.Root, text.Format);
        return context.Output.ToString().TrimEnd('\n');
    }

    // Here and in Edit, a failure that has no place of its own gets that of the string.
    private ParsedText Read(SourceText source, IDataFormat format)
    {
        try
        {
            return ParsedText.Read(source, format, strict: false, _query.Limits);
        }
        catch (DataFormatException error) when (error.Location.Line == 0)
        {
            throw new DataFormatException(Inside(error.Reason), _host.Span.StartOnly);
        }
    }

    private ParsedText Edit(Node root)
    {
        try
        {
            return _text.Edit(root);
        }
        catch (EditException error) when (error.Location.Line == 0)
        {
            throw new EditException(Inside(WithoutAdviceToRewrite(error.Reason)), _host.Span.StartOnly);
        }
        catch (ConversionException error) when (error.Location.Line == 0)
        {
            throw new ConversionException(Inside(error.Reason), _host.Span.StartOnly);
        }
    }

    // Writing the file afresh would not help with the text in one of its strings.
    private static string WithoutAdviceToRewrite(string reason) => reason.Split("; --pretty")[0];

    private string Inside(string reason) => $"in {_host.Path}[@{Name}]: {reason}";

    private void Report(IReadOnlyList<DataWarning> warnings)
    {
        foreach (DataWarning warning in warnings)
        {
            bool hasPlace = warning.Location.Line > 0;
            _query.Warn?.Invoke(hasPlace ? warning : warning with { Location = _host.Span.Location });
        }
    }
}
