using System.Text;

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
        {Table(CommandList.All.Select(command => (command.Name, command.Summary)))}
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
        {Table(command.Options(flags).Append(flags.Help).Select(flag => ($"{string.Join(", ", flag.Names)} {flag.ValueName}".TrimEnd(), flag.Description)))}
        """;

    private static string Indented(string lines) => string.Concat(lines.Split('\n').Select(line => $"  {line}\n"));

    private static string Table(IEnumerable<(string Name, string Meaning)> rows)
    {
        int width = rows.Max(row => row.Name.Length);
        return rows.Aggregate(new StringBuilder(), (table, row) => table.Append("  ").Append(row.Name.PadRight(width + 2)).Append(row.Meaning).Append('\n')).ToString();
    }
}
