using System.Text;
using System.Text.Json;

namespace DataSelect.Formats;

/// <summary>
/// Values and names as npm's <c>ini</c> has them: in quotes they are JSON, and outside, any <c>;</c> or <c>#</c> that
/// no backslash escapes starts a comment.
/// </summary>
internal sealed class NpmValues : IniValues
{
    // JavaScript ends a line at these too, and trims the mark like a blank.
    private const string LineSeparators = "\u2028\u2029";
    private const char ByteOrderMark = '\uFEFF';

    private readonly LetterEscapes _escapes = new(@";#\", @";#\");

    public override ScalarNode Read(ReadContext context, int entryStart, int afterSeparator)
    {
        SourceText source = context.Source;
        int end = source.LineEnd(afterSeparator);

        // Quotes count only around all the rest of the line, so in '"a" ; note' they are part of the value.
        if (!QuotedText.IsEnclosed(Trimmed(source, afterSeparator, end)))
        {
            end = CommentStart(source, afterSeparator);
        }

        string written = source.Slice(afterSeparator, end).Trim();
        bool hasComment = !source.IsLineEnd(end);
        string text = hasComment ? _escapes.Decode(written) : Decode(written);
        return Value(context, text, entryStart, afterSeparator, source.SkipSpacesBack(end));
    }

    public override string Spell(NewIniValue value)
    {
        string text = value.Text;
        if (IsFollowedByComment(value.Old) && CanBeEscaped(text))
        {
            return _escapes.Encode(text, i => text[i] is ';' or '#');
        }

        return QuotedText.IsEnclosed(value.OldSpelling) || !CanBeBare(text) ? Quote(text) : text;
    }

    // In single quotes, JSON is read as data. Before a comment, the quotes were text.
    public override string Respell(NewIniValue value) =>
        IsFollowedByComment(value.Old) ? Spell(value with { Old = null }) : value.OldSpelling;

    public override string ReadKey(string written) => Decode(written);

    // The first equals sign of a line ends its key even inside quotes, so it is written as an escape.
    public override string SpellKey(string key)
    {
        if (key is [not '[', ..] && CanBeBare(key) && !key.Contains('=', StringComparison.Ordinal))
        {
            return key;
        }

        return Quote(key).Replace("=", @"\u003d", StringComparison.Ordinal);
    }

    public override string ReadSection(string written) => Decode(written);

    public override string SpellSection(string name)
    {
        if (CanBeBare(name) && !name.Contains(']', StringComparison.Ordinal))
        {
            return name;
        }

        return Quote(name).Replace("]", @"\u005d", StringComparison.Ordinal);
    }

    public override int SkipKey(SourceText source, int start)
    {
        int equalsSign = EqualsSignOrStart(source, start, source.LineEnd(start));
        if (QuotedText.IsEnclosed(Trimmed(source, start, equalsSign)))
        {
            return equalsSign;
        }

        return EqualsSignOrStart(source, start, CommentStart(source, start));
    }

    private static bool IsFollowedByComment(Node? old) =>
        old?.Span is { Source: { } source } span && !source.IsLineEnd(source.SkipSpaces(span.End));

    private static bool CanBeEscaped(string text)
    {
        bool isTrimmed = text.AsSpan().Trim().Trim(ByteOrderMark).Length == text.Length;
        return isTrimmed && !MultilineText.HasLineBreak(text) && !text.AsSpan().ContainsAny(LineSeparators);
    }

    private static bool CanBeBare(string text)
    {
        bool looksQuoted = text.Length > 0 && QuotedText.IsQuote(text[0]) && text[^1] == text[0];
        bool hasEscape = text.Contains(@"\\", StringComparison.Ordinal);
        return CanBeEscaped(text) && !looksQuoted && !hasEscape && !text.AsSpan().ContainsAny(';', '#');
    }

    private static string Quote(string text) => JsonText.Quote(text)
        .Replace("\u2028", @"\u2028", StringComparison.Ordinal)
        .Replace("\u2029", @"\u2029", StringComparison.Ordinal);

    private static int CommentStart(SourceText source, int start)
    {
        int at = start;
        while (!source.IsLineEnd(at) && source[at] is not (';' or '#'))
        {
            bool isEscape = source[at] == '\\' && !source.IsLineEnd(at + 1);
            at += isEscape ? 2 : 1;
        }

        return at;
    }

    private static string? ReadJsonString(string json)
    {
        if (!json.StartsWith('"'))
        {
            return null;
        }

        try
        {
            Utf8JsonReader reader = new(Encoding.UTF8.GetBytes(json));
            reader.Read();
            string? text = reader.GetString();
            return reader.Read() ? null : text;
        }
        catch (Exception error) when (error is JsonException or InvalidOperationException)
        {
            return null;
        }
    }

    // Text in double quotes that is no JSON keeps them, as in "C:\dir".
    private string Decode(string written)
    {
        if (!QuotedText.IsEnclosed(written))
        {
            return _escapes.Decode(written);
        }

        string json = written[0] == '\'' ? written[1..^1] : written;
        return ReadJsonString(json) ?? json;
    }
}
