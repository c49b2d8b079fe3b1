namespace DataSelect.Formats;

/// <summary>Puts aliases in the place of values.</summary>
internal sealed class YamlAliasSplicer(YamlEntries entries)
{
    private readonly EditContext _context = entries.Context;
    private readonly SourceText _source = entries.Source;

    public void Apply(IReadOnlyDictionary<Node, string> names)
    {
        YamlRanges replaced = new(names.Keys, entries);
        Dictionary<int, YamlAnchorName> anchors = YamlAnchorName.AllIn(entries.Layout).ToDictionary(each => each.Start);
        foreach (YamlAliasUse alias in entries.Layout.Aliases)
        {
            if (replaced.Contains(alias.AnchorOffset) && !replaced.Contains(alias.Offset))
            {
                throw anchors[alias.AnchorOffset].StillUsedAt(alias.Offset);
            }
        }

        YamlAnchorIndex index = new(anchors.Values.Where(anchor => !replaced.Contains(anchor.Start)), _context.Root);
        foreach (Node node in replaced.Outermost)
        {
            RequireAnchor(node, names[node], index);
            Replace(node, "*" + names[node]);
        }
    }

    private void RequireAnchor(Node node, string name, YamlAnchorIndex index)
    {
        YamlAnchorName? anchor = index.Before(node.Span.Start, name);
        if (anchor is not null && anchor.Node.Span.End < node.Span.End)
        {
            return;
        }

        string reason = $"no anchor &{name} stands before it in its document";
        if (anchor is not null)
        {
            reason = "it stands inside that anchor, and so would never end";
        }
        else if (index.After(node.Span.Start, name) is { } later)
        {
            reason = $"the anchor must come first, and stands on line {_source.Locate(later.Start).Line}";
        }

        throw _context.Writing.CannotHold(node, $"cannot be the alias *{name}: {reason}");
    }

    private void Replace(Node node, string alias)
    {
        if (node.Is(YamlStyle.NoColon))
        {
            throw _context.Writing.CannotHold(node, $"is a key without a colon, so {alias} has no place");
        }

        int head = entries.PropertiesOf(node).IndicatorEnd;
        int end = node.Span.End;
        if (!_source.SpansLines(head, end))
        {
            int start = Math.Min(_source.SkipSpaces(head), end);
            bool touchesIndicator = start == head && _source[head - 1] is ':' or '-';
            _context.Replace(start, end, touchesIndicator ? " " + alias : alias);
            return;
        }

        entries.RefuseTemplateIn(node);
        string space = _source[head - 1] is ':' or '-' ? " " : "";
        _context.Replace(head, node.Is(YamlStyle.Block) ? _source.LineEnd(end) : end, space + alias);
        _context.Insert(_source.LineEnd(end), FirstLineComment(node));
    }

    // That of a value which takes several lines. The comments inside the value go with it.
    private string FirstLineComment(Node node)
    {
        int headEnd = entries.PropertiesOf(node).End;
        if (_source.SpansLines(headEnd, node.Span.Start))
        {
            return entries.CommentAfter(headEnd);
        }

        int place = YamlText.CommentPlace(node);
        bool isReplaced = place >= 0 && (place < node.Span.End || node.Is(YamlStyle.Block));
        return isReplaced ? entries.CommentAfter(place) : "";
    }
}
