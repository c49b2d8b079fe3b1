namespace DataSelect.Cli;

/// <summary>The exit statuses, which are grep's.</summary>
internal static class ExitStatus
{
    public const int Done = 0;

    /// <summary>Also: the files differ, or one is invalid.</summary>
    public const int NotFound = 1;

    public const int Failed = 2;
}
