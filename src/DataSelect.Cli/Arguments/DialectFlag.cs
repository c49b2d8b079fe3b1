namespace DataSelect.Cli;

/// <summary>Reads <c>--dialect</c>, which names a dialect of INI or of .env.</summary>
internal static class DialectFlag
{
    public const string Names = "plain, systemd, git, python, php, mysql, npm, desktop, editorconfig and docker";

    private const string Docker = "docker";

    public static IniDialect? ForIni(Invocation call) => call.Text(call.Flags.Dialect) switch
    {
        null or Docker => null,
        "plain" => IniDialect.Plain,
        "systemd" => IniDialect.Systemd,
        "git" => IniDialect.Git,
        "python" => IniDialect.Python,
        "php" => IniDialect.Php,
        "mysql" => IniDialect.MySql,
        "npm" => IniDialect.Npm,
        "desktop" => IniDialect.Desktop,
        "editorconfig" => IniDialect.EditorConfig,
        _ => throw new UsageException($"--dialect takes one of {Names}"),
    };

    public static EnvDialect ForEnv(Invocation call)
    {
        if (call.Text(call.Flags.Dialect) == Docker)
        {
            return EnvDialect.Docker;
        }

        return EnvDialect.Plain;
    }
}
