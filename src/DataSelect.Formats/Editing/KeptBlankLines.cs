namespace DataSelect.Formats;

/// <summary>Finds the entries below which a blank line would be data, as it is after a <c>|+</c> block.</summary>
internal static class KeptBlankLines
{
    /// <summary>Whether the text of an entry ends in a block that keeps the blank lines after it.</summary>
    public static bool Follow(ReadOnlySpan<char> text)
    {
        if (!text.Contains('+'))
        {
            return false;
        }

        bool isInBlock = false;
        int? blockIndent = null;
        foreach (ReadOnlySpan<char> line in text.EnumerateLines())
        {
            int indent = line.IndexOfAnyExcept(' ');
            if (indent < 0)
            {
                continue;
            }

            blockIndent ??= indent;
            if (!isInBlock || indent < blockIndent)
            {
                isInBlock = OpensKeepingBlock(line);
                blockIndent = null;
            }
        }

        return isInBlock;
    }

    /// <summary>Whether a value may be written so that it ends in such a block.</summary>
    public static bool MayFollow(Node value)
    {
        while (value.Children is [.., Node last])
        {
            value = last;
        }

        return value is ScalarNode { Kind: NodeKind.String, Text: "\n" or [.., '\n', '\n'] };
    }

    private static bool OpensKeepingBlock(ReadOnlySpan<char> line)
    {
        int comment = line.IndexOf(" #");
        ReadOnlySpan<char> code = (comment < 0 ? line : line[..comment]).TrimEnd();
        ReadOnlySpan<char> word = code[(code.LastIndexOfAny(' ', '\t') + 1)..];
        return word is ['|' or '>', ..] && word.Contains('+');
    }
}
