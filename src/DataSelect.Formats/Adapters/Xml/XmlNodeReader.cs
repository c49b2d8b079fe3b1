using System.Runtime.CompilerServices;
using System.Xml;

namespace DataSelect.Formats;

/// <summary>Builds nodes from <see cref="XmlReader"/>, while a cursor finds each tag's place in the text.</summary>
/// <remarks>
/// Most values are exactly what is written, so their nodes only point at the source and the parser is never asked for
/// a string. A text of null stands for such a value.
/// </remarks>
internal sealed class XmlNodeReader
{
    private readonly ReadContext _context;
    private readonly SourceText _source;
    private readonly XmlLayout _layout;
    private readonly XmlUnknownEntities _unknown;
    private readonly XmlSandbox _sandbox;
    private readonly DeferredBuilder _values;
    private readonly XmlAttributeReader _attributes;
    private readonly HashSet<string>? _alwaysLists;
    private readonly bool _isFragment;
    private XmlReader _reader = null!;
    private int _at;

    // With a DTD's entities and defaults in play, the text no longer spells the values.
    private bool _isLiteral = true;

    public XmlNodeReader(ReadContext context, XmlFormat format)
    {
        _context = context;
        _source = context.Source;
        _layout = new XmlLayout(_source);
        _unknown = new XmlUnknownEntities(context, _layout);
        _sandbox = new XmlSandbox(context, _unknown);
        _values = new DeferredBuilder(context);
        _attributes = new XmlAttributeReader(context, _sandbox, _unknown, _values);
        _alwaysLists = format.ListElements.Count == 0 ? null : [.. format.ListElements];
        _isFragment = format.IsFragment;
    }

    public Node Read()
    {
        _context.Layout = _layout;
        if (!_context.Strict && XmlProlog.IsAllOf(_source))
        {
            return _context.EmptyInput(NodeHints.Element);
        }

        try
        {
            ReadDocument();
        }
        catch (XmlException error)
        {
            throw _sandbox.Translate(error, fallbackOffset: _at);
        }

        _values.GatherRepetitions(0, _alwaysLists, (byte)XmlForm.Other);
        _values.CloseMap(key: null, 0, _context.Span(0, 0, _source.Length, (byte)XmlForm.Other), NodeHints.Element);
        _layout.Document = (MapNode)_values.Pop();
        return _layout.Document;
    }

    private void ReadDocument()
    {
        using XmlReader reader = _sandbox.CreateReader(_isFragment);
        _reader = reader;
        while (reader.Read())
        {
            if (reader.NodeType == XmlNodeType.DocumentType)
            {
                string internalSubset = reader.Value;
                _isLiteral = internalSubset.Length == 0;
                _layout.IsLiteral = _isLiteral;
                _layout.HasAttributeLists = internalSubset.Contains("<!ATTLIST", StringComparison.Ordinal);
                _sandbox.IsPastDoctype = true;
            }
            else if (reader.NodeType == XmlNodeType.Element)
            {
                _at = XmlText.NextTag(_source, 0);
                ReadElement(depth: 1);
                _layout.RootEnd = _at;
            }
        }
    }

