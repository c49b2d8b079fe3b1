namespace DataSelect.Formats;

/// <summary>Moves the entries of one table between its own lines and its sections, with their comments.</summary>
/// <param name="context">The text.</param>
/// <param name="sections">Its sections.</param>
/// <param name="lines">Its comments.</param>
/// <param name="table">The root, or a table that has or could have a header.</param>
/// <param name="name">Its dotted name.</param>
internal sealed class TomlTableMoves(
    EditContext context, TomlSections sections, TomlLines lines, Node table, string name)
{
    private readonly SourceText _source = context.Source;
    private readonly List<string> _newLines = [];
    private readonly List<string> _newSections = [];
    private readonly HashSet<Node> _gonePairs = [];

    // The first section that has become a line.
    private Node? _firstGone;

    private string NewLine => _source.NewLine;

    private string Indent => field ??= IndentOfPairs();

    /// <summary>Puts a pair in the place of a table, or an array of tables, that is not inline.</summary>
    public void ToLine(Node value, string pair)
    {
        List<Node> headers = TomlSections.Of(value);
        List<Node> dottedPairs = [.. TomlTableStyler.LinesOf(value)];
        IEnumerable<Node> pairsBelow = headers.SelectMany(PairsOf);
        List<Node> parts = [.. headers.Concat(dottedPairs).Concat(pairsBelow).OrderBy(part => part.Span.EntryStart)];
        lines.RefuseCommentsAmong(value, parts);

        Node first = parts[0];
        sections.Remove(value);
        if (first.Form == TomlForm.Value)
        {
            context.Replace(first.Span.EntryStart, first.Span.End, pair);
            dottedPairs.Where(other => other != first).ToList().ForEach(DeletePair);
            return;
        }

        dottedPairs.ForEach(DeletePair);
        DeleteCommentsAbove(first);
        _newLines.Add(lines.CommentsAbove(first) + Indent + pair + lines.CommentBeside(first) + NewLine);
        _firstGone ??= first;
    }

    /// <summary>Puts sections in the place of a pair.</summary>
    /// <param name="pair">Its value.</param>
    /// <param name="texts">The lines of each section, with the header first.</param>
    public void ToSections(Node pair, List<List<string>> texts)
    {
        lines.RefuseCommentsIn(pair);
        texts[0][0] = lines.CommentsAbove(pair) + texts[0][0] + lines.CommentBeside(pair);
        _newSections.AddRange(texts.Select(section => string.Join(NewLine, section) + NewLine));
        DeletePair(pair);
    }

    public void Apply()
    {
        if (_newLines.Count == 0 && _newSections.Count == 0)
        {
            return;
        }

        if (table.Form == TomlForm.Implicit)
        {
            WriteUnderNewHeader();
            return;
        }

        List<Node> pairs = [.. PairsOf(table)];
        int end = pairs.Count == 0 ? sections.BodyStart(table) : _source.NextLine(pairs.Max(pair => pair.Span.End));
        context.Insert(end, string.Concat(_newLines));

        bool followsText = table.Form == TomlForm.Header || _newLines.Count > 0 || pairs.Count > _gonePairs.Count;
        foreach (string section in _newSections)
        {
            context.Insert(end, (followsText && sections.IsSpaced ? NewLine : "") + section);
            followsText = true;
        }
    }

    private static IEnumerable<Node> PairsOf(Node section) =>
        section.Children.ToArray().SelectMany(TomlTableStyler.LinesOf);

    private string IndentOfPairs() =>
        PairsOf(table).FirstOrDefault() is { } pair ? _source.IndentAt(pair.Span.EntryStart) : "";

    private void WriteUnderNewHeader()
    {
        int start = lines.HeadStart(_firstGone!);
        int below = _source.NextLine(_firstGone!.Span.End);
        bool losesBlankLine = _source.FollowsBlankLine(start) && _source.IsBlankLine(below);
        context.Insert(start, (losesBlankLine ? NewLine : "") + $"[{name}]{NewLine}" + string.Concat(_newLines));
    }

    private void DeletePair(Node pair)
    {
        _gonePairs.Add(pair);
        context.Delete(lines.HeadStart(pair), _source.NextLine(pair.Span.End));
    }

    // With them goes the blank line that would be left over.
    private void DeleteCommentsAbove(Node header) =>
        new SectionSpacing(context, CommentStyle.Hash).Remove(lines.HeadStart(header), header.Span.End);
}
