using YamlDotNet.Core;
using YamlDotNet.Core.Events;

namespace DataSelect.Formats;

/// <summary>Builds nodes from YamlDotNet's events, while a cursor follows them through the text.</summary>
/// <remarks>
/// The events' own marks are too rough to edit by: in <c>a: &amp;x 1</c>, the value's mark starts at the anchor. The
/// cursor also accounts for every character, so text that the parser would pass over or misplace is an error instead
/// of other data.
/// </remarks>
internal sealed class YamlReader
{
    // From this size on, moving the nodes from one generation to the next costs the collector more than compacting
    // them costs us.
    private const int LongTextBytes = 256 * 1024;

    private readonly ReadContext _context;
    private readonly SourceText _source;
    private readonly YamlEvents _events;
    private readonly YamlLayout _layout;
    private readonly YamlExpansionMeter _meter;
    private readonly YamlAnchors _anchors;
    private readonly YamlScalarReader _scalars;
    private readonly YamlKeys _keys;
    private readonly YamlCursor _cursor;
    private readonly DeferredBuilder? _compactor;
    private readonly YamlReading _reading;

    private YamlReader(ReadContext context, YamlEvents events, YamlReading reading)
    {
        _context = context;
        _source = context.Source;
        _events = events;
        _reading = reading;
        _layout = new YamlLayout { Template = reading.Template };
        _meter = new YamlExpansionMeter(context);
        _anchors = new YamlAnchors(context, _layout, _meter);
        _scalars = new YamlScalarReader(context, events, reading);
        _keys = new YamlKeys(context, _layout);
        _cursor = new YamlCursor(context, events.Text);
        if (_source.Length >= LongTextBytes)
        {
            _compactor = new DeferredBuilder(context);
        }

        context.Layout = _layout;
    }

    private YamlMerger Merger => field ??= new YamlMerger(_context, _anchors);

    /// <summary>Reads all the documents.</summary>
    public static Node Read(ReadContext context, YamlReading reading)
    {
        using YamlEvents events = new(context, reading.Template?.Masked ?? context.Source);
        return new YamlReader(context, events, reading).ReadStream();
    }

    // The parser makes up the event that starts the pair in [a: 1], and so gives it no place.
    private static bool IsPair(MappingStart mapping, in YamlSite site) =>
        site.Style == YamlStyle.InFlow && mapping.End.Index == 0;

    private static bool HasProperties(NodeEvent node) => !node.Anchor.IsEmpty || !node.Tag.IsEmpty;

    // Whether nothing at all is written for a value, not even an anchor or a tag.
    private static bool IsLeftOut(ParsingEvent value) =>
        value is Scalar scalar && YamlScalarReader.IsEmpty(scalar) && !HasProperties(scalar);

    private Node ReadStream()
    {
        _events.Next(); // The start of the stream.
        while (_events.Next() is DocumentStart)
        {
            int start = _cursor.EnterDocument();
            bool hasDirectives = _source[start] == '%';
            if (hasDirectives)
            {
                _layout.HasTagDirectives |= _source.Utf8[start.._cursor.Position].IndexOf("%TAG"u8) >= 0;
            }

            YamlSite site = new(start, YamlStyle.Root, Depth: 0, Indent: -1, IsUnusual: hasDirectives);
            _context.Push(key: null, ReadNode(_events.Next(), site));

            _events.Next(); // The end of the document.
            _anchors.EndDocument();
        }

        _cursor.ExpectEnd();
        _meter.CheckRatio(_layout.Aliases);
        _layout.Root = _context.PopDocuments(mark: 0);
        return _layout.Root;
    }

    private Node ReadNode(ParsingEvent current, in YamlSite site)
    {
        if (current is AnchorAlias alias)
        {
            return ReadAlias(alias, site);
        }

        if (current is not NodeEvent node)
        {
            throw _cursor.Unexpected();
        }

        if (HasProperties(node) || site.IsUnusual)
        {
            return ReadWithProperties(node, site);
        }

        return ReadValue(node, site, tag: null);
    }

    private Node ReadAlias(AnchorAlias alias, in YamlSite site)
    {
        YamlProperties properties = YamlProperties.NoneAfter(_cursor.Position);
        int start = _cursor.Expect('*', site);
        _cursor.Position = _events.Offset(alias.End);

        Node value = _anchors.Resolve(alias.Value.Value, site.Span(_source, start, _cursor.Position), site.Depth);
        NoteForEditor(value, site, properties);
        return value;
    }

    private Node ReadWithProperties(NodeEvent node, in YamlSite site)
    {
        YamlProperties properties = _cursor.ReadProperties(node, site, out int anchorOffset);
        YamlAnchor? anchor = null;
        if (!node.Anchor.IsEmpty)
        {
            anchor = _anchors.Open(node.Anchor.Value, anchorOffset, site.Depth);
        }

        _meter.CountTag(properties);
        Node untagged = ReadValue(node, site, properties.Tag);
        Node value = YamlTags.Apply(_context, untagged, properties);
        NoteForEditor(value, site, properties);

        if (anchor is not null)
        {
            _anchors.Close(anchor, value);
        }

        return value;
    }

    private void NoteForEditor(Node node, in YamlSite site, in YamlProperties properties)
    {
        if (site.IsUnusual || properties.HasAny)
        {
            _layout.Properties[node] = properties;
        }
    }

