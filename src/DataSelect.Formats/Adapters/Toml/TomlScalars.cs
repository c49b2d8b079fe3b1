using Tomlyn;
using Tomlyn.Parsing;

namespace DataSelect.Formats;

/// <summary>Runs Tomlyn's parser, which checks the document's grammar, and hands out its scalars in order.</summary>
internal sealed class TomlScalars(ReadContext context) : IDisposable
{
    // The opening and closing quotes of a multi-line string.
    private const int ShortestMultiLineString = 6;

    private readonly SourceText _source = context.Source;
    private readonly Utf16Offsets _offsets = new(context.Source);
    private readonly TomlInput _input = new(context);
    private string _text = "";
    private TomlParser? _parser;
    private RunAhead<Parsed>? _ahead;

    /// <summary>The next scalar, which must be the one at <paramref name="start"/>.</summary>
    public ScalarNode Read(int entryStart, int start)
    {
        if (NextScalar() is not { } parsed || _offsets.ToBytes(parsed.Offset) != start)
        {
            throw Fault(start);
        }

        int end = _offsets.ToBytes(parsed.Offset + parsed.Length);
        if (_input.IsMasked(parsed.Offset, out int realLength))
        {
            end = start + realLength;
        }

        if (parsed.Kind == NodeKind.Date && !ScalarNode.TryParse(NodeKind.Date, _source.Slice(start, end), out _))
        {
            throw context.Error(start, "this is not a valid date or time");
        }

        SourceSpan span = context.Span(entryStart, start, end);
        if (parsed.Decoded is null)
        {
            return ScalarNode.FromSource(parsed.Kind, span, quoted: parsed.Kind == NodeKind.String);
        }

        return ScalarNode.Create(NodeKind.String, CorrectString(parsed.Decoded, start, end), span);
    }

    /// <summary>The value of a quoted string or key.</summary>
    public string Decode(string quoted, int offset)
    {
        try
        {
            TomlParser parser = TomlParser.Create("k=" + quoted);
            while (parser.MoveNext())
            {
                if (parser.Current.Kind == TomlParseEventKind.String)
                {
                    return parser.GetString();
                }
            }
        }
        catch (Exception error) when (error is TomlException or ArgumentException)
        {
            // The parser of the whole document says the same, with the right place.
        }

        throw Fault(offset);
    }

    /// <summary>Lets the parser check what follows the last scalar.</summary>
    public void Finish()
    {
        if (NextScalar() is not null)
        {
            throw Fault(_source.Length);
        }
    }

    /// <summary>A general error at an offset. If the parser finds one there too, it throws its own instead.</summary>
    public DataFormatException Fault(int offset)
    {
        // Only moving on makes the parser throw.
        _ = NextScalar();
        return context.Error(offset, "this is not valid TOML here");
    }

    public void Dispose() => _ahead?.Dispose();

    // Parses up to the next scalar; null after the last.
    private static Parsed? Advance(TomlParser parser, string text)
    {
        while (parser.MoveNext())
        {
            if (KindOf(parser.Current.Kind) is not NodeKind kind || parser.Current.Span is not { } place)
            {
                continue;
            }

            string? decoded = null;
            if (kind == NodeKind.String && NeedsDecoding(text.AsSpan(place.Offset, place.Length)))
            {
                decoded = parser.GetString();
            }

            return new Parsed(kind, place.Offset, place.Length, decoded);
        }

        return null;
    }

    private static NodeKind? KindOf(TomlParseEventKind kind) => kind switch
    {
        TomlParseEventKind.String => NodeKind.String,
        TomlParseEventKind.Integer or TomlParseEventKind.Float => NodeKind.Number,
        TomlParseEventKind.Boolean => NodeKind.Boolean,
        TomlParseEventKind.DateTime => NodeKind.Date,
        _ => null,
    };

    private static bool NeedsDecoding(ReadOnlySpan<char> quoted)
    {
        bool isMultiLine = quoted.Length >= ShortestMultiLineString && quoted[1] == quoted[0];
        return isMultiLine || quoted.Contains('\\');
    }

    // Tomlyn's value is wrong if it holds a masked time, or the CRLF of the file's lines, as in """x\r\ny""". Decoding
    // the source again, with LF for line ends, keeps a CR that is written as an escape.
    private string CorrectString(string decoded, int start, int end)
    {
        string written = _source.Slice(start, end);
        if (!_input.HasMasks && !written.Contains('\r', StringComparison.Ordinal))
        {
            return decoded;
        }

        string lineEnd = _source.NewLine == "\r" ? "\r" : "\r\n";
        return Decode(written.Replace(lineEnd, "\n", StringComparison.Ordinal), start);
    }

    private Parsed? NextScalar()
    {
        try
        {
            TomlParser parser = _parser ?? StartParser();
            return _ahead is null ? Advance(parser, _text) : _ahead.Next();
        }
        catch (TomlException error)
        {
            throw Translate(error);
        }
        catch (ArgumentException)
        {
            // Tomlyn fails while it words its message about some broken escapes, as when the text ends in: a = "\
            throw BrokenEscape();
        }
    }

    private TomlParser StartParser()
    {
        // The limit on depth is ours to enforce.
        TomlSerializerOptions anyDepth = new() { MaxDepth = int.MaxValue };
        string text = _input.CreateText();
        TomlParser parser = TomlParser.Create(text, new TomlParserOptions(), anyDepth);

        _text = text;
        _parser = parser;
        _ahead = RunAhead<Parsed>.StartFor(_source.Length, () => Advance(parser, text));
        return parser;
    }

    // Tomlyn's messages look like "(1,7) : error : Invalid Unicode scalar value [D800]".
    private DataFormatException Translate(TomlException error)
    {
        string message = error.Diagnostics?.FirstOrDefault()?.Message ?? error.Message;
        string reason = message.Split(" : error : ")[^1].Trim().TrimEnd('.');
        int offset = _offsets.ToBytes(Math.Max(0, error.Offset ?? 0));
        return context.Error(offset, char.ToLowerInvariant(reason[0]) + reason[1..]);
    }

    // It is reported at the first backslash from the parser's last event on.
    private DataFormatException BrokenEscape()
    {
        int lastEvent = _offsets.ToBytes(_parser?.Current.Span?.Offset ?? 0);
        int backslash = _source.After(lastEvent, "\\"u8) - 1;
        return context.Error(backslash, "this string holds an escape that is not valid");
    }

    /// <summary>A scalar as the parser reports it.</summary>
    /// <param name="Kind">What sort of value it is.</param>
    /// <param name="Offset">Where it starts, in UTF-16 units.</param>
    /// <param name="Length">How long it is, in UTF-16 units.</param>
    /// <param name="Decoded">The value of a string that is not just the text between its quotes; else null.</param>
    private readonly record struct Parsed(NodeKind Kind, int Offset, int Length, string? Decoded);
}
