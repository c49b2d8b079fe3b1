using System.Text.RegularExpressions;
using Tomlyn;
using Tomlyn.Parsing;

namespace DataSelect.Formats;

/// <summary>Runs Tomlyn's parser over the document, which checks its grammar, and hands out its scalars in order.</summary>
internal sealed partial class TomlScalars(ReadContext context) : IDisposable
{
    private readonly SourceText _source = context.Source;
    private readonly Utf16Offsets _offsets = new(context.Source);
    private readonly Dictionary<int, int> _masked = [];
    private string _text = "";
    private TomlParser? _parser;
    private RunAhead<Parsed>? _ahead;

    /// <summary>The next scalar, which must be the one at <paramref name="start"/>.</summary>
    public ScalarNode Read(int entryStart, int start)
    {
        if (NextScalar() is not { Kind: NodeKind kind } place || _offsets.ToBytes(place.Offset) != start)
        {
            throw Fault(start);
        }

        SourceSpan span = context.Span(entryStart, start, _offsets.ToBytes(place.Offset + place.Length));
        if (_masked.TryGetValue(place.Offset, out int length))
        {
            span = span with { End = start + length };
        }

        if (kind == NodeKind.Date && !ScalarNode.TryParse(kind, _source.Slice(start, span.End), out _))
        {
            throw context.Error(start, "this is not a valid date or time");
        }

        if (place.Decoded is null)
        {
            return ScalarNode.FromSource(kind, span, quoted: kind == NodeKind.String);
        }

        // A CR that is written as an escape stays; one that only ends a line of the file does not.
        string raw = _source.Slice(start, span.End);
        return ScalarNode.Create(kind, _masked.Count > 0 || raw.Contains('\r', StringComparison.Ordinal) ? Decode(raw.Replace(_source.NewLine == "\r" ? "\r" : "\r\n", "\n", StringComparison.Ordinal), start) : place.Decoded, span);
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

    /// <summary>The parser's own account of what is wrong near <paramref name="offset"/>, if it has one.</summary>
    public DataFormatException Fault(int offset)
    {
        NextScalar();
        return context.Error(offset, "this is not valid TOML here");
    }

    public void Dispose() => _ahead?.Dispose();

    private static Parsed? Advance(TomlParser parser, string text)
    {
        while (parser.MoveNext())
        {
            NodeKind? kind = parser.Current.Kind switch
            {
                TomlParseEventKind.String => NodeKind.String,
                TomlParseEventKind.Integer or TomlParseEventKind.Float => NodeKind.Number,
                TomlParseEventKind.Boolean => NodeKind.Boolean,
                TomlParseEventKind.DateTime => NodeKind.Date,
                _ => null,
            };
            if (kind is not null && parser.Current.Span is { } place)
            {
                ReadOnlySpan<char> raw = text.AsSpan(place.Offset, place.Length);
                bool isLiteral = kind != NodeKind.String || (!raw.Contains('\\') && (raw.Length < 6 || raw[1] != raw[0]));
                return new Parsed(kind.Value, place.Offset, place.Length, isLiteral ? null : parser.GetString());
            }
        }

        return null;
    }

    private Parsed? NextScalar()
    {
        try
        {
            if (_parser is null)
            {
                string text = _text = MaskRareTimes(ParserInput());
                TomlParser parser = _parser = TomlParser.Create(text, new TomlParserOptions(), new TomlSerializerOptions { MaxDepth = int.MaxValue });
                _ahead = RunAhead<Parsed>.StartFor(_source.Length, () => Advance(parser, text));
            }

            return _ahead is null ? Advance(_parser, _text) : _ahead.Next();
        }
        catch (TomlException error)
        {
            string reason = (error.Diagnostics?.FirstOrDefault()?.Message ?? error.Message).Split(" : error : ")[^1].Trim().TrimEnd('.');
            throw context.Error(_offsets.ToBytes(Math.Max(0, error.Offset ?? 0)), char.ToLowerInvariant(reason[0]) + reason[1..]);
        }
        catch (ArgumentException)
        {
            // Tomlyn fails while it words its message about some broken escapes.
            throw context.Error(_source.After(_offsets.ToBytes(_parser?.Current.Span?.Offset ?? 0), "\\"u8) - 1, "this string holds an escape that is not valid");
        }
    }

    // Tomlyn refuses what DateTimeOffset cannot hold, such as nanoseconds and leap seconds, so it gets a plain time of the same length.
    private string MaskRareTimes(string text) => !text.Contains(':', StringComparison.Ordinal) ? text : Time().Replace(text, time =>
        RareTime().IsMatch(time.ValueSpan) && _masked.TryAdd(time.Index, time.Length) ? "00:00:00".PadRight(time.Length) : time.Value);

    [GeneratedRegex(@"(?:[0-9]{4}-[0-9]{2}-[0-9]{2}[Tt ])?[0-9]{2}:[0-9]{2}:[0-9]{2}(?:\.[0-9]+)?(?:[Zz]|[-+][0-9]{2}:[0-9]{2})?")]
    private static partial Regex Time();

    [GeneratedRegex(@"\.[0-9]{8}|:60|^0001|^9999|[-+](?:1[4-9]|2[0-3]):")]
    private static partial Regex RareTime();

    // TOML has no CR line ends, but a file that has only those is not ambiguous.
    private string ParserInput() => !context.Strict && !_source.Utf8.Contains((byte)'\n') ? _source.ToString().Replace('\r', '\n') : _source.ToString();

    /// <summary>A scalar's place in UTF-16 units, and the value of a string that is not just the text between its quotes.</summary>
    private readonly record struct Parsed(NodeKind Kind, int Offset, int Length, string? Decoded);
}
