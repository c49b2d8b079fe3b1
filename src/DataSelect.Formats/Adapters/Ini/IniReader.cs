using Entry = System.Collections.Generic.KeyValuePair<string, DataSelect.Node>;

namespace DataSelect.Formats;

/// <summary>
/// Reads an INI file. A key that repeats is its last value, and a section that repeats is one map. Both have all that
/// is written in <see cref="Node.Repeats"/>.
/// </summary>
/// <remarks>A section's span starts after its header, and ends with its last entry.</remarks>
internal sealed class IniReader(ReadContext context, IniRules rules)
{
    private const int SectionDepth = 2;

    private readonly SourceText _source = context.Source;
    private readonly OrderedDictionary<string, List<Part>> _sections = new(rules.SectionComparer);
    private readonly List<Entry> _directives = [];
    private int _at;

    public MapNode Read()
    {
        List<Entry> topEntries = [];
        ReadEntries(0, topEntries);
        while (_at < _source.Length)
        {
            ReadSectionPart();
        }

        List<Entry> sections = [.. _sections.Select(section => new Entry(section.Key, BuildSection(section)))];
        IEnumerable<Entry> directives = Fold(_directives, reportsOverridden: false);
        PushAll(Fold(topEntries, reportsOverridden: true));
        PushAll(sections.Concat(directives).OrderBy(entry => entry.Value.Span.EntryStart));
        return WithComparer(RootMap.Pop(context), rules.SectionComparer);
    }

    private void ReadSectionPart()
    {
        int start = _at;
        int headerEnd = rules.HeaderEnd(_source, start);
        if (headerEnd < 0)
        {
            throw context.Error(IniText.ContentEnd(_source, start), "expected ] at the end of the section's name");
        }

        context.CheckDepth(SectionDepth, start);
        string name = rules.Values.ReadSection(_source.Slice(start + 1, headerEnd - 1).Trim(' ', '\t'));
        List<Entry> entries = [];
        int end = ReadEntries(headerEnd, entries);
        _sections.TryAdd(name, []);
        _sections[name].Add(new Part(context.Span(start, headerEnd, end), entries));
    }

    /// <summary>Adds the entries up to the next header, and returns where the last of them ends.</summary>
    private int ReadEntries(int start, List<Entry> entries)
    {
        int end = start;
        _at = IniFormat.CommentStyle.SkipTrivia(_source, end);
        while (_at < _source.Length && _source[_at] != '[')
        {
            Entry entry = ReadEntry();
            _at = IniFormat.CommentStyle.SkipTrivia(_source, entry.Value.Span.End);
            if (rules.IsDirective(entry.Key))
            {
                _directives.Add(entry);
                continue;
            }

            entries.Add(entry);
            end = entry.Value.Span.End;
        }

        return end;
    }

    private Entry ReadEntry()
    {
        (int keyEnd, int separator) = rules.SplitEntry(_source, _at);
        if (keyEnd == _at)
        {
            throw context.Error(_at, "expected a key before the separator");
        }

        string key = rules.Values.ReadKey(context.Key(_source.Utf8[_at..keyEnd]));
        if (separator >= 0)
        {
            return new Entry(key, rules.Values.Read(context, _at, separator + 1));
        }

        // A key alone has the empty string.
        SourceSpan nothing = context.Span(_at, keyEnd, keyEnd);
        ScalarNode empty = ScalarNode.FromSource(NodeKind.String, nothing, hints: NodeHints.Repeatable);
        if (rules.BareKeyIsTrue)
        {
            context.WarnIfConverted(empty, $"{key} alone means true to {rules.Reader}, but is written as empty text");
        }

        return new Entry(key, empty);
    }

    private Node BuildSection(KeyValuePair<string, List<Part>> section)
    {
        (string name, List<Part> parts) = section;
        if (parts is [Part only])
        {
            return BuildMap(only.Span, only.Entries, reportsOverridden: true);
        }

        // An edit through one view of the parts shows in the other only when the text is read again.
        context.HasAliases = true;

        bool standsApart = rules.StandsApart(name);
        Node[] repeats = [.. parts.Select(part => BuildMap(part.Span, part.Entries, reportsOverridden: standsApart))];
        List<Entry> allEntries = [.. parts.SelectMany(part => part.Entries)];
        MapNode merged = BuildMap(parts[0].Span, allEntries, reportsOverridden: !standsApart);
        return context.WithRepeats(merged, repeats, addUp: standsApart);
    }

    private MapNode BuildMap(SourceSpan span, List<Entry> entries, bool reportsOverridden)
    {
        int mark = context.Mark;
        PushAll(Fold(entries, reportsOverridden));
        return WithComparer(context.PopMap(mark, span, NodeHints.Repeatable), rules.KeyComparer);
    }

    /// <summary>Gives the last value of each repeated key all the others.</summary>
    /// <param name="entries">The entries as they are written.</param>
    /// <param name="reportsOverridden">
    /// Whether the values that a later one overrides stay in, so that the context warns of them.
    /// </param>
    private IEnumerable<Entry> Fold(List<Entry> entries, bool reportsOverridden)
    {
        // Where repeats are not allowed, a file with both "Name" and "name" is for a reader that tells them apart.
        IEqualityComparer<string>? comparer = rules.AllowsRepeats ? rules.KeyComparer : null;
        foreach (IGrouping<string, Node> same in entries.GroupBy(entry => entry.Key, entry => entry.Value, comparer))
        {
            Node[] repeats = [.. same];
            if (repeats is [Node only])
            {
                yield return new Entry(same.Key, only);
                continue;
            }

            bool addsUp = rules.AddsUp(same.Key);
            Node[] overridden = reportsOverridden && !addsUp ? repeats[..^1] : [];
            foreach (Node value in overridden)
            {
                yield return new Entry(same.Key, value);
            }

            yield return new Entry(same.Key, context.WithRepeats(repeats[^1], repeats, addsUp));
        }
    }

    private MapNode WithComparer(MapNode map, IEqualityComparer<string>? comparer) =>
        comparer is null ? map : context.WithKeyComparer(map, comparer);

    private void PushAll(IEnumerable<Entry> entries)
    {
        foreach ((string key, Node value) in entries)
        {
            context.Push(key, value);
        }
    }

    /// <summary>One header and the entries below it.</summary>
    private sealed record Part(SourceSpan Span, List<Entry> Entries);
}
