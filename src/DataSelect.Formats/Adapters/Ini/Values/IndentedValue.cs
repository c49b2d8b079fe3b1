using System.Text;

namespace DataSelect.Formats;

/// <summary>
/// The layout of a value on indented lines, which a new value takes over. A line that stays keeps its indentation and
/// the comments above it, and no comment among the lines is lost.
/// </summary>
internal sealed class IndentedValue
{
    private const string UsualIndent = "    ";
    private const int NoLine = -1;

    private readonly List<Line> _lines = [];
    private readonly string _newLine;
    private readonly string _indent;

    /// <param name="old">The written value, or null when there is none.</param>
    /// <param name="lineBreak">How the line of the key ends and is indented.</param>
    public IndentedValue(Node? old, LineBreak lineBreak)
    {
        _newLine = lineBreak.NewLine;
        _indent = lineBreak.Indent + UsualIndent;
        if (old?.Span is { Source: { } source } span && source.SpansLines(span.Start, span.End))
        {
            _indent = source.IndentAt(span.End);
            ReadLines(source, span);
        }
    }

    /// <summary>The empty lines before the first text, of which the first is the key's own.</summary>
    public string[] LeadingEmptyLines => [.. _lines.Select(line => line.Text).TakeWhile(text => text.Length == 0)];

    public bool HasLine(string text) => text.Length > 0 && _lines.Exists(line => line.Text == text);

    /// <summary>Spells new lines, of which the first stands beside the key and may be empty.</summary>
    public string Respell(string[] lines)
    {
        int[] oldIndexes = Match(lines);
        string[] comments = CommentsAbove(oldIndexes);
        StringBuilder text = new(lines[0]);

        // No comment can stand above the first line, so those go below it.
        text.Append(comments[0]);
        for (int i = 1; i < lines.Length; i++)
        {
            text.Append(comments[i]).Append(_newLine);
            if (lines[i].Length > 0)
            {
                text.Append(IndentOf(oldIndexes[i])).Append(lines[i]);
            }
        }

        return text.Append(comments[^1]).ToString();
    }

    private string IndentOf(int oldIndex)
    {
        bool hadOwnLine = oldIndex > 0 && _lines[oldIndex].Text.Length > 0;
        return hadOwnLine ? _lines[oldIndex].Indent : _indent;
    }

    private void ReadLines(SourceText source, SourceSpan span)
    {
        // What plain INI has beside the key may be a comment, and that is no line of the value.
        string first = source.Slice(span.Start, source.LineEnd(span.Start)).Trim(' ', '\t');
        _lines.Add(new Line(first, Indent: "", Comments: ""));

        StringBuilder comments = new();
        for (int start = source.NextLine(span.Start); start < span.End; start = source.NextLine(start))
        {
            string written = source.Slice(start, source.LineEnd(start));
            if (IniFormat.CommentStyle.IsCommentLine(source, start))
            {
                comments.Append(_newLine).Append(written);
                continue;
            }

            _lines.Add(new Line(written.Trim(' ', '\t'), source.IndentAt(start), comments.ToString()));
            comments.Clear();
        }
    }

    // For each new line, the old one with the same text, or else the one that it stands in place of.
    private int[] Match(string[] lines)
    {
        Dictionary<string, Queue<int>> byText = Enumerable.Range(0, _lines.Count)
            .GroupBy(index => _lines[index].Text)
            .ToDictionary(same => same.Key, same => new Queue<int>(same));
        int[] oldIndexes = new int[lines.Length];
        for (int i = 0; i < lines.Length; i++)
        {
            Queue<int>? same = byText.GetValueOrDefault(lines[i]);
            oldIndexes[i] = same is { Count: > 0 } ? same.Dequeue() : NoLine;
        }

        HashSet<int> taken = [.. oldIndexes];
        for (int i = 1; i < lines.Length; i++)
        {
            int inPlace = Math.Max(0, oldIndexes[i - 1]) + 1;
            if (oldIndexes[i] == NoLine && inPlace < _lines.Count && taken.Add(inPlace))
            {
                oldIndexes[i] = inPlace;
            }
        }

        return oldIndexes;
    }

    // The comments above each new line, and then those below the last. A line that goes leaves its own to the next.
    private string[] CommentsAbove(int[] oldIndexes)
    {
        Dictionary<int, int> newIndexes = [];
        for (int i = 0; i < oldIndexes.Length; i++)
        {
            newIndexes[oldIndexes[i]] = i;
        }

        string[] comments = [.. Enumerable.Repeat("", oldIndexes.Length + 1)];
        StringBuilder pending = new();
        for (int oldIndex = 0; oldIndex < _lines.Count; oldIndex++)
        {
            pending.Append(_lines[oldIndex].Comments);
            if (newIndexes.TryGetValue(oldIndex, out int newIndex))
            {
                comments[newIndex] = pending.ToString();
                pending.Clear();
            }
        }

        comments[^1] = pending.ToString();
        return comments;
    }

    /// <summary>A written line. Each of the comments above it starts with a line end.</summary>
    private sealed record Line(string Text, string Indent, string Comments);
}
