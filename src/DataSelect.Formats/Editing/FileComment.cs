namespace DataSelect.Formats;

/// <summary>Tells whether the comment that opens a file, directly above the first entry, is about the file.</summary>
internal static class FileComment
{
    // Lines for other programs, and legal notices.
    private static readonly string[] Signs =
    [
        "#!/", "#:schema", "#cloud-config", "#%", "-*-", "vim:", "yaml-language-server", "@schema",
        "copyright", "spdx-", "licensed ", "do not edit",
    ];

    /// <summary>It is the entry's only in a file whose other entries have comments too.</summary>
    public static bool IsAboutFile(string comment, bool othersHaveComments) =>
        !othersHaveComments || Signs.Any(sign => comment.Contains(sign, StringComparison.OrdinalIgnoreCase));
}
