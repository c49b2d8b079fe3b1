namespace DataSelect.Cli;

/// <summary>The library's options, as the flags set them.</summary>
internal sealed class Settings
{
    /// <summary>What <c>-w</c> takes besides the names of formats.</summary>
    public const string PlainOutput = "plain";

    private const int DefaultTimeoutSeconds = 30;
    private const int LongestTimeoutSeconds = 24 * 60 * 60;
    private const int WidestIndent = 16;

    private readonly Invocation _call;
    private readonly Flags _flags;

    public Settings(Invocation call)
    {
        _call = call;
        _flags = call.Flags;
        call.RefuseTogether(_flags.Doc, _flags.Slurp, _flags.Each);
        call.RefuseTogether(_flags.Each, _flags.Slurp);

        Load = ReadLoadOptions();

        string? output = call.Text(_flags.Out);
        WritesToStandardOutput = output is "-" or "stdout" or "/dev/stdout";
        OutputFile = WritesToStandardOutput ? null : output;
        Style = ReadStyle();
        IsPlain = call.Has(_flags.Plain) || call.Text(_flags.Write) == PlainOutput;
        OutputFormat = WithTabsIfTsv(ReadOutputFormat());
        WarnIfOutputFileNamesFormat();

        Print = ReadPrintOptions();
    }

    public LoadOptions Load { get; }

    public WriteOptions Style { get; }

    public PrintOptions Print { get; }

    public SaveOptions Save => new() { Format = OutputFormat, Style = Style };

    /// <summary>The format that was asked for; null for the input's own.</summary>
    public IDataFormat? OutputFormat { get; }

    /// <summary>The file that <c>-o</c> names, if it names one.</summary>
    public string? OutputFile { get; }

    /// <summary>Whether <c>-o</c> names standard output.</summary>
    public bool WritesToStandardOutput { get; }

    public bool IsPlain { get; }

    // A delimiter that was given for the input must not turn TSV into something else.
    private static IDataFormat? WithTabsIfTsv(IDataFormat? format)
    {
        if (format is CsvFormat { Name: "tsv" } tsv)
        {
            return tsv with { Delimiter = null };
        }

        return format;
    }

    private LoadOptions ReadLoadOptions()
    {
        FormatRegistry formats = FormatFlags.Read(_call);
        return new LoadOptions
        {
            Formats = formats,
            Format = ReadInputFormat(formats),
            Encoding = _call.Text(_flags.Encoding),
            Strict = _call.Has(_flags.Strict),
            Nest = _call.Has(_flags.Nest),
            IgnoreCase = _call.Has(_flags.IgnoreCase),
            Limits = LimitFlags.Read(_call),
            MergeDocuments = _call.Has(_flags.Slurp),
            DocumentIndex = _call.Number(_flags.Doc, least: 0),
            CreateIfMissing = _call.Has(_flags.Create),
            Timeout = ReadTimeout(),
        };
    }

    private IDataFormat? ReadInputFormat(FormatRegistry formats)
    {
        string? name = _call.Text(_flags.Read) ?? _call.Text(_flags.Parser);
        if (name is null)
        {
            return null;
        }

        // In jq, -r is a switch, so its users put a selector after it.
        if (name is ['.' or '[', ..])
        {
            throw new UsageException("-r names the input format; --plain prints strings without quotes");
        }

        return formats.Get(name);
    }

    private TimeSpan ReadTimeout()
    {
        int? seconds = _call.Number(_flags.Timeout, least: 1, most: LongestTimeoutSeconds);
        return TimeSpan.FromSeconds(seconds ?? DefaultTimeoutSeconds);
    }

    private WriteOptions ReadStyle() => new()
    {
        Compact = _call.Has(_flags.Compact),
        Pretty = _call.Has(_flags.Pretty),
        Indent = _call.Number(_flags.Indent, least: 0, most: WidestIndent),
        SortKeys = _call.Has(_flags.SortKeys),
        KeepComments = _call.Has(_flags.KeepComments),
        Align = _call.Has(_flags.Align),
        DropNulls = _call.Has(_flags.DropNulls),
        Wrap = _call.Text(_flags.Wrap),
        EscapeHtml = _call.Has(_flags.EscapeHtml),
        FileName = OutputFile,
    };

    // -w comes first, then -p, then the name of the output file.
    private IDataFormat? ReadOutputFormat()
    {
        string? written = _call.Text(_flags.Write);
        if (written is not (null or PlainOutput))
        {
            return Load.Formats.Get(written);
        }

        if (_call.Text(_flags.Parser) is { } parser)
        {
            // Where -p only repeats the input's format, it asks for nothing, unless it must overrule a file's name.
            IDataFormat format = Load.Formats.Get(parser);
            bool asksForNothing = format == Load.Format && OutputFile is null;
            return asksForNothing ? null : format;
        }

        if (OutputFile is not null)
        {
            return Load.Formats.FindByFileName(OutputFile);
        }

        return null;
    }

    // In yq and kubectl, -o names the format.
    private void WarnIfOutputFileNamesFormat()
    {
        string? output = _call.Text(_flags.Out);
        if (output is null || _call.Has(_flags.Write))
        {
            return;
        }

        string? meant = FormatMeantBy(output);
        if (meant is not null)
        {
            string advice = $"-w {meant} picks the format, and -o ./{output} avoids this warning";
            _call.Warn([new DataWarning($"-o {output} writes a file named {output}; {advice}")]);
        }
    }

    private string? FormatMeantBy(string word) => word.ToLowerInvariant() switch
    {
        "yml" => "yaml",
        "props" => "properties",
        string name => Load.Formats.FirstOrDefault(format => format.Name == name)?.Name,
    };

    private PrintOptions ReadPrintOptions()
    {
        bool printsBarePaths = _call.Has(_flags.Paths) && !_call.Has(_flags.Collect);
        return new PrintOptions
        {
            Format = OutputFormat,
            Style = Style,
            Plain = IsPlain || printsBarePaths,
            Separator = _call.Text(_flags.Join),
            Quoting = ReadQuoting(),
            EndWithNul = _call.Has(_flags.Nul),
            Template = ReadTemplate(),
            Color = OutputFile is null && _call.Terminal.ColorsOutput,
        };
    }

    private ShellQuoting ReadQuoting() => _call.Text(_flags.Quote) switch
    {
        null => ShellQuoting.None,
        "single" => ShellQuoting.Single,
        "double" => ShellQuoting.Double,
        _ => throw new UsageException("--quote takes single or double"),
    };

    private Template? ReadTemplate()
    {
        string? text = _call.Text(_flags.Format);
        if (text is null)
        {
            return null;
        }

        return Template.Parse(text, Load.Limits);
    }
}
