using System.Globalization;

namespace DataSelect.Cli;

/// <summary>The library's options, as the flags set them.</summary>
internal sealed class Settings
{
    public Settings(Invocation call)
    {
        Flags flags = call.Flags;
        call.Refuse(flags.Doc, flags.Slurp, flags.Each);
        call.Refuse(flags.Each, flags.Slurp);
        FormatRegistry formats = Configure(call);
        string? both = call.Text(flags.Parser);
        Load = new LoadOptions
        {
            Formats = formats,
            Format = (call.Text(flags.Read) ?? both) is not { } read ? null
                : read is ['.' or '[', ..] ? throw new UsageException("-r names the input format; --plain prints strings without quotes")
                : formats.Get(read),
            Encoding = call.Text(flags.Encoding),
            Strict = call.Has(flags.Strict),
            Limits = LimitsOf(call),
            MergeDocuments = call.Has(flags.Slurp),
            DocumentIndex = call.Number(flags.Doc, 0),
            CreateIfMissing = call.Has(flags.Create),
            Timeout = TimeSpan.FromSeconds(call.Number(flags.Timeout, 1, 86_400) ?? 30),
        };
        Style = new WriteOptions
        {
            Compact = call.Has(flags.Compact),
            Pretty = call.Has(flags.Pretty),
            Indent = call.Number(flags.Indent, 0, 16),
            SortKeys = call.Has(flags.SortKeys),
            DropNulls = call.Has(flags.DropNulls),
            Wrap = call.Text(flags.Wrap),
            EscapeHtml = call.Has(flags.EscapeHtml),
        };
        string? write = call.Text(flags.Write);
        WritesToStandardOutput = call.Text(flags.Out) is "-" or "stdout" or "/dev/stdout";
        OutputFile = WritesToStandardOutput ? null : call.Text(flags.Out);
        IsPlain = call.Has(flags.Plain) || write == "plain";
        OutputFormat = write is not (null or "plain") ? formats.Get(write)
            : both is not null && (OutputFile is not null || formats.Get(both) != Load.Format) ? formats.Get(both)
            : OutputFile is not null ? formats.FindByFileName(OutputFile)
            : null;

        WarnOfFormatAsFile(call, formats);

        // A delimiter that was given for the input must not turn TSV into something else.
        OutputFormat = OutputFormat is CsvFormat { Name: "tsv" } tabs ? tabs with { Delimiter = null } : OutputFormat;
        Print = new PrintOptions
        {
            Format = OutputFormat,
            Style = Style,
            Plain = IsPlain || (call.Has(flags.Paths) && !call.Has(flags.Collect)),
            Separator = call.Text(flags.Join),
            Quoting = call.Text(flags.Quote) switch
            {
                null => ShellQuoting.None,
                "single" => ShellQuoting.Single,
                "double" => ShellQuoting.Double,
                _ => throw new UsageException("--quote takes single or double"),
            },
            EndWithNul = call.Has(flags.Nul),
            Template = call.Text(flags.Format) is { } template ? Template.Parse(template, Load.Limits) : null,
            Color = OutputFile is null && call.Terminal.ColorsOutput,
        };
    }

    public PrintOptions Print { get; }

    public LoadOptions Load { get; }

    public WriteOptions Style { get; }

    /// <summary>The format that was asked for; null for the input's own.</summary>
    public IDataFormat? OutputFormat { get; }

    /// <summary>The file that <c>-o</c> names, if it names one.</summary>
    public string? OutputFile { get; }

    /// <summary>Whether <c>-o</c> names standard output.</summary>
    public bool WritesToStandardOutput { get; }

    public bool IsPlain { get; }

    public SaveOptions Save => new() { Format = OutputFormat, Style = Style };

    // In yq and kubectl, -o names the format.
    private static void WarnOfFormatAsFile(Invocation call, FormatRegistry formats)
    {
        string? output = call.Text(call.Flags.Out);
        if (output is null || call.Has(call.Flags.Write))
        {
            return;
        }

        string? meant = output.ToLowerInvariant() switch
        {
            "yml" => "yaml",
            "props" => "properties",
            string name => formats.FirstOrDefault(format => format.Name == name)?.Name,
        };
        if (meant is not null)
        {
            call.Warn([new DataWarning($"-o {output} writes a file named {output}; -w {meant} picks the format, and -o ./{output} avoids this warning")]);
        }
    }

    private static FormatRegistry Configure(Invocation call)
    {
        Flags flags = call.Flags;
        char? delimiter = call.Text(flags.Delimiter) switch
        {
            null => null,
            "tab" or "\\t" => '\t',
            [> '\0' and <= '\x7F' and not ('"' or '\n' or '\r') and char one] => one,
            _ => throw new UsageException("--delimiter must be one ASCII character, or tab"),
        };
        return new FormatRegistry(DataFile.Formats.Select(format => format switch
        {
            CsvFormat csv => csv with { Delimiter = delimiter, HasHeader = !call.Has(flags.NoHeader), InferTypes = call.Has(flags.InferTypes), GuardFormulas = !call.Has(flags.CsvRaw) },
            XmlFormat xml => xml with { ListElements = call.Texts(flags.XmlList) },
            EnvFormat env => env with { Expand = call.Has(flags.Expand), Variables = Environment.GetEnvironmentVariable },
            HclFormat hcl => hcl with { GuardTemplates = !call.Has(flags.HclRaw) },
            ShellFormat shell => shell with { Prefix = call.Text(flags.Prefix) ?? "", Separator = call.Text(flags.Separator) ?? "_" },
            _ => format,
        }));
    }

    private static Limits LimitsOf(Invocation call) => new()
    {
        MaxDepth = call.Number(call.Flags.MaxDepth, 1) ?? Limits.Default.MaxDepth,
        MaxDocumentBytes = call.Text(call.Flags.MaxSize) is { } size ? ParseSize(size) : Limits.Default.MaxDocumentBytes,
        MaxExpansion = call.LongNumber(call.Flags.MaxExpansion, 0) ?? Limits.Default.MaxExpansion,
        MaxExpansionRatio = call.Number(call.Flags.MaxExpansionRatio, 0) ?? Limits.Default.MaxExpansionRatio,
    };

    private static long ParseSize(string text)
    {
        string size = text.ToUpperInvariant().TrimEnd('B').TrimEnd('I');
        int shift = size is [.., char unit] ? 10 * ("KMG".IndexOf(unit, StringComparison.Ordinal) + 1) : 0;
        return uint.TryParse(shift > 0 ? size[..^1] : size, NumberStyles.None, CultureInfo.InvariantCulture, out uint count)
            ? (long)count << shift
            : throw new UsageException($"--max-size {text} is not a size such as 500M");
    }
}
