using System.Runtime.InteropServices;
using System.Xml;

namespace DataSelect.Formats;

/// <summary>Builds nodes from <see cref="XmlReader"/>, while a cursor finds each tag's place in the text.</summary>
internal sealed class XmlNodeReader(ReadContext context, XmlFormat format)
{
    private readonly SourceText _source = context.Source;
    private readonly XmlEvents _events = new(context);
    private readonly Dictionary<string, string> _attributeKeys = [];
    private readonly Dictionary<(string Name, string Value), Node> _defaults = [];
    private readonly DeferredBuilder _values = new(context);
    private readonly HashSet<string>? _alwaysLists = format.ListElements.Count == 0 ? null : [.. format.ListElements];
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
                    ReadElement(1);
                }
            }
        }
        catch (XmlException error)
        {
            throw _events.Translate(error, _at);
        }

        _values.GatherRepetitions(0, _alwaysLists, (byte)XmlForm.Other);
        _values.CloseMap(null, 0, context.Span(0, 0, _source.Length, (byte)XmlForm.Other), NodeHints.Element);
        return _values.Pop();
    }

    // Most tags are nothing but their name, which the reader has measured already.
    private int TagEnd(int nameStart, int nameLength) =>
        _isLiteral && _source[nameStart + nameLength] == '>' ? nameStart + nameLength + 1 : XmlText.TagEnd(_source, Math.Min(nameStart, _source.Length));

    private void ReadElement(int depth)
    {
        (string name, int start, int mark) = (_reader.Name, _at, _values.Mark);
        context.CheckDepth(depth, start);
        bool isSelfClosing = _reader.IsEmptyElement;
        int contentStart = _at = TagEnd(start + 1, name.Length);
        if (!_isLiteral || contentStart > start + name.Length + 2)
        {
            ReadAttributes(XmlText.NameEnd(_source, start));
        }

        int firstChild = _values.Mark;
        XmlContent? content = isSelfClosing ? null : ReadContent(depth);
        SourceSpan inside = context.Span(start, contentStart, _at, (byte)(isSelfClosing ? XmlForm.SelfClosing : XmlForm.Element));
        _at = isSelfClosing ? _at : TagEnd(_at + 2, name.Length);
        bool hasChildren = _values.Mark > firstChild;
        string? text = content?.Text(hasChildren) ?? (hasChildren || IsLayout(inside) ? "" : null);
        if (_values.Mark == mark)
        {
            AddText(name, text, inside, NodeHints.Element);
            return;
        }

        _values.GatherRepetitions(firstChild, _alwaysLists, (byte)XmlForm.Other);
        if (text is null ? inside.End > inside.Start : text.Length > 0)
        {
            AddText(XmlText.TextKey, text, inside with { EntryStart = contentStart, Style = (byte)XmlForm.Other }, NodeHints.None, firstChild);
        }

        _values.CloseMap(name, mark, inside with { Start = start, End = _at }, NodeHints.Element);
    }

    private bool IsLayout(in SourceSpan content) => _source[content.Start] <= ' ' && _source.SkipWhitespace(content.Start) >= content.End && _source.SpansLines(content.Start, content.End);

    // Null stands for the text of the span itself.
    private void AddText(string key, string? text, in SourceSpan span, NodeHints hints, int? mark = null)
    {
        if (text is null)
        {
            _values.AddLiteral(key, NodeKind.String, span, hints: hints);
        }
        else
        {
            _values.Add(key, ScalarNode.Create(NodeKind.String, text, span, hints), mark);
        }
    }

    private void ReadAttributes(int at)
    {
        while (_reader.MoveToNextAttribute())
        {
            ref string? key = ref CollectionsMarshal.GetValueRefOrAddDefault(_attributeKeys, _reader.Name, out _);
            key ??= "-" + _reader.Name;
            if (_reader.IsDefault)
            {
                _values.Add(key, ReadDefault(at));
                continue;
            }

            int nameStart = _source.SkipWhitespace(at);
            int quote = _source.SkipWhitespace(_source.After(nameStart, "="u8));
            SourceSpan span = context.Span(nameStart, quote, at = _source.SkipQuoted(quote, backslashEscapes: false), (byte)XmlForm.Attribute);
            if (_isLiteral && !_source.Utf8[quote..at].ContainsAny("&\t\n\r"u8))
            {
                _values.AddLiteral(key, NodeKind.String, span, quoted: true);
            }
            else
            {
                AddText(key, _events.CountDecoded(_reader.Value, quote), span, NodeHints.None);
            }
        }
    }

    // Every element that has this default shares one node.
    private Node ReadDefault(int offset)
    {
        string value = _reader.Value;
        _events.CountDefault(_reader.Name, value, offset);
        ref Node? shared = ref CollectionsMarshal.GetValueRefOrAddDefault(_defaults, (_reader.Name, value), out _);
        return shared ??= ScalarNode.Create(NodeKind.String, value, hints: NodeHints.Inherited);
    }

    // Returns null when the text is the source itself, or nothing but whitespace between children.
    private XmlContent? ReadContent(int depth)
    {
        XmlContent? content = null;
        for (bool isFirst = true; ; isFirst = false)
        {
            int start = _at;
            int text = _source.SkipWhitespace(start);
            _at = _source[text] == '<' && _source[text + 1] is not ('!' or '?') ? text : XmlText.NextTag(_source, text);
            ReadOnlySpan<byte> run = _source.Utf8[start.._at];
            bool isWhole = isFirst && _source[_at + 1] == '/';
            bool needsText = content is not null || !_isLiteral || (isWhole
                ? run.ContainsAny((byte)'&', (byte)'\r', (byte)'<')
                : text < _at && XmlFormat.CommentStyle.SkipTrivia(_source, start) < _at);
            bool isDeliberate = needsText && (run.IndexOf("&#"u8) >= 0 || (isWhole && !run.ContainsAny("<\n\r"u8)));
            XmlNodeType type = XmlNodeType.None;
            while (_reader.Read() && (type = _reader.NodeType) is not (XmlNodeType.Element or XmlNodeType.EndElement))
            {
                if (needsText)
                {
                    (content ??= new XmlContent()).Add(_events.CountDecoded(_reader.Value, start), isDeliberate || type is XmlNodeType.CDATA or XmlNodeType.SignificantWhitespace);
                }
            }

            if (type != XmlNodeType.Element)
            {
                return needsText ? content ?? new XmlContent() : null;
            }

            ReadElement(depth + 1);
        }
    }
}
