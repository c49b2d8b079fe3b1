using System.Text;
using System.Text.RegularExpressions;

namespace DataSelect.Formats;

/// <summary>
/// Values as PHP has them: bare text and quoted strings, which may span lines and are joined. Bare text is also a
/// small language of keywords, constants and operators, and that is shown as it is written.
/// </summary>
internal sealed partial class PhpValues : IniValues
{
    private const string Operators = "&|^~!()";

    private readonly LetterEscapes _escapes = new("\"\\$", "\"\\$");

    /// <summary>The words that PHP reads as 1 or as nothing.</summary>
    public static bool IsKeyword(string word) =>
        word.ToUpperInvariant() is "ON" or "OFF" or "YES" or "NO" or "TRUE" or "FALSE" or "NONE" or "NULL";

    public override ScalarNode Read(ReadContext context, int entryStart, int afterSeparator)
    {
        SourceText source = context.Source;
        StringBuilder text = new();
        int end = ReadPieces(source, source.SkipSpaces(afterSeparator), text);
        return Value(context, text.ToString(), entryStart, afterSeparator, end);
    }

    public override string Spell(NewIniValue value)
    {
        string text = value.Text;
        string old = value.OldSpelling;
        bool wasQuoted = old.Length > 0 && QuotedText.IsQuote(old[0]);

        // The variables that the old value used go on being expanded.
        HashSet<string> live = VariablesIn(old);
        live.IntersectWith(Variable().Matches(text).Select(match => match.Value));
        if (!wasQuoted && CanBeBare(value, live))
        {
            return text;
        }

        // In quotes, Off is a text that PHP code takes for true.
        if (!wasQuoted && IsKeyword(text))
        {
            value.Context.Warn(value.Node, $"{text} is quoted, so that PHP reads the word; put bool writes a switch");
        }

        bool prefersSingle = old.StartsWith('\'') || text.Contains('"', StringComparison.Ordinal);
        if (prefersSingle && live.Count == 0 && text.Length > 0 && !text.Contains('\'', StringComparison.Ordinal))
        {
            return $"'{text}'";
        }

        return DoubleQuote(text, live);
    }

    public override string Respell(NewIniValue value) => value.OldSpelling;

    public override string ReadSection(string written)
    {
        bool isQuoted = written is ['"', .., '"'];
        return isQuoted ? _escapes.Decode(written[1..^1]) : written;
    }

    public override string SpellSection(string name)
    {
        bool needsQuotes = name.Any(character => character is ']' or '"' or '\'' or ';' or '$' or '\\');
        return needsQuotes || BareText.HasSpaceAtEnd(name) ? DoubleQuote(name, live: []) : name;
    }

    private static bool CanBeBare(NewIniValue value, HashSet<string> live)
    {
        if (value.Node.Kind == NodeKind.Boolean || StaysCode(value))
        {
            return true;
        }

        // A live variable needs no quotes, so any plain word can stand in for it.
        const string PlainWord = "x";
        return IsPlainText(Variable().Replace(value.Text, use => live.Contains(use.Value) ? PlainWord : use.Value));
    }

    private static HashSet<string> VariablesIn(string written)
    {
        if (written.StartsWith('\''))
        {
            return [];
        }

        IEnumerable<Match> unescaped = Variable().Matches(written)
            .Where(match => match.Index == 0 || written[match.Index - 1] != '\\');
        return [.. unescaped.Select(match => match.Value)];
    }

    private static bool IsPlainText(string text)
    {
        if (BareText.HasSpaceAtEnd(text) || text.AsSpan().ContainsAny(Operators + "=;\"'$\r\n"))
        {
            return false;
        }

        return !Array.Exists(text.Split(' ', '\t'), word => IsKeyword(word) || LikelyConstant().IsMatch(word));
    }

    // Off over On is meant as the keyword, and E_ALL & ~E_NOTICE over E_ALL as the sum that PHP works out.
    private static bool StaysCode(NewIniValue value)
    {
        string old = value.OldSpelling;
        if (IsKeyword(value.Text))
        {
            return IsKeyword(old) || old is "0" or "1";
        }

        bool wasCode = Expression().IsMatch(old) && !IsPlainText(old) && !IsKeyword(old);
        bool isCodeWanted = wasCode || value.Key.Contains("error_reporting", StringComparison.Ordinal);
        return isCodeWanted && Expression().IsMatch(value.Text) && !BareText.HasSpaceAtEnd(value.Text);
    }

