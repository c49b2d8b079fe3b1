namespace DataSelect.Formats;

/// <summary>Whose rules an INI file follows.</summary>
internal enum IniDialect
{
    /// <summary>What most readers agree on.</summary>
    Common,

    /// <summary>Git allows fewer keys, and has its own <see cref="GitValues"/>.</summary>
    Git,

    /// <summary>PHP, unlike the other readers, takes a semicolon anywhere for a comment.</summary>
    Php,
}

/// <summary>Tells the dialect of a file from its name.</summary>
internal static class IniDialects
{
    public static IniDialect Of(SourceText source)
    {
        if (source.Name is not { } path)
        {
            return IniDialect.Common;
        }

        if (IsGitConfiguration(path))
        {
            return IniDialect.Git;
        }

        if (Path.GetFileName(path).StartsWith("php", StringComparison.OrdinalIgnoreCase))
        {
            return IniDialect.Php;
        }

        return IniDialect.Common;
    }

    private static bool IsGitConfiguration(string path)
    {
        string upperCase = path.Replace('\\', '/').ToUpperInvariant();
        return Path.GetExtension(upperCase) is ".GITCONFIG" or ".GITMODULES"
            || upperCase.EndsWith("GIT/CONFIG", StringComparison.Ordinal);
    }
}
