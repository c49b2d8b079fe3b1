using YamlDotNet.Core;
using YamlDotNet.Core.Events;

namespace DataSelect.Formats;

/// <summary>Builds nodes from YamlDotNet's events, while a cursor follows them through the text.</summary>
/// <remarks>
/// The events' own marks are too rough to edit by. The cursor also accounts for every character, so text that the
/// parser would pass over or misplace is an error instead of other data.
/// </remarks>
internal sealed class YamlReader
{
    // From here on, moving the nodes from one generation to the next costs the collector more than compacting them costs us.
    private const int LongTextBytes = 256 * 1024;

    private readonly ReadContext _context;
    private readonly SourceText _source;
    private readonly YamlEvents _events;
    private readonly YamlLayout _layout = new();
    private readonly YamlAnchors _anchors;
    private readonly YamlScalarReader _scalars;
    private readonly YamlCursor _cursor;
    private readonly DeferredBuilder? _compactor;
    private Dictionary<Node, string>? _collectionKeys;

    private YamlReader(ReadContext context, YamlEvents events, bool onlyMeasures)
    {
        (_context, _source, _events) = (context, context.Source, events);
        _anchors = new YamlAnchors(context, _layout, onlyMeasures);
        _scalars = new YamlScalarReader(context, _events);
        _cursor = new YamlCursor(context);
        _compactor = _source.Length >= LongTextBytes ? new DeferredBuilder(context) : null;
        context.Layout = _layout;
    }

    public static Node Read(ReadContext context, bool onlyMeasures = false)
    {
        using YamlEvents events = new(context);
        return new YamlReader(context, events, onlyMeasures).ReadStream();
    }

    /// <summary>Reads the whole text without making its merges, to pass or fail the limits at little cost.</summary>
    public static void Measure(ReadContext context)
    {
        SourceText copy = new(context.Source.Memory, context.Source.Name, context.Source.Locate(0).Line);
        ParsedText.Read(copy, new Measuring(), context.Strict, context.Limits);
    }

    private Node ReadStream()
    {
        _events.Next();
        while (_events.Next() is DocumentStart)
        {
            int start = _cursor.EnterDocument();
            _context.Push(null, ReadNode(_events.Next(), new Site(start, YamlStyle.Root, Depth: 0, Indent: -1, IsUnusual: _source[start] == '%')));
            _events.Next();
            _anchors.EndDocument();
        }

        _cursor.ExpectEnd();
        _anchors.EndStream();
        return _context.PopDocuments(0);
    }

    private Node ReadNode(ParsingEvent current, in Site site)
    {
        if (current is AnchorAlias alias)
        {
            int indicatorEnd = _cursor.Position;
            int start = _cursor.Expect('*', site);
            _cursor.Position = _events.Offset(alias.End);
            return Remember(_anchors.Resolve(alias.Value.Value, site.Span(_source, start, _cursor.Position), site.Depth), site, new(indicatorEnd, indicatorEnd));
        }

        NodeEvent node = current as NodeEvent ?? throw _cursor.Unexpected();
        return node is { Anchor.IsEmpty: true, Tag.IsEmpty: true } && !site.IsUnusual ? ReadValue(node, site, null) : ReadWithProperties(node, site);
    }

    private Node ReadWithProperties(NodeEvent node, Site site)
    {
        YamlProperties properties = _cursor.ReadProperties(node, site, out int anchorOffset);
        Node Read()
        {
            _anchors.CountTag(properties);
            Node value = ReadValue(node, site, properties.Tag);
            if (properties.Tag is null or "!" || YamlSchema.KindOfTag(properties.Tag) == value.Kind)
            {
                return Remember(value, site, properties);
            }

            Node tagged = YamlSchema.KindOfTag(properties.Tag) is null
                ? value.Annotate(value.Span, value.Hints, properties.Tag)
                : throw _context.Error(properties.TagStart, $"this value is not a {properties.Tag}");
            _context.MoveHidden(value, tagged);
            return Remember(tagged, site, properties);
        }

        return node.Anchor.IsEmpty ? Read() : _anchors.Define(node.Anchor.Value, anchorOffset, site.Depth, Read);
    }

    private Node Remember(Node node, in Site site, YamlProperties properties)
    {
        if (site.IsUnusual || properties.End > properties.IndicatorEnd)
        {
            _layout.Properties[node] = properties;
        }

        return node;
    }

    private Node ReadValue(NodeEvent node, in Site site, string? tag)
    {
        _anchors.Count(site.Depth + (node is Scalar ? 0 : 1));
        if (node is Scalar scalar)
        {
            int start = YamlScalarReader.IsEmpty(scalar) ? _cursor.Position : _cursor.NextToken(site);
            ScalarNode value = _scalars.Read(scalar, site.Span(_source, start, start), tag);
            _cursor.Position = value.Span.End;
            _anchors.CountText(value.Span);
            if (scalar.Style is ScalarStyle.SingleQuoted or ScalarStyle.DoubleQuoted)
            {
                _cursor.CheckQuotedLines(value.Span, site);
            }

            return value;
        }

        _context.CheckDepth(site.Depth + 1, _cursor.Position);
        (int known, bool isIrregular) = (_layout.Properties.Count, false);
        Node container = node is MappingStart mapping ? ReadMap(mapping, site, out isIrregular) : ReadList((SequenceStart)node, site);

        // The editor knows some nodes by their identity, which compacting would not keep.
        return _compactor is null || isIrregular || _layout.Properties.Count > known ? container : _compactor.Compact(container);
    }