    /// <summary>Just past the closing quote, or -1.</summary>
    private static int QuotedEnd(SourceText source, int start)
    {
        if (source[start] == '\'')
        {
            return QuotedText.EndOnAnyLine(source, start, backslashEscapes: false);
        }

        for (int at = start + 1; at < source.Length; at++)
        {
            if (source[at] == '"')
            {
                return at + 1;
            }

            // A quote that ends the line closes the string even after a backslash, as in "C:\logs\".
            bool closesAnyway = source[at + 1] == '"' && source.IsLineEnd(at + 2);
            if (source[at] == '\\' && !closesAnyway)
            {
                at++;
            }
        }

        return -1;
    }

    /// <summary>Adds the pieces of a value to the text, and returns where the last ends.</summary>
    private int ReadPieces(SourceText source, int start, StringBuilder text)
    {
        int end = source.SkipSpacesBack(start);
        int at = start;
        while (!source.IsLineEnd(at) && source[at] != ';')
        {
            int quotedEnd = QuotedText.IsQuote(source[at]) ? QuotedEnd(source, at) : -1;
            if (quotedEnd < 0)
            {
                (at, int textEnd) = ReadBare(source, at, text);
                end = Math.Max(end, textEnd);
                continue;
            }

            string inside = source.Slice(at + 1, quotedEnd - 1);
            bool isDouble = source[at] == '"';
            text.Append(isDouble ? _escapes.Decode(inside) : inside);
            end = quotedEnd;
            at = isDouble ? source.SkipSpaces(quotedEnd) : quotedEnd;
        }

        return end;
    }

    // Blanks count, except at the end of the value and next to double quotes.
    private static (int Next, int TextEnd) ReadBare(SourceText source, int start, StringBuilder text)
    {
        int at = start;
        int textEnd = start;
        do
        {
            bool isBlank = source.IsBlank(at);
            at = SkipCharacter(source, at);
            textEnd = isBlank ? textEnd : at;
        }
        while (!source.IsLineEnd(at) && source[at] is not (';' or '"' or '\''));

        text.Append(source.Slice(start, source[at] == '\'' ? at : textEnd));
        return (at, textEnd);
    }

    // A dollar sign takes the next character along as text, and after a backslash one more.
    private static int SkipCharacter(SourceText source, int at)
    {
        if (source[at] != '$')
        {
            return at + 1;
        }

        int next = source[at + 1] == '\\' ? at + 2 : at + 1;
        return source.IsLineEnd(next) ? next : next + 1;
    }

    private string DoubleQuote(string text, HashSet<string> live)
    {
        HashSet<int> liveStarts =
            [.. Variable().Matches(text).Where(match => live.Contains(match.Value)).Select(match => match.Index)];
        string escaped = _escapes.Encode(text, NeedsEscape);

        // An escaped quote at the end of a line would close the string, so a second string starts after it.
        return $"\"{QuoteAtLineEnd().Replace(escaped, "\"\"\"")}\"";

        bool NeedsEscape(int index) =>
            text[index] == '"' || (text.AsSpan(index).StartsWith("${") && !liveStarts.Contains(index));
    }

    [GeneratedRegex(@"\$\{[^}""\r\n]*\}")]
    private static partial Regex Variable();

    // Which constants exist depends on the extensions that are loaded, so this goes by their usual form.
    [GeneratedRegex(@"^(?:[A-Z][A-Z0-9]*_[A-Z0-9_]+|INF|NAN|STDIN|STDOUT|STDERR)\z")]
    private static partial Regex LikelyConstant();

    // Constants, numbers and operators.
    [GeneratedRegex(@"^[A-Z0-9_ &|^~!()-]+\z")]
    private static partial Regex Expression();

    [GeneratedRegex(@"""(?=[\r\n])")]
    private static partial Regex QuoteAtLineEnd();
}
