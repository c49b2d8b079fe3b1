namespace DataSelect.Formats;

/// <summary>Reads an INI file. A section whose header repeats is one map.</summary>
/// <remarks>A section's span starts after its first header, and the layout has the parts of each by name.</remarks>
internal sealed class IniReader(ReadContext context)
{
    private const int SectionDepth = 2;

    private readonly SourceText _source = context.Source;
    private readonly OrderedDictionary<string, List<KeyValuePair<string, Node>>> _sections = [];
    private readonly Dictionary<string, List<IniPart>> _parts = [];
    private readonly bool _isGit = IniDialects.Of(context.Source) == IniDialect.Git;
    private int _at;

    public MapNode Read()
    {
        List<KeyValuePair<string, Node>> topEntries = [];
        ReadEntries(0, topEntries);
        PushAll(topEntries);

        while (_at < _source.Length)
        {
            ReadSectionPart();
        }

        foreach ((string name, List<KeyValuePair<string, Node>> entries) in _sections)
        {
            context.Push(name, BuildSection(_parts[name][0], entries));
        }

        context.Layout = _parts;
        return RootMap.Pop(context);
    }

    private void ReadSectionPart()
    {
        int start = _at;
        int headerEnd = IniText.HeaderEnd(_source, start);
        if (headerEnd < 0)
        {
            throw context.Error(IniText.ContentEnd(_source, start), "expected ] at the end of the section's name");
        }

        string name = _source.Slice(start + 1, headerEnd - 1).Trim(' ', '\t');
        _sections.TryAdd(name, []);
        _parts.TryAdd(name, []);

        int end = ReadEntries(headerEnd, _sections[name]);
        _parts[name].Add(new IniPart(start, headerEnd, end));
    }

    /// <summary>Adds the entries up to the next header, and returns where the last of them ends.</summary>
    private int ReadEntries(int start, List<KeyValuePair<string, Node>> entries)
    {
        int end = start;
        _at = IniFormat.CommentStyle.SkipTrivia(_source, end);
        while (_at < _source.Length && _source[_at] != '[')
        {
            (int keyEnd, int separator) = IniText.SplitEntry(_source, _at);
            if (keyEnd == _at)
            {
                throw context.Error(_at, "expected a key before the separator");
            }

            ScalarNode value = ReadValue(keyEnd, separator);
            entries.Add(new(context.Key(_source.Utf8[_at..keyEnd]), value));
            end = value.Span.End;
            _at = IniFormat.CommentStyle.SkipTrivia(_source, end);
        }

        return end;
    }

    private ScalarNode ReadValue(int keyEnd, int separator)
    {
        // A key alone has the empty string.
        if (separator < 0)
        {
            return ScalarNode.FromSource(NodeKind.String, context.Span(_at, keyEnd, keyEnd));
        }

        if (_isGit)
        {
            return GitValues.Read(context, _at, separator + 1);
        }

        return IniValues.Read(context, _at, separator + 1);
    }

    private MapNode BuildSection(IniPart first, List<KeyValuePair<string, Node>> entries)
    {
        context.CheckDepth(SectionDepth, first.Start);
        int mark = context.Mark;
        PushAll(entries);
        return context.PopMap(mark, context.Span(first.Start, first.HeaderEnd, first.End));
    }

    private void PushAll(List<KeyValuePair<string, Node>> entries)
    {
        foreach ((string key, Node value) in entries)
        {
            context.Push(key, value);
        }
    }
}