    /// <summary>Adds the element on whose start tag the parser and the cursor stand, and moves both past it.</summary>
    private void ReadElement(int depth)
    {
        string name = _reader.Name;
        int start = _at;
        int mark = _values.Mark;
        _context.CheckDepth(depth, start);

        bool isSelfClosing = _reader.IsEmptyElement;
        bool keepsSpace = _reader.XmlSpace == XmlSpace.Preserve;
        ReadStartTag(name);
        int contentStart = _at;
        int childrenMark = _values.Mark;

        XmlContent? content = null;
        int contentEnd = contentStart;
        if (!isSelfClosing)
        {
            content = ReadContent(depth, keepsSpace);
            contentEnd = _at;
            _at = TagEnd(contentEnd + "</".Length, name.Length);
        }

        XmlForm form = isSelfClosing ? XmlForm.SelfClosing : XmlForm.Element;
        SourceSpan inside = _context.Span(start, contentStart, contentEnd, XmlText.StyleOf(form, keepsSpace));
        string? text = TextOf(content, inside, hasChildren: _values.Mark > childrenMark, keepsSpace);
        bool hasOnlyText = _values.Mark == mark;
        if (hasOnlyText)
        {
            AddText(name, text, inside, NodeHints.Element);
        }
        else
        {
            CloseMap(name, text, inside, mark, childrenMark);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void ReadStartTag(string name)
    {
        int start = _at;
        _at = TagEnd(start + "<".Length, name.Length);

        // A DTD can give attributes even to a tag that has none.
        bool isOnlyName = _at - start <= name.Length + "<>".Length;
        if (!isOnlyName || !_isLiteral)
        {
            _attributes.Read(_reader, XmlText.NameEnd(_source, start), _isLiteral);
        }
    }

    private int TagEnd(int nameStart, int nameLength)
    {
        // Most tags are nothing but their name, which the parser has measured already.
        int nameEnd = nameStart + nameLength;
        if (_isLiteral && _source[nameEnd] == '>')
        {
            return nameEnd + 1;
        }

        // An element that comes from an entity has no tags here, so the cursor can run past the end of the text.
        return XmlText.TagEnd(_source, Math.Min(nameStart, _source.Length));
    }

    /// <summary>Adds the children of an element, and stops at its end tag.</summary>
    /// <returns>Null when the text is the source itself, or nothing but whitespace between children.</returns>
    private XmlContent? ReadContent(int depth, bool keepsSpace)
    {
        XmlContent? content = null;
        bool isFirst = true;
        while (ReadToNextTag(ref content, isFirst, keepsSpace) == XmlNodeType.Element)
        {
            ReadElement(depth + 1);
            isFirst = false;
        }

        return content;
    }

    /// <summary>Moves the parser and the cursor over one run of text, and tells which kind of tag ends it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private XmlNodeType ReadToNextTag(ref XmlContent? content, bool isFirst, bool keepsSpace)
    {
        int start = _at;
        int textStart = _source.SkipWhitespace(start);
        _at = textStart;
        if (!XmlText.IsTag(_source, textStart))
        {
            _at = XmlText.NextTag(_source, textStart);
        }

        bool isWholeContent = isFirst && _source[_at + 1] == '/';
        if (keepsSpace && !isWholeContent && _at > start)
        {
            // Whitespace between children is part of any text that comes later.
            content ??= new XmlContent();
        }

        if (content is not null || !_isLiteral || NeedsParsedText(start, textStart, isWholeContent))
        {
            return GatherText(ref content, start, isWholeContent);
        }

        return SkipText();
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool NeedsParsedText(int start, int textStart, bool isWholeContent)
    {
        if (isWholeContent)
        {
            // References, line ends, comments and CDATA make the value differ from what is written.
            return _source.Utf8[start.._at].ContainsAny((byte)'&', (byte)'\r', (byte)'<');
        }

        // Between children, only what is neither whitespace nor a comment counts.
        return textStart < _at && XmlFormat.CommentStyle.SkipTrivia(_source, start) < _at;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private XmlNodeType SkipText()
    {
        while (_reader.Read())
        {
            XmlNodeType type = _reader.NodeType;
            if (type is XmlNodeType.Element or XmlNodeType.EndElement)
            {
                return type;
            }
        }

        return XmlNodeType.None;
    }

    private XmlNodeType GatherText(ref XmlContent? content, int start, bool isWholeContent)
    {
        bool isDeliberate = IsDeliberate(_source.Utf8[start.._at], isWholeContent);
        while (_reader.Read())
        {
            XmlNodeType type = _reader.NodeType;
            if (type == XmlNodeType.Element)
            {
                return type;
            }

            content ??= new XmlContent();
            if (type == XmlNodeType.EndElement)
            {
                return type;
            }

            string piece = _reader.Value;
            _sandbox.CountDecoded(piece, start);
            content.Add(piece, isDeliberate || type == XmlNodeType.CDATA);
        }

        return XmlNodeType.None;
    }

    // Whitespace is no layout beside a character reference, nor in plain text on one line that fills its element.
    private static bool IsDeliberate(ReadOnlySpan<byte> run, bool isWholeContent) =>
        run.IndexOf("&#"u8) >= 0 || (isWholeContent && !run.ContainsAny("<\n\r"u8));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private string? TextOf(XmlContent? content, in SourceSpan inside, bool hasChildren, bool keepsSpace)
    {
        if (content is not null)
        {
            return content.Text(hasChildren, keepsSpace);
        }

        if (hasChildren || (!keepsSpace && IsLayout(inside)))
        {
            return "";
        }

        return null;
    }

    /// <summary>Whether the content is only whitespace with a line break in it.</summary>
    private bool IsLayout(in SourceSpan inside)
    {
        // The first byte settles it for nearly all text.
        return _source[inside.Start] <= ' '
            && _source.SkipWhitespace(inside.Start) >= inside.End
            && _source.SpansLines(inside.Start, inside.End);
    }

    /// <summary>Makes one map of an element's attributes, its text and its children, in that order.</summary>
    private void CloseMap(string name, string? text, in SourceSpan inside, int mark, int childrenMark)
    {
        _values.GatherRepetitions(childrenMark, _alwaysLists, (byte)XmlForm.Other);

        int textLength = text?.Length ?? (inside.End - inside.Start);
        if (textLength > 0)
        {
            SourceSpan textSpan = inside with { EntryStart = inside.Start, Style = (byte)XmlForm.Other };
            AddText(XmlText.TextKey, text, textSpan, NodeHints.None, below: childrenMark);
        }

        SourceSpan wholeElement = inside with { Start = inside.EntryStart, End = _at };
        _values.CloseMap(name, mark, wholeElement, NodeHints.Element);
    }

    private void AddText(string key, string? text, in SourceSpan span, NodeHints hints, int? below = null)
    {
        if (text is null)
        {
            _values.AddLiteral(key, NodeKind.String, span, hints: hints);
        }
        else
        {
            _values.Add(key, _unknown.CreateValue(text, span, hints), below);
        }
    }
}
