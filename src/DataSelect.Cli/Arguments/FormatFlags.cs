namespace DataSelect.Cli;

/// <summary>Reads the flags that adjust one format, such as <c>--delimiter</c> and <c>--xml-list</c>.</summary>
internal static class FormatFlags
{
    /// <summary>The built-in formats, with those flags applied.</summary>
    public static FormatRegistry Read(Invocation call) =>
        new(DataFile.Formats.Select(format => Adjust(format, call)));

    private static IDataFormat Adjust(IDataFormat format, Invocation call)
    {
        Flags flags = call.Flags;
        return format switch
        {
            CsvFormat csv => csv with
            {
                Delimiter = ReadDelimiter(call, flags.Delimiter),
                OutputDelimiter = ReadDelimiter(call, flags.OutDelimiter),
                HasHeader = !call.Has(flags.NoHeader),
                InferTypes = call.Has(flags.InferTypes),
                GuardFormulas = !call.Has(flags.CsvRaw),
            },
            YamlFormat when call.Command == ValidateCommand.Word => YamlFormat.Plain,
            XmlFormat xml => xml with { ListElements = call.Texts(flags.XmlList) },
            IniFormat ini => ini with { Dialect = DialectFlag.ForIni(call) },
            EnvFormat env => env with
            {
                Dialect = DialectFlag.ForEnv(call),
                Expand = call.Has(flags.Expand),
                Variables = Environment.GetEnvironmentVariable,
            },
            HclFormat hcl => hcl with { GuardTemplates = !call.Has(flags.HclRaw) },
            ShellFormat shell => shell with
            {
                Prefix = call.Text(flags.Prefix) ?? "",
                Separator = call.Text(flags.Separator) ?? "_",
            },
            _ => format,
        };
    }

    private static char? ReadDelimiter(Invocation call, Flag flag) => call.Text(flag) switch
    {
        null => null,
        "tab" or "\\t" => '\t',
        [char only] when CanDelimit(only) => only,
        _ => throw new UsageException($"{flag.Name} must be one ASCII character, or tab"),
    };

    private static bool CanDelimit(char character) =>
        char.IsAscii(character) && character is not ('\0' or '"' or '\n' or '\r');
}
