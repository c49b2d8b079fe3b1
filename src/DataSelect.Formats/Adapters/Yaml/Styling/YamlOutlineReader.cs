namespace DataSelect.Formats;

/// <summary>Takes a collection apart, and gives each comment in it to an entry.</summary>
/// <param name="entries">The text.</param>
/// <param name="becomesBlock">Tells the collections that are to be blocks, if the one around them is.</param>
internal sealed class YamlOutlineReader(YamlEntries entries, Predicate<Node> becomesBlock)
{
    private readonly SourceText _source = entries.Source;

    // Comment lines that wait for the entry below them.
    private readonly List<string> _waiting = [];

    // The entry that a comment on the current line is about.
    private YamlOutline? _latest;
    private int _position;

    /// <summary>Reads from <paramref name="start"/>, past any anchor and tag, to the last line's end.</summary>
    public YamlOutline Read(Node collection, int start)
    {
        YamlOutline outline = new(key: null, collection) { IsFlow = !becomesBlock(collection) };
        _position = start;
        _latest = outline;
        ReadEntries(outline);
        ReadComments(_source.LineEnd(collection.Span.End));
        NoteComments(outline);
        return outline;
    }

    // The comment on an entry's last line is read after the entry, so this waits until all are known.
    private static void NoteComments(YamlOutline outline)
    {
        Limits.EnsureStack();
        outline.Entries.ForEach(NoteComments);
        outline.HoldsComments = outline.AtEnd.Count > 0
            || outline.Entries.Exists(entry => entry.HoldsComments || entry.Above.Count > 0 || entry.Beside.Length > 0);
    }

    private void ReadEntries(YamlOutline outline)
    {
        Limits.EnsureStack();
        Node collection = outline.Value;
        foreach ((string? key, Node value) in entries.WrittenIn(collection))
        {
            ReadComments(value.Span.EntryStart);
            outline.Entries.Add(ReadEntry(key, value, outline.IsFlow));
        }

        if (!collection.Is(YamlStyle.Block | YamlStyle.Pair))
        {
            ReadComments(collection.Span.End);
            MoveWaitingTo(outline.AtEnd);
            _latest = outline;
        }
    }

    private YamlOutline ReadEntry(string? key, Node value, bool inFlow)
    {
        YamlOutline entry = new(key is null ? null : entries.SpellKey(key, value, inFlow), value)
        {
            Properties = PropertiesOf(value),
            IsFlow = inFlow || !becomesBlock(value),
        };
        MoveWaitingTo(entry.Above);
        _latest = entry;
        _position = entries.PropertiesOf(value).IndicatorEnd;
        ReadComments(value.Span.Start);

        entry.Text = TextOf(entry, inFlow);
        if (entry.Text is null)
        {
            ReadEntries(entry);
            return entry;
        }

        MoveWaitingTo(entry.Above);
        if (value.IsBlockScalar)
        {
            ReadComments(_source.LineEnd(value.Span.Start));
        }

        _position = value.Span.End;
        return entry;
    }

    private string? TextOf(YamlOutline entry, bool inFlow)
    {
        Node value = entry.Value;
        SourceSpan span = value.Span;
        if (value.Hints.HasFlag(NodeHints.Alias))
        {
            return _source.Slice(span.Start, span.End);
        }

        if (value is ScalarNode scalar)
        {
            return entries.SpellScalar(scalar, inFlow);
        }

        bool staysAsItIs = entry.IsFlow && !value.Is(YamlStyle.Block | YamlStyle.Pair);
        return staysAsItIs && !_source.SpansLines(span.Start, span.End) ? _source.Slice(span.Start, span.End) : null;
    }

    private string PropertiesOf(Node value)
    {
        string tag = entries.TagOn(value);
        return YamlAnchorName.On(value, entries.Layout) is { } anchor ? $"&{anchor.Name} {tag}".TrimEnd() : tag;
    }

    private void ReadComments(int end)
    {
        foreach (int start in entries.CommentsBetween(_position, end))
        {
            if (_source.StartsLine(start))
            {
                _waiting.Add(_source.Slice(start, _source.LineEnd(start)));
            }
            else
            {
                _latest!.Beside += entries.CommentAfter(_source.SkipSpacesBack(start));
            }
        }

        _position = Math.Max(_position, end);
    }

    private void MoveWaitingTo(List<string> comments)
    {
        comments.AddRange(_waiting);
        _waiting.Clear();
    }
}
