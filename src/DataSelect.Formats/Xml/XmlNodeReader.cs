using System.Runtime.InteropServices;
using System.Xml;

namespace DataSelect.Formats;

/// <summary>Builds nodes from <see cref="XmlReader"/>, while a cursor finds each tag's place in the text.</summary>
internal sealed class XmlNodeReader(ReadContext context, XmlFormat format)
{
    private readonly SourceText _source = context.Source;
    private readonly XmlEvents _events = new(context);
    private readonly Dictionary<string, string> _attributeKeys = [];
    private readonly List<(string Name, Node Node)> _children = [];
    private XmlReader _reader = null!;
    private int _at;

    // With a DTD's entities and defaults in play, the text no longer spells the values.
    private bool _isLiteral = true;

    public Node Read()
    {
        if (!context.Strict && XmlFormat.CommentStyle.SkipTrivia(_source, _source.Has(0, "<?xml") ? XmlText.SkipMarkup(_source, 0) : 0) == _source.Length
            && (_source.SkipWhitespaceBack(_source.Length) is var end && (end == 0 || _source.Has(end - 2, "?>") || _source.Has(end - 3, "-->"))))
        {
            return context.EmptyInput(NodeHints.Element);
        }

        try
        {
            using XmlReader reader = _reader = _events.CreateReader();
            while (reader.Read())
            {
                if (reader.NodeType == XmlNodeType.DocumentType)
                {
                    (_events.IsPastDoctype, _isLiteral) = (true, reader.Value.Length == 0);
                }
                else if (reader.NodeType == XmlNodeType.Element)
                {
                    _at = XmlText.NextTag(_source, 0);
                    _children.Add((reader.Name, ReadElement(1)));
                }
            }
        }
        catch (XmlException error)
        {
            throw _events.Translate(error, _at);
        }

        PushChildren(0);
        return context.PopMap(0, context.Span(0, 0, _source.Length, (byte)XmlForm.Other), NodeHints.Element);
    }

    private Node ReadElement(int depth)
    {
        (int start, int mark, int firstChild) = (_at, context.Mark, _children.Count);
        context.CheckDepth(depth, start);
        bool isSelfClosing = _reader.IsEmptyElement;
        if (_reader.HasAttributes)
        {
            ReadAttributes(XmlText.NameEnd(_source, start));
        }

        int contentStart = _at = XmlText.TagEnd(_source, start);
        XmlContent? content = isSelfClosing ? null : ReadContent(depth);
        SourceSpan inside = context.Span(start, contentStart, _at, (byte)(isSelfClosing ? XmlForm.SelfClosing : XmlForm.Element));
        _at = isSelfClosing ? _at : XmlText.TagEnd(_source, _at);
        bool hasChildren = _children.Count > firstChild;
        if (context.Mark == mark && !hasChildren)
        {
            return Text(content, inside, NodeHints.Element, hasChildren);
        }

        if ((content is not null || !hasChildren) && Text(content, inside with { EntryStart = contentStart, Style = (byte)XmlForm.Other }, NodeHints.None, hasChildren) is { Utf8.Length: > 0 } text)
        {
            context.Push(XmlText.TextKey, text);
        }

        PushChildren(firstChild);
        return context.PopMap(mark, inside with { Start = start, End = _at }, NodeHints.Element);
    }

    private ScalarNode Text(XmlContent? content, SourceSpan span, NodeHints hints, bool hasChildren) =>
        content is not null ? ScalarNode.Create(NodeKind.String, content.Text(hasChildren), span, hints)
        : _source.SkipWhitespace(span.Start) >= span.End && _source.SpansLines(span.Start, span.End) ? ScalarNode.Create(NodeKind.String, "", span, hints)
        : ScalarNode.FromSource(NodeKind.String, span, hints: hints);

