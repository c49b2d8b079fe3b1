namespace DataSelect.Cli;

/// <summary>The help pages, made from the same definitions that parse the command line.</summary>
internal static class HelpText
{
    public const string Short = """
        dsel needs a file, or data on standard input.

        Usage:
          dsel SELECTOR FILE              print values:  dsel .image.tag values.yaml
          dsel put SELECTOR VALUE FILE    set one:       dsel put .image.tag v2 values.yaml
          dsel convert FILE -w FORMAT     convert:       dsel convert values.yaml -w json

        dsel --help shows the other commands.

        """;

    private const string Gap = "  ";

    private const string Selectors = """
        Selectors:
          .a.b  ."a.b"  .list[0]  .list[-1]  .list[1:3]    keys, items and slices
          .list[]   .list[*]   ..name                      append; every item; that key at any depth
          .list.(name=web)   .(port>80 && !debug)          the first child that fits, or all with -m
          .(?:-=password)                                  search at any depth; - is the key
          .map.-   .list.[#]   .a.[@]                      keys; length; type
          $.list[?@.port > 80].name                        RFC 9535 JSONPath

        """;

    public static string Overview(Flags flags) => $"""
        dsel selects, puts and deletes values in data files, and converts between formats.
        An edit changes what was asked and no other byte.

        Commands:
        {Table(CommandList.All.Select(RowOf))}
        Examples:
          dsel -f deployment.yaml '.spec.template.spec.containers.(name=web).image'
          dsel put int -f config.toml .server.port 8080
          dsel delete -f appsettings.json -m '.(?:-=Password)'
          dsel convert config.yaml -w toml

        {Selectors}
        Formats: {string.Join(", ", DataFile.Formats.Select(format => format.Name))}
        Exit status: 0 done; 1 not found, different or invalid; 2 any other failure.
        dsel COMMAND {flags.Help.Name} lists a command's flags; dsel {flags.Version.Name} prints the version.

        """;

    public static string For(ICommand command, Flags flags) => $"""
        {command.Summary}.

        Usage:
        {Indented(command.Usage)}
        Examples:
        {Indented(command.Examples)}
        Flags:
        {Table(command.FlagsTaken(flags).Append(flags.Help).Select(RowOf))}
        """;

    private static Row RowOf(ICommand command) => new(command.Name, command.Summary);

    private static Row RowOf(Flag flag)
    {
        string names = string.Join(", ", flag.Names);
        return new Row($"{names} {flag.ValueName}".TrimEnd(), flag.Description);
    }

    private static string Indented(string lines) => string.Concat(lines.Split('\n').Select(line => $"{Gap}{line}\n"));

    private static string Table(IEnumerable<Row> rows)
    {
        int width = rows.Max(row => row.Name.Length);
        return string.Concat(rows.Select(row => $"{Gap}{row.Name.PadRight(width)}{Gap}{row.Meaning}\n"));
    }

    private sealed record Row(string Name, string Meaning);
}