    private ListNode ReadList(SequenceStart sequence, in Site site)
    {
        bool isFlow = sequence.Style == SequenceStyle.Flow;
        (int start, int mark) = (isFlow ? _cursor.Expect('[', site) : _cursor.NextToken(site), _context.Mark);
        Site item = new(-1, isFlow ? YamlStyle.InFlow : YamlStyle.AfterDash, site.Depth + 1, isFlow ? site.Indent : _cursor.BlockIndent(start));
        for (ParsingEvent next; (next = _events.Next()) is not SequenceEnd;)
        {
            int entryStart = isFlow ? _cursor.NextFlowEntry(item, isFirst: _context.Mark == mark) : _cursor.Expect('-', item);
            _context.Push(null, ReadNode(next, item with { EntryStart = entryStart }));
        }

        int end = isFlow ? _cursor.CloseFlow(']', item) : _cursor.Position;
        return _context.PopList(mark, site.Span(_source, start, end, isFlow ? YamlStyle.None : YamlStyle.Block));
    }

    private MapNode ReadMap(MappingStart mapping, in Site site, out bool isIrregular)
    {
        bool isFlow = mapping.Style == MappingStyle.Flow;
        (int start, int mark) = (_cursor.NextToken(site), _context.Mark);

        // The parser makes up the event of a pair, and so gives it no place.
        bool hasBraces = isFlow && !(site.Style == YamlStyle.InFlow && mapping.End.Index == 0);
        _cursor.Position = hasBraces ? _cursor.Expect('{', site) + 1 : start;
        Site entry = new(-1, isFlow ? YamlStyle.InFlow : YamlStyle.None, site.Depth + 1, isFlow ? site.Indent : _cursor.BlockIndent(start));
        List<Node>? merges = null;
        bool isFirst = true;
        for (ParsingEvent next; (next = _events.Next()) is not MappingEnd; isFirst = false)
        {
            ReadEntry(next, entry with { EntryStart = hasBraces ? _cursor.NextFlowEntry(entry, isFirst) : _cursor.NextToken(entry) }, ref merges);
        }

        int end = hasBraces ? _cursor.CloseFlow('}', entry) : _cursor.Position;
        int written = _context.Mark - mark;
        MapNode map = _context.PopMap(mark, site.Span(_source, start, end, hasBraces ? YamlStyle.None : isFlow ? YamlStyle.Pair : YamlStyle.Block));
        isIrregular = merges is not null || map.Count < written;
        return merges is null ? map : _anchors.Merge(map, merges);
    }

    private void ReadEntry(ParsingEvent keyEvent, Site site, ref List<Node>? merges)
    {
        int start = site.EntryStart;
        bool isExplicit = _source[start] == '?' && _source.IsBlank(start + 1);
        _cursor.Position = isExplicit ? start + 1 : start;
        Node keyNode = ReadNode(keyEvent, site);
        string key = keyNode switch
        {
            ScalarNode { Kind: NodeKind.Null } when keyNode.Span.Start == keyNode.Span.End => "",
            ScalarNode { Hints: NodeHints.Alias } alias => alias.Text,
            ScalarNode scalar => _context.Key(scalar.Utf8),
            _ => TextOfKey(_layout.Followed.GetValueOrDefault(keyNode, keyNode)),
        };

        ParsingEvent valueEvent = _events.Next();
        bool hasColon = _cursor.TakeColon(site, isExplicit, isOptional: valueEvent is Scalar { Anchor.IsEmpty: true, Tag.IsEmpty: true } plain && YamlScalarReader.IsEmpty(plain));
        bool isSimple = keyNode is ScalarNode { Hints: NodeHints.None } && keyNode.Span.Start == start && keyNode.Span.End > start && hasColon;
        Node value = ReadNode(valueEvent, site with { Style = site.Style | (hasColon ? 0 : YamlStyle.NoColon), IsUnusual = !isSimple });
        if (key == "<<" && _source[keyNode.Span.Start] == '<' && YamlAnchors.CanMerge(value))
        {
            (merges ??= []).Add(value);
        }
        else
        {
            _context.Push(key, value);
        }
    }

    // The aliases of one collection share its text.
    private string TextOfKey(Node collection)
    {
        _collectionKeys ??= [];
        if (!_collectionKeys.TryGetValue(collection, out string? text))
        {
            text = _source.Slice(collection.Span.Start, collection.Span.End);
            _collectionKeys[collection] = text;
        }

        return text;
    }

    private sealed class Measuring : IDataFormat
    {
        public string Name => "yaml";

        public Node Read(ReadContext context) => YamlReader.Read(context, onlyMeasures: true);

        public void Write(Node root, WriteContext context) => throw new NotSupportedException();
    }
}

/// <summary>Where a node is about to be read.</summary>
/// <param name="EntryStart">Where its key or dash starts.</param>
/// <param name="Style">What its surroundings say of it.</param>
/// <param name="Depth">How many containers are around it.</param>
/// <param name="Indent">The column of the innermost block collection around it, or -1.</param>
/// <param name="IsUnusual">Whether the editor could not find its colon by scanning.</param>
internal readonly record struct Site(int EntryStart, YamlStyle Style, int Depth, int Indent, bool IsUnusual = false)
{
    public SourceSpan Span(SourceText source, int start, int end, YamlStyle own = YamlStyle.None) => new(source, EntryStart, start, end, (byte)(Style | own));
}
