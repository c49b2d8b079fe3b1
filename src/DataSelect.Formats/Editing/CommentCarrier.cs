using System.Text;

namespace DataSelect.Formats;

/// <summary>
/// The comments of entries that keep their keys but are written elsewhere, because they turn into sections or back.
/// </summary>
internal sealed class CommentCarrier(SourceText source, CommentStyle comments)
{
    private readonly Dictionary<string, (string[] Above, string OnLine)> _byKey = [];

    /// <summary>Takes the comments above an entry and on its line, and returns where they start.</summary>
    /// <param name="key">The key that the entry will have.</param>
    /// <param name="entryStart">Where the written entry starts.</param>
    /// <param name="commentPlace">What the comment on its line follows, or -1 when that is not to be taken.</param>
    public int Take(string key, int entryStart, int commentPlace)
    {
        int start = FileComment.OwnHeadStart(source, comments, entryStart);
        int entryLine = source.LineStart(entryStart);
        List<string> above = [];
        for (int line = start; line < entryLine; line = source.NextLine(line))
        {
            above.Add(source.Slice(source.SkipSpaces(line), source.LineEnd(line)));
        }

        string onLine = commentPlace < 0 ? "" : source.Slice(commentPlace, source.LineEnd(commentPlace));
        _byKey[key] = ([.. above], onLine.TrimEnd());
        return start;
    }

    /// <summary>Like <see cref="Around"/>, for a text whose first line is still to be indented.</summary>
    public string AroundUnindented(string key, string text, string indent) =>
        _byKey.ContainsKey(key) ? Around(key, indent + text, indent)[indent.Length..] : text;

    /// <summary>The text of a new entry, with the comments that were taken for its key.</summary>
    /// <param name="key">The key of the entry.</param>
    /// <param name="text">Its lines, of which the first is indented like the others.</param>
    /// <param name="indent">That indentation.</param>
    public string Around(string key, string text, string indent)
    {
        if (!_byKey.TryGetValue(key, out (string[] Above, string OnLine) taken))
        {
            return text;
        }

        StringBuilder result = new();
        foreach (string comment in taken.Above)
        {
            result.Append(indent).Append(comment).Append(source.NewLine);
        }

        if (taken.OnLine.Length == 0)
        {
            return result.Append(text).ToString();
        }

        int firstLineEnd = text.AsSpan().IndexOfAny('\r', '\n');
        if (firstLineEnd < 0)
        {
            return result.Append(text).Append(taken.OnLine).ToString();
        }

        bool startsWithHeader = text.AsSpan(0, firstLineEnd).TrimStart() is ['[', .., ']'];
        if (startsWithHeader)
        {
            return result.Append(text.Insert(firstLineEnd, taken.OnLine)).ToString();
        }

        // The first line of a value that has several may end inside a string.
        return result.Append(indent).Append(taken.OnLine.TrimStart()).Append(source.NewLine).Append(text).ToString();
    }
}
