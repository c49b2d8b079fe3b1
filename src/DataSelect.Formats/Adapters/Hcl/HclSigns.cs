namespace DataSelect.Formats;

/// <summary>Lines up the signs of new bodies and objects, as <c>terraform fmt</c> does.</summary>
internal static class HclSigns
{
    /// <summary>The blanks between each key and its sign.</summary>
    /// <param name="keys">
    /// The spelled keys. Null stands for a block, or for a value whose brackets close on a later line: either ends a
    /// group.
    /// </param>
    public static string[] Paddings(string?[] keys)
    {
        string[] paddings = [.. Enumerable.Repeat(" ", keys.Length)];
        int start = 0;
        while (start < keys.Length)
        {
            int end = Array.IndexOf(keys, null, start);
            if (end < 0)
            {
                end = keys.Length;
            }

            Alignment.Paddings([.. keys[start..end].OfType<string>()]).CopyTo(paddings, start);
            start = end + 1;
        }

        return paddings;
    }

    /// <summary>Whether a spelled value goes on below its first line. A heredoc counts as one line.</summary>
    public static bool OpensLines(string value) =>
        MultilineText.HasLineBreak(value) && !value.StartsWith(HclScanner.HeredocOpen, StringComparison.Ordinal);
}
