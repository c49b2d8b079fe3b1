namespace DataSelect.Formats;

/// <summary>Steps through the lines of a sample, and past the values that take several.</summary>
internal sealed class SampleLines(SourceText sample)
{
    private int _next;
    private bool _hasUnclosedValue;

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
    public void SkipRestOf(string value)
    {
        // Searching to the end again for each such value would take quadratic time.
        if (_hasUnclosedValue)
        {
            return;
        }

        // In INI, a quote or a bracket that is never closed is only text.
        int nextLine = _next;
        if (!SkipToEndOf(value))
        {
            _hasUnclosedValue = true;
            _next = nextLine;
        }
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

    private bool SkipToEndOf(string value) => value switch
    {
        ['"', '"', '"', ..] or ['\'', '\'', '\'', ..] => SkipToClosing(value[..3], rest: value[3..]),
        ['"' or '\'', ..] => SkipToClosing(value[..1], rest: value[1..]),
        ['[' or '{', ..] => SkipBrackets(value),
        _ => SkipContinuedLines(),
    };

    private bool SkipContinuedLines()
    {
        while (Text.EndsWith('\\'))
        {
            if (!MoveNext())
            {
                return false;
            }
        }

        return true;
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
