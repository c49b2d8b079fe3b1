using System.Text;

namespace DataSelect.Formats;

/// <summary>
/// Values as systemd has them: the rest of the line, quotes and all. A backslash at its very end stands for a blank,
/// and joins on the next line that is no comment.
/// </summary>
internal sealed class SystemdValues : IniValues
{
    public override ScalarNode Read(ReadContext context, int entryStart, int afterSeparator)
    {
        SourceText source = context.Source;
        StringBuilder text = new();
        int start = afterSeparator;
        int lineEnd = source.LineEnd(start);
        while (NextPiece(source, lineEnd) is int next)
        {
            text.Append(source.Slice(start, lineEnd - 1)).Append(' ');
            start = next;
            lineEnd = source.LineEnd(start);
        }

        int textEnd = IsContinued(source, lineEnd) ? lineEnd - 1 : lineEnd;
        text.Append(source.Slice(start, textEnd));
        string value = text.ToString().Trim(' ', '\t');
        return Value(context, value, entryStart, afterSeparator, source.SkipSpacesBack(lineEnd));
    }

    public override string Spell(NewIniValue value)
    {
        value.RequireTrimmedLine();
        if (value.Key == "Environment" && HasWordOutsideAssignment(value.Text))
        {
            value.Context.Warn(value.Node, "systemd parts Environment at blanks; put quotes around NAME=a b");
        }

        string spelled = WithBreaksOf(value.Old, value.Text);
        if (!IsContinued(new SourceText(value.Text), Encoding.UTF8.GetByteCount(value.Text)))
        {
            return spelled;
        }

        value.Context.Warn(
            value.Node,
            "a blank follows the backslash that ends this value; without that, systemd would join the next line on");
        return spelled + " ";
    }

    private static bool HasWordOutsideAssignment(string text)
    {
        string[] words = text.Split([' ', '\t'], StringSplitOptions.RemoveEmptyEntries);
        bool hasQuoting = text.AsSpan().ContainsAny('"', '\'', '\\');
        return !hasQuoting && words.Skip(1).Any(word => !word.Contains('=', StringComparison.Ordinal));
    }

    // Two backslashes are an escaped one, and continue nothing.
    private static bool IsContinued(SourceText source, int lineEnd)
    {
        int start = lineEnd;
        while (source[start - 1] == '\\')
        {
            start--;
        }

        return int.IsOddInteger(lineEnd - start);
    }

    /// <summary>The start of the line that goes on with this one, or null. A blank line ends the value.</summary>
    private static int? NextPiece(SourceText source, int lineEnd)
    {
        if (!IsContinued(source, lineEnd))
        {
            return null;
        }

        int line = source.NextLine(lineEnd);
        while (IniFormat.CommentStyle.IsCommentLine(source, line))
        {
            line = source.NextLine(line);
        }

        return source.IsBlankLine(line) ? null : line;
    }

    // A break reads as a run of blanks. Where the new text still has that run, the break stays, comments and all.
    private static string WithBreaksOf(Node? old, string text)
    {
        StringBuilder spelled = new();
        int done = 0;
        foreach (WrittenBreak written in BreaksOf(old))
        {
            int at = written.FindIn(text, done);
            if (at < 0)
            {
                break;
            }

            spelled.Append(text, done, at - done).Append(written.Text);
            done = at + written.Blanks.Length;
        }

        return spelled.Append(text, done, text.Length - done).ToString();
    }

    private static IEnumerable<WrittenBreak> BreaksOf(Node? value)
    {
        if (value?.Span is not { Source: { } source } span)
        {
            yield break;
        }

        int lineEnd = source.LineEnd(span.Start);
        while (lineEnd < span.End && NextPiece(source, lineEnd) is int next)
        {
            int backslash = lineEnd - 1;
            int start = source.SkipSpacesBack(backslash);
            int end = source.SkipSpaces(next);
            lineEnd = source.LineEnd(next);

            // A break before the first word leaves no blanks in the value.
            if (start > span.Start)
            {
                string blanks = $"{source.Slice(start, backslash)} {source.Slice(next, end)}";
                string nextWord = source.Slice(end, lineEnd).Split(' ', '\t', '\\')[0];
                yield return new WrittenBreak(source.Slice(start, end), blanks, nextWord);
            }
        }
    }

    /// <summary>A backslash and the line end, as written and as read, and the word that follows them.</summary>
    private sealed record WrittenBreak(string Text, string Blanks, string NextWord)
    {
        /// <summary>Where this break fits into a text, or -1.</summary>
        public int FindIn(string text, int start)
        {
            // One blank stands between any two words, so only the next word tells the place.
            string wanted = Blanks.Length == 1 ? Blanks + NextWord : Blanks;
            int at = text.IndexOf(wanted, start, StringComparison.Ordinal);

            // A line that starts like a comment would be skipped.
            bool startsComment = at >= 0 && text.AsSpan(at).TrimStart(" \t")[0] is '#' or ';';
            return startsComment ? -1 : at;
        }
    }
}
