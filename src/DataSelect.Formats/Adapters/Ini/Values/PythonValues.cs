namespace DataSelect.Formats;

/// <summary>
/// Values as Python's configparser has them: the rest of the line, quotes and all, and the lines below that are
/// indented further than the key.
/// </summary>
internal sealed class PythonValues : IniValues
{
    public override bool ContinuesByIndentation => true;

    /// <summary>Whether Python's <c>strip</c> would shorten the text.</summary>
    public static bool HasBlankAtEnd(string text) => text.Length > 0 && (IsBlank(text[0]) || IsBlank(text[^1]));

    public override ScalarNode Read(ReadContext context, int entryStart, int afterSeparator)
    {
        SourceText source = context.Source;
        int firstEnd = Math.Max(afterSeparator, source.SkipSpacesBack(source.LineEnd(afterSeparator)));
        string first = Trimmed(source, afterSeparator, firstEnd);
        (string text, int end) = IndentedLines.Read(source, entryStart, first, firstEnd);

        // Python also drops blanks such as the no-break space.
        text = string.Join('\n', text.Split('\n', StringSplitOptions.TrimEntries));
        return Value(context, text, entryStart, afterSeparator, end);
    }

    // A value that starts below its key is shown without the line break that Python puts in front of it.
    public override string AsReadBack(string text) => text.TrimStart('\n');

    public override string Spell(NewIniValue value)
    {
        string[] lines = value.Text.Split('\n');
        if (value.Text.Contains('\r', StringComparison.Ordinal))
        {
            throw value.Refuse("has a carriage return");
        }

        if (value.Text.EndsWith('\n'))
        {
            throw value.Refuse("ends with a line break");
        }

        if (Array.Exists(lines, HasBlankAtEnd))
        {
            throw value.Refuse(lines.Length > 1 ? "has blanks at the ends of a line" : "has blanks at its ends");
        }

        if (lines.Skip(1).Any(StartsLikeComment))
        {
            throw value.Refuse("has a later line that starts like a comment");
        }

        IndentedValue old = new(value.Old, value.LineBreak);
        if (lines.Length == 1 && !old.HasLine(lines[0]))
        {
            return value.Text;
        }

        // A value that started below its key stays there.
        bool canStandBelow = lines[0].Length > 0 && !StartsLikeComment(lines[0]);
        return old.Respell(canStandBelow ? [.. old.LeadingEmptyLines, .. lines] : lines);
    }

    private static bool StartsLikeComment(string line) => line is ['#' or ';', ..];

    // Python also counts the four separators from U+001C on.
    private static bool IsBlank(char character) => char.IsWhiteSpace(character) || character is >= '\x1C' and <= '\x1F';
}
