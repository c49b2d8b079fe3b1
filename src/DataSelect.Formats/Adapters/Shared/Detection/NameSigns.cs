namespace DataSelect.Formats;

/// <summary>What a file's name suggests, where it does not stand for one format.</summary>
internal static class NameSigns
{
    public static Signs Of(SourceText sample)
    {
        if (sample.Name is not { } path)
        {
            return Signs.None;
        }

        string name = WithoutBackupSuffix(Path.GetFileName(path).ToLowerInvariant());
        if (IsForeign(name))
        {
            return Signs.ForeignName;
        }

        if (IsShellScript(name))
        {
            return Signs.Script;
        }

        if (IsSysctl(name, path))
        {
            return Signs.IniName | Signs.DottedKeys;
        }

        return Path.GetExtension(name) switch
        {
            ".ini" or ".cfg" or ".repo" or ".inf" => Signs.IniName,
            ".conf" or ".cnf" or ".cf" or ".rc" => Signs.SettingsName,
            ".log" => Signs.LogName,
            ".txt" or ".text" => Signs.TextName,

            // As many of these hold YAML or JSON, so an empty one suggests nothing.
            _ when IsSettingsWithoutExtension(name) && sample.Utf8.Contains((byte)'=') => Signs.SettingsName,
            _ => Signs.None,
        };
    }

    /// <summary>A copy such as app.conf.sample holds what app.conf would.</summary>
    public static string WithoutBackupSuffix(string name)
    {
        bool isCopy = Path.GetExtension(name)
            is ".bak" or ".orig" or ".old" or ".new" or ".dist" or ".default" or ".sample" or ".example" or ".local"
            or ".in" or ".template" or ".j2" or ".rpmnew" or ".rpmsave" or ".dpkg-dist" or ".dpkg-old";
        return isCopy ? Path.GetFileNameWithoutExtension(name) : name;
    }

    private static bool IsForeign(string name)
    {
        bool isKnownFile = name
            is "makefile" or "gnumakefile" or "justfile" or "dockerfile" or "containerfile" or "jenkinsfile"
            or "gemfile" or "rakefile" or "vagrantfile" or "caddyfile" or "cmakelists.txt" or "crontab" or "sudoers"
            or "nginx.conf" or "httpd.conf" or "redis.conf" or "haproxy.cfg" or "sshd_config" or "ssh_config";
        bool isProgram = Path.GetExtension(name)
            is ".mk" or ".mak" or ".am" or ".cmake" or ".dockerfile" or ".gradle" or ".py" or ".rb" or ".pl" or ".php"
            or ".lua" or ".js" or ".ts" or ".ps1" or ".bat" or ".cmd" or ".sql" or ".rst" or ".adoc";
        return isKnownFile || isProgram;
    }

    private static bool IsShellScript(string name) =>
        Path.GetExtension(name) is ".sh" or ".bash" or ".zsh" or ".bashrc" or ".zshrc" or ".profile" or ".envrc";

    private static bool IsSysctl(string name, string path) =>
        name == "sysctl.conf" || Path.GetFileName(Path.GetDirectoryName(path)) == "sysctl.d";

    // Such as .aws/config, .hgrc and kwinrc.
    private static bool IsSettingsWithoutExtension(string name)
    {
        string word = name.TrimStart('.');
        if (word.Contains('.', StringComparison.Ordinal))
        {
            return false;
        }

        return word is "config" or "credentials" || word.EndsWith("rc", StringComparison.Ordinal);
    }
}
