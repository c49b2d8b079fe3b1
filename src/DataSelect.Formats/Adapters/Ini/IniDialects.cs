namespace DataSelect.Formats;

/// <summary>Tells the dialect of a file from its name and folder.</summary>
internal static class IniDialects
{
    /// <summary>The dialect that a path tells, which also shows that the file is INI; or null.</summary>
    public static IniDialect? ByPath(string? path)
    {
        if (path is null)
        {
            return null;
        }

        string name = NameSigns.WithoutBackupSuffix(StepsOf(path)[^1]);
        if (ByFileName(name) is { } dialect)
        {
            return dialect;
        }

        bool mayGoByFolder = Path.GetExtension(name) is ".conf" or ".ini" || name is "config" or "config.worktree";
        return mayGoByFolder ? ByFolder(name, StepsOf(WithWorkingFolder(path))[..^1]) : null;
    }

    /// <summary>Whether a file of this name is INI whatever it holds.</summary>
    /// <param name="name">In lower case, without its folder.</param>
    public static bool SettlesTheFormat(string name) => ByFileName(name) is not null && !IsSharedExtension(name);

    private static IniDialect? ByFileName(string name) => ByWholeName(name) ?? ByExtension(name);

    // Other programs use these too, as Eclipse does .target for XML, so the content must agree.
    private static bool IsSharedExtension(string name) => Path.GetExtension(name)
        is ".target" or ".path" or ".link" or ".slice" or ".scope" or ".device" or ".swap" or ".container" or ".volume";

    private static string[] StepsOf(string path) => path.ToLowerInvariant().Split('/', '\\');

    private static string WithWorkingFolder(string path)
    {
        try
        {
            return Path.GetFullPath(path);
        }
        catch (Exception error) when (error is IOException or ArgumentException or UnauthorizedAccessException)
        {
            // The working folder is gone, or the name is only one for messages.
            return path;
        }
    }

    private static IniDialect? ByWholeName(string name) => name switch
    {
        "gitconfig" => IniDialect.Git,
        "setup.cfg" or "tox.ini" or "pytest.ini" or ".pytest.ini" or "mypy.ini" or ".mypy.ini" or "alembic.ini"
            or "pylintrc" or ".coveragerc" or ".isort.cfg" or ".pypirc" or "pip.conf" or "pip.ini" => IniDialect.Python,
        "php.ini-development" or "php.ini-production" or ".user.ini" or "php-fpm.conf" => IniDialect.Php,
        "my.ini" => IniDialect.MySql,
        "npmrc" => IniDialect.Npm,
        "mimeapps.list" => IniDialect.Desktop,
        "journald.conf" or "logind.conf" or "resolved.conf" or "timesyncd.conf" or "networkd.conf" or "coredump.conf"
            or "homed.conf" or "oomd.conf" or "pstore.conf" or "journal-remote.conf" or "journal-upload.conf"
            => IniDialect.Systemd,
        _ => null,
    };

    private static IniDialect? ByExtension(string name) => Path.GetExtension(name) switch
    {
        ".gitconfig" or ".gitmodules" or ".lfsconfig" => IniDialect.Git,
        ".flake8" or ".pylintrc" => IniDialect.Python,
        ".ini" when name.StartsWith("php", StringComparison.Ordinal) => IniDialect.Php,

        // OpenSSL's own syntax shares the extension.
        ".cnf" when !name.Contains("ssl", StringComparison.Ordinal) => IniDialect.MySql,
        ".npmrc" => IniDialect.Npm,
        ".desktop" or ".directory" => IniDialect.Desktop,
        ".editorconfig" or ".globalconfig" => IniDialect.EditorConfig,
        string extension when IsUnitExtension(extension) => IniDialect.Systemd,
        _ => null,
    };

    private static bool IsUnitExtension(string extension) => extension
        is ".service" or ".socket" or ".timer" or ".target" or ".mount" or ".automount" or ".swap" or ".path"
        or ".slice" or ".scope" or ".device" or ".network" or ".netdev" or ".link" or ".nspawn"

        // Podman turns these into units.
        or ".container" or ".volume";

    private static IniDialect? ByFolder(string name, string[] folders)
    {
        string folder = folders.LastOrDefault("");
        string extension = Path.GetExtension(name);
        if (name is "config" or "config.worktree" && IsGitFolder(folder, folders))
        {
            return IniDialect.Git;
        }

        if (extension == ".conf" && (folder == "systemd" || IsDropInFolder(folder, folders)))
        {
            return IniDialect.Systemd;
        }

        if (IsPhpSettings(extension, folder, folders))
        {
            return IniDialect.Php;
        }

        return null;
    }

    // Such as .git, a bare repository shop.git, .config/git, and .git/modules/library.
    private static bool IsGitFolder(string folder, string[] folders) =>
        folder == "git" || folder.EndsWith(".git", StringComparison.Ordinal) || folders.Contains(".git");

    // Such as web.service.d, service.d, journald.conf.d, and systemd/system.conf.d.
    private static bool IsDropInFolder(string folder, string[] folders)
    {
        const string Suffix = ".d";
        if (!folder.EndsWith(Suffix, StringComparison.Ordinal))
        {
            return false;
        }

        string extended = folder[..^Suffix.Length];
        return ByFileName(extended) == IniDialect.Systemd || folders.Contains("systemd");
    }

    // Such as php/8.2/cli/conf.d, php.d and php-fpm.d. A folder of PHP code may hold any other INI file.
    private static bool IsPhpSettings(string extension, string folder, string[] folders)
    {
        bool isBelowPhp = Array.Exists(folders, each => each.StartsWith("php", StringComparison.Ordinal));
        if (extension == ".conf")
        {
            return isBelowPhp && folder is "pool.d" or "php-fpm.d";
        }

        return isBelowPhp && extension == ".ini" && folder is "conf.d" or "mods-available" or "php.d";
    }
}
