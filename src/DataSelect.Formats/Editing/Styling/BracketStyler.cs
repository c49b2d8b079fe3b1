namespace DataSelect.Formats;

/// <summary>Gives collections in brackets their styles: flow is one line, and plain an entry a line.</summary>
internal sealed class BracketStyler(
    EditContext context, BracketRules rules, IReadOnlyDictionary<Node, ValueStyle> styles)
{
    private readonly SourceText _source = context.Source;

    public BracketJoiner Joiner { get; } = new(context, rules);

    public static ValueStyle StyleOf(Node collection)
    {
        SourceSpan span = collection.Span;
        bool isOneLine = span.End > span.Start && !span.Source!.SpansLines(span.Start, span.End);
        return isOneLine ? ValueStyle.Flow : ValueStyle.Plain;
    }

    /// <summary>Restyles a value and all below it.</summary>
    /// <param name="value">A value that is written in one piece.</param>
    /// <param name="indent">The indentation of its line, if that is new. The caller then places its comment.</param>
    public void Apply(Node value, string? indent = null)
    {
        if (value is ScalarNode)
        {
            return;
        }

        Limits.EnsureStack();
        ValueStyle? style = styles.TryGetValue(value, out ValueStyle asked) ? asked : null;
        bool isOneLine = StyleOf(value) == ValueStyle.Flow;
        if (style == ValueStyle.Flow)
        {
            if (!isOneLine)
            {
                Joiner.Join(value);
            }
        }
        else if (style == ValueStyle.Plain && isOneLine && !value.Children.IsEmpty && rules.CanSpread(value))
        {
            Spread(value, indent ?? _source.IndentAt(value.Span.Start), movesComment: indent is null);
        }
        else
        {
            rules.EntriesOf(value, context).ForEach(entry => Apply(entry, indent));
        }
    }

    private void Spread(Node collection, string indent, bool movesComment)
    {
        SourceSpan span = collection.Span;
        string newLine = _source.NewLineAt(span.Start);
        string inner = indent + rules.Step;
        bool hasBareLines = collection is MapNode && rules.HasBareMapLines;
        List<Node> entries = rules.EntriesOf(collection, context);

        int start = span.Start + 1;
        string before = movesComment ? TakeLineComment(collection) : "";
        foreach (Node entry in entries)
        {
            ReplaceGap(start, entry.Span.EntryStart, before, newLine + inner);
            if (_source[entry.Span.Start - 1] == ':')
            {
                context.Insert(entry.Span.Start, " ");
            }

            Apply(entry, inner);
            start = entry.Span.End;
            before = hasBareLines ? "" : ",";
        }

        ReplaceGap(start, span.End - 1, rules.HasFinalComma ? before : "", newLine + indent);
        if (hasBareLines)
        {
            LineUpSigns(entries);
        }
    }

    // The comments in a gap stay on the line before it.
    private void ReplaceGap(int start, int end, string before, string lineBreak)
    {
        string comments = "";
        int at = start;
        while (at < end)
        {
            int commentEnd = rules.Comments.SkipComment(_source, at);
            if (commentEnd > at)
            {
                comments += " " + _source.Slice(at, commentEnd);
            }

            at = Math.Max(commentEnd, at + 1);
        }

        context.Replace(start, end, before + comments + lineBreak);
    }

    // The comment of a collection on several lines follows its opening bracket.
    private string TakeLineComment(Node collection)
    {
        int end = collection.Span.End;
        if (_source[end] == ',')
        {
            end++;
        }

        if (!_source.StartsLine(collection.Span.EntryStart) || !rules.Comments.EndsLine(_source, end))
        {
            return "";
        }

        int lineEnd = rules.Comments.SkipLineTrivia(_source, end);
        string comment = _source.Slice(end, lineEnd).TrimEnd();
        if (comment.Length > 0)
        {
            context.Delete(end, lineEnd);
        }

        return comment;
    }

    // An entry that takes several lines stands apart from the groups above and below it.
    private void LineUpSigns(List<Node> entries)
    {
        List<Node> group = [];
        foreach (Node entry in entries)
        {
            if (entry.Children.IsEmpty || styles.GetValueOrDefault(entry, ValueStyle.Flow) == ValueStyle.Flow)
            {
                group.Add(entry);
                continue;
            }

            LineUp(group);
            group.Clear();
        }

        LineUp(group);
    }

    private void LineUp(List<Node> group)
    {
        int SignOf(Node entry) => _source.SkipSpacesBack(entry.Span.Start) - 1;
        int WidthOf(Node entry) => _source.Slice(entry.Span.EntryStart, SignOf(entry)).Length;

        group.RemoveAll(entry => _source[SignOf(entry)] != '=');
        int widest = group.Select(WidthOf).DefaultIfEmpty().Max();
        group.ForEach(entry => context.Insert(SignOf(entry), new string(' ', widest - WidthOf(entry))));
    }
}
