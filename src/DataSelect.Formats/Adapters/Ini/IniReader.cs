namespace DataSelect.Formats;

/// <summary>One occurrence of a section, from its header to the end of its last entry.</summary>
internal readonly record struct IniPart(int Start, int HeaderEnd, int End);

/// <summary>Reads an INI file. A section's span starts after its first header, and the layout has the parts of each by name.</summary>
internal sealed class IniReader(ReadContext context)
{
    private readonly SourceText _source = context.Source;
    private readonly OrderedDictionary<string, List<KeyValuePair<string, Node>>> _sections = [];
    private readonly Dictionary<string, List<IniPart>> _parts = [];
    private readonly bool _isGit = GitValues.AreIn(context.Source);
    private int _at;

    public MapNode Read()
    {
        ReadEntries(_at).Entries.ForEach(entry => context.Push(entry.Key, entry.Value));
        while (_at < _source.Length)
        {
            (int start, int headerEnd) = (_at, IniText.HeaderEnd(_source, _at));
            string name = headerEnd < 0 ? throw context.Error(IniText.ContentEnd(_source, start), "expected ] at the end of the section's name") : _source.Slice(start + 1, headerEnd - 1).Trim(' ', '\t');
            (List<KeyValuePair<string, Node>> entries, int end) = ReadEntries(headerEnd);
            _sections.TryAdd(name, []);
            _parts.TryAdd(name, []);
            _sections[name].AddRange(entries);
            _parts[name].Add(new IniPart(start, headerEnd, end));
        }

        foreach ((string name, List<KeyValuePair<string, Node>> entries) in _sections)
        {
            (int mark, IniPart first) = (context.Mark, _parts[name][0]);
            context.CheckDepth(2, first.Start);
            entries.ForEach(entry => context.Push(entry.Key, entry.Value));
            context.Push(name, context.PopMap(mark, context.Span(first.Start, first.HeaderEnd, first.End)));
        }

        context.Layout = _parts;
        return context.PopMap(0, context.Span(0, 0, context.Mark == 0 ? 0 : _source.Length));
    }

    private (List<KeyValuePair<string, Node>> Entries, int End) ReadEntries(int end)
    {
        List<KeyValuePair<string, Node>> entries = [];
        while ((_at = IniFormat.CommentStyle.SkipTrivia(_source, end)) < _source.Length && _source[_at] != '[')
        {
            (int keyEnd, int separator) = IniText.SplitEntry(_source, _at);
            ScalarNode value = keyEnd == _at ? throw context.Error(_at, "expected a key before the separator")
                : separator < 0 ? ScalarNode.FromSource(NodeKind.String, context.Span(_at, keyEnd, keyEnd))
                : _isGit ? GitValues.Read(context, _at, separator + 1)
                : ReadValue(separator + 1);
            entries.Add(new(context.Key(_source.Utf8[_at..keyEnd]), value));
            end = value.Span.End;
        }

        return (entries, end);
    }

    private ScalarNode ReadValue(int afterSeparator)
    {
        int start = _source.SkipSpaces(afterSeparator);
        if (IniText.QuotedEnd(_source, start) is >= 0 and int close)
        {
            // Backslashes are escapes only beside an escaped quote, so that Windows paths stay as they are.
            string inside = _source.Slice(start + 1, close - 1);
            return ScalarNode.Create(NodeKind.String, inside.Contains(_source[start], StringComparison.Ordinal) ? Unescape(inside) : inside, context.Span(_at, start, close));
        }

        int end = IniText.ContentEnd(_source, afterSeparator);
        start = Math.Min(start, end);
        List<string> lines = end > start ? [_source.Slice(start, end)] : [];
        for (bool mustLookOdd = end > start, isFirst = true; NextContinuation(end, mustLookOdd, isFirst) is >= 0 and int next; mustLookOdd = isFirst = false)
        {
            lines.AddRange(lines.Count == 0 ? [] : BlankLines(end, next));

            // These lines have no comments, since the requirements of setup.cfg hold " ; ".
            lines.Add(_source.Slice(next, end = _source.SkipSpacesBack(_source.LineEnd(next))));
        }

        return ScalarNode.Create(NodeKind.String, string.Join('\n', lines), context.Span(_at, start, end));
    }

    // As in Python, a line that is indented further than the key continues its value, unless it is plainly an entry or a header.
    private int NextContinuation(int end, bool mustLookOdd, bool isFirst) =>
        IniFormat.CommentStyle.SkipTrivia(_source, end) is int next && next < _source.Length && _source.Column(next) > _source.Column(_at)
        && !(isFirst && IniText.HeaderEnd(_source, next) >= 0) && !(mustLookOdd && IniText.IsAssignment(_source, next)) ? next : -1;

    private IEnumerable<string> BlankLines(int end, int next)
    {
        for (int line = _source.NextLine(end); line < _source.LineStart(next); line = _source.NextLine(line))
        {
            if (_source.IsBlankLine(line))
            {
                yield return "";
            }
        }
    }

    private static string Unescape(string text) => string.Join('\\', text.Split(@"\\").Select(piece => piece.Replace("\\\"", "\"", StringComparison.Ordinal)));
}