    private void ReadAttributes(int at)
    {
        while (_reader.MoveToNextAttribute())
        {
            ref string? key = ref CollectionsMarshal.GetValueRefOrAddDefault(_attributeKeys, _reader.Name, out _);
            key ??= "-" + _reader.Name;
            if (_reader.IsDefault)
            {
                context.Push(key, ScalarNode.Create(NodeKind.String, _reader.Value, hints: NodeHints.Inherited));
                continue;
            }

            int nameStart = _source.SkipWhitespace(at);
            int quote = _source.SkipWhitespace(_source.After(nameStart, "="u8));
            SourceSpan span = context.Span(nameStart, quote, at = _source.SkipQuoted(quote, backslashEscapes: false), (byte)XmlForm.Attribute);
            context.Push(key, _isLiteral && !_source.Utf8[quote..at].ContainsAny("&\t\n\r"u8)
                ? ScalarNode.FromSource(NodeKind.String, span, quoted: true)
                : ScalarNode.Create(NodeKind.String, _reader.Value, span));
        }
    }

    // Returns null when the text is the source itself, or nothing but whitespace between children.
    private XmlContent? ReadContent(int depth)
    {
        XmlContent? content = null;
        for (bool isFirst = true; ; isFirst = false)
        {
            int start = _at;
            _at = XmlText.NextTag(_source, start);
            ReadOnlySpan<byte> run = _source.Utf8[start.._at];
            bool isWhole = isFirst && _source[_at + 1] == '/';
            bool needsText = content is not null || !_isLiteral || (isWhole
                ? run.ContainsAny((byte)'&', (byte)'\r', (byte)'<')
                : _source.SkipWhitespace(start) < _at && XmlFormat.CommentStyle.SkipTrivia(_source, start) < _at);
            bool isDeliberate = needsText && (run.IndexOf("&#"u8) >= 0 || (isWhole && !run.ContainsAny("<\n\r"u8)));
            XmlNodeType type = XmlNodeType.None;
            while (_reader.Read() && (type = _reader.NodeType) is not (XmlNodeType.Element or XmlNodeType.EndElement))
            {
                if (needsText)
                {
                    (content ??= new XmlContent()).Add(_reader.Value, isDeliberate || type is XmlNodeType.CDATA or XmlNodeType.SignificantWhitespace);
                }
            }

            if (type != XmlNodeType.Element)
            {
                return needsText ? content ?? new XmlContent() : null;
            }

            _children.Add((_reader.Name, ReadElement(depth + 1)));
        }
    }

    // Each name once, in the order in which the names first came. The reader gives equal names as one string.
    private void PushChildren(int first)
    {
        const int ScanLimit = 16;
        Span<(string Name, Node Node)> children = CollectionsMarshal.AsSpan(_children)[first..];
        if (children.Length > ScanLimit)
        {
            foreach (IGrouping<string, Node> repetitions in _children.Skip(first).GroupBy(child => child.Name, child => child.Node))
            {
                int mark = context.Mark;
                foreach (Node element in repetitions)
                {
                    context.Push(null, element);
                }

                Group(repetitions.Key, repetitions.First(), mark);
            }

            children = [];
        }

        for (int i = 0; i < children.Length; i++)
        {
            (string name, Node element, int mark) = (children[i].Name, children[i].Node, context.Mark);
            for (int j = i; element is not null && j < children.Length; j++)
            {
                if (ReferenceEquals(children[j].Name, name))
                {
                    context.Push(null, children[j].Node);
                    children[j].Node = null!;
                }
            }

            if (element is not null)
            {
                Group(name, element, mark);
            }
        }

        _children.RemoveRange(first, _children.Count - first);
    }

    private void Group(string name, Node first, int mark)
    {
        bool isList = context.Mark > mark + 1 || (format.ListElements.Count > 0 && format.ListElements.Contains(name));
        context.Push(name, isList ? context.PopList(mark, first.Span with { Style = (byte)XmlForm.Other }, NodeHints.Element) : context.Pop());
    }
}
