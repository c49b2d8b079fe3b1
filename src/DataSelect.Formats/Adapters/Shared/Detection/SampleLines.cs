namespace DataSelect.Formats;

/// <summary>Steps through the lines of a sample, and past the values that take several.</summary>
internal sealed class SampleLines(SourceText sample)
{
    private int _next;

    /// <summary>The line that was reached, without the blanks at its ends. It is never empty.</summary>
    public string Text { get; private set; } = "";

    public int Indent { get; private set; }

    public bool MoveNext()
    {
        int start = sample.SkipWhitespace(_next);
        if (start >= sample.Length)
        {
            return false;
        }

        Text = sample.Slice(start, sample.LineEnd(start)).TrimEnd(' ', '\t');
        Indent = sample.Column(start);
        _next = sample.NextLine(start);
        return true;
    }

    /// <summary>Moves past the rest of a value that starts on this line.</summary>
    /// <returns>False when it opens a quote or a bracket that is never closed.</returns>
    public bool SkipRestOf(string value)
    {
        if (value is ['"', '"', '"', ..] or ['\'', '\'', '\'', ..])
        {
            return SkipToClosing(value[..3], rest: value[3..]);
        }

        if (value is ['"' or '\'', ..])
        {
            return SkipToClosing(value[..1], rest: value[1..]);
        }

        if (value is ['[' or '{', ..])
        {
            return SkipBrackets(value);
        }

        bool continues = value.EndsWith('\\');
        while (continues && MoveNext())
        {
            continues = Text.EndsWith('\\');
        }

        return true;
    }

    // How many more brackets a line opens than it closes, outside quotes and comments.
    private static int CountOpened(string line)
    {
        int opened = 0;
        char? quote = null;
        for (int i = 0; i < line.Length; i++)
        {
            switch (line[i])
            {
                case '\\' when quote == '"':
                    i++;
                    break;
                case char any when quote is not null:
                    quote = any == quote ? null : quote;
                    break;
                case '"' or '\'':
                    quote = line[i];
                    break;
                case '#':
                    return opened;
                case '[' or '{':
                    opened++;
                    break;
                case ']' or '}':
                    opened--;
                    break;
            }
        }

        return opened;
    }

    private bool SkipToClosing(string quotes, string rest)
    {
        while (!Closes(rest, quotes))
        {
            if (!MoveNext())
            {
                return false;
            }

            rest = Text;
        }

        return true;
    }

    // In 'say \"a\"', an escaped quote closes nothing. At the end of a line it may, as in "C:\logs\".
    private static bool Closes(string line, string quotes)
    {
        string unescaped = line.Replace("\\\"", "", StringComparison.Ordinal);
        return line.EndsWith(quotes, StringComparison.Ordinal) || unescaped.Contains(quotes, StringComparison.Ordinal);
    }

    private bool SkipBrackets(string value)
    {
        int depth = CountOpened(value);
        while (depth > 0 && MoveNext())
        {
            depth += CountOpened(Text);
        }

        return depth <= 0;
    }
}