    private Node ReadValue(NodeEvent node, in YamlSite site, string? tag)
    {
        if (node is Scalar scalar)
        {
            _meter.CountNode(site.Depth);
            return ReadScalar(scalar, site, tag);
        }

        _meter.CountNode(site.Depth + 1);
        _context.CheckDepth(site.Depth + 1, _cursor.Position);

        int notedBefore = _layout.Properties.Count;
        bool hasHiddenEntries = false;
        Node container = node switch
        {
            MappingStart mapping => ReadMap(mapping, site, out hasHiddenEntries),
            SequenceStart { Style: SequenceStyle.Flow } => ReadFlowList(site),
            _ => ReadBlockList(site),
        };

        // The editor knows some nodes by their identity, which compacting would not keep.
        bool needsIdentity = hasHiddenEntries || _layout.Properties.Count > notedBefore;
        if (_compactor is null || needsIdentity)
        {
            return container;
        }

        return _compactor.Compact(container);
    }

    private ScalarNode ReadScalar(Scalar scalar, in YamlSite site, string? tag)
    {
        if (!YamlScalarReader.IsEmpty(scalar))
        {
            _cursor.NextToken(site);
        }

        ScalarNode value = _scalars.Read(scalar, site.Span(_source, _cursor.Position, _cursor.Position), tag);
        _cursor.Position = value.Span.End;
        _meter.CountText(value.Span);
        if (scalar.Style is ScalarStyle.SingleQuoted or ScalarStyle.DoubleQuoted)
        {
            YamlIndentation.CheckQuotedLines(_context, value.Span with { Source = _events.Text }, site.Indent);
        }

        return value;
    }

    private ListNode ReadBlockList(in YamlSite site)
    {
        int start = _cursor.NextToken(site);
        int mark = _context.Mark;
        YamlSite inside = site.Inside(YamlStyle.AfterDash, YamlIndentation.OfBlock(_context, start));
        for (ParsingEvent item = _events.Next(); item is not SequenceEnd; item = _events.Next())
        {
            int dash = _cursor.Expect('-', inside);
            _context.Push(key: null, ReadNode(item, inside with { EntryStart = dash }));
        }

        return _context.PopList(mark, site.Span(_source, start, _cursor.Position, YamlStyle.Block));
    }

    private ListNode ReadFlowList(in YamlSite site)
    {
        int start = _cursor.Expect('[', site);
        int mark = _context.Mark;
        YamlSite inside = site.Inside(YamlStyle.InFlow, site.Indent);
        for (ParsingEvent item = _events.Next(); item is not SequenceEnd; item = _events.Next())
        {
            int entryStart = _cursor.NextEntry(inside, afterComma: _context.Mark > mark);
            _context.Push(key: null, ReadNode(item, inside with { EntryStart = entryStart }));
        }

        _cursor.CloseFlow(']', inside);
        return _context.PopList(mark, site.Span(_source, start, _cursor.Position));
    }

    // Merge keys and repeated keys are hidden entries: they are written, but the map does not show them.
    private MapNode ReadMap(MappingStart mapping, in YamlSite site, out bool hasHiddenEntries)
    {
        int start = _cursor.NextToken(site);
        int mark = _context.Mark;
        YamlSite inside = EnterMap(mapping, site, out YamlStyle style);
        bool hasBraces = style == YamlStyle.None;

        List<Node>? merges = null;
        bool afterComma = false;
        for (ParsingEvent key = _events.Next(); key is not MappingEnd; key = _events.Next())
        {
            int entryStart = _cursor.NextEntry(inside, afterComma);
            ReadEntry(key, inside with { EntryStart = entryStart }, ref merges);
            afterComma = hasBraces;
        }

        if (hasBraces)
        {
            _cursor.CloseFlow('}', inside);
        }

        int written = _context.Mark - mark;
        MapNode map = _context.PopMap(mark, site.Span(_source, start, _cursor.Position, style));
        hasHiddenEntries = merges is not null || map.Count < written;
        if (merges is null || _reading.OnlyMeasures)
        {
            return map;
        }

        return Merger.Merge(map, merges);
    }

    // Moves past the opening brace, if the map has one, and returns the site of its entries.
    private YamlSite EnterMap(MappingStart mapping, in YamlSite site, out YamlStyle style)
    {
        if (mapping.Style != MappingStyle.Flow)
        {
            style = YamlStyle.Block;
            return site.Inside(YamlStyle.None, YamlIndentation.OfBlock(_context, _cursor.Position));
        }

        if (IsPair(mapping, site))
        {
            style = YamlStyle.Pair;
        }
        else
        {
            style = YamlStyle.None;
            int brace = _cursor.Expect('{', site);
            _reading.Signs?.CheckFlowMap(brace);
        }

        return site.Inside(YamlStyle.InFlow, site.Indent);
    }

    private Node ReadKey(ParsingEvent keyEvent, in YamlSite site)
    {
        int marksBefore = _layout.Anchors.Count + _layout.Aliases.Count;
        Node key = ReadNode(keyEvent, site);
        if (_layout.Anchors.Count + _layout.Aliases.Count > marksBefore)
        {
            _layout.MarkedKeys.Add(key.Span.End - 1);
        }

        return key;
    }

    private void ReadEntry(ParsingEvent keyEvent, in YamlSite site, ref List<Node>? merges)
    {
        bool isExplicit = _cursor.TakeQuestionMark();
        Node keyNode = ReadKey(keyEvent, site);
        string key = _keys.TextOf(keyNode);

        ParsingEvent valueEvent = _events.Next();
        bool hasColon = _cursor.TakeColon(site, isExplicit, isValueLeftOut: IsLeftOut(valueEvent));
        Node value = ReadNode(valueEvent, site.OfValue(keyNode, hasColon));

        // In quotes, "<<" is a key like any other.
        bool isMergeKey = key == YamlSchema.MergeKey && _source[keyNode.Span.Start] == '<';
        if (isMergeKey && YamlMerger.CanMerge(value))
        {
            merges ??= [];
            merges.Add(value);
        }
        else
        {
            _context.Push(key, value);
        }
    }
}
