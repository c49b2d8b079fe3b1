using System.Text;

namespace DataSelect.Formats;

/// <summary>Spells the keys, values and sections of an INI file, for whole documents and for edits.</summary>
internal sealed class IniWriter(IniDialect dialect) : AssignmentEditor(IniFormat.CommentStyle, " = ")
{
    private const char NoQuote = '\0';
    private const string ContinuationIndent = "    ";

    /// <summary>The root as strings and sections of strings.</summary>
    public static MapNode Flatten(Node root, WriteContext context)
    {
        if (root is MapNode map)
        {
            root = map.ChangeValues((_, value) => FlattenSection(value, context));
        }

        return Flattening.ToStrings(root, ".", "ini", context, staysWhole: value => value is MapNode);
    }

    public static bool IsIndented(Node? entry) => IndentOf(entry).Length > 0;

    public static string Header(string name, Node section, WriteContext context)
    {
        string header = $"[{name}]";
        if (!IsTrimmedLine(name) || !ReadsBackAsHeader(header))
        {
            throw context.CannotHold(section, $"has the name {JsonText.Quote(name)}, which an INI section cannot have");
        }

        return header;
    }

    public void WriteDocument(Node root, WriteContext context)
    {
        MapNode flat = Flatten(root, context);
        bool followsText = context.Previous is not null;

        // Keys come first, because below a header they would belong to its section.
        foreach ((string key, Node value) in flat.OrderBy(entry => entry.Value is MapNode))
        {
            if (value is MapNode section)
            {
                string gap = followsText ? "\n" : "";
                context.Output.Write(gap + Section(key, section, like: null, "\n", context));
            }
            else
            {
                context.Output.Write(Line(key, value, like: null, "\n", context) + "\n");
            }

            followsText = true;
        }
    }

    /// <summary>A header and the lines below it, in the manner of the written entry <paramref name="like"/>.</summary>
    public string Section(string name, MapNode section, Node? like, string newLine, WriteContext context)
    {
        StringBuilder text = new();
        text.Append(Header(name, section, context)).Append(newLine);
        foreach ((string key, Node value) in section)
        {
            text.Append(IndentOf(like)).Append(Line(key, value, like, newLine, context)).Append(newLine);
        }

        return text.ToString();
    }

    protected override (int Start, int End) KeyOf(Node entry, SourceText source) =>
        (entry.Span.EntryStart, IniText.KeyEnd(source, entry.Span.EntryStart));

    protected override string SpellKey(string key, Node value, WriteContext context)
    {
        if (dialect == IniDialect.Git && !key.All(IsInGitKey))
        {
            const string Advice = """a subsection is one key, as in '."remote \"origin\"".url'""";
            throw context.CannotHold(value, $"would get the name {JsonText.Quote(key)}, which git refuses; {Advice}");
        }

        if (!ReadsBackAsKey(key))
        {
            throw context.CannotHold(value, $"has the name {JsonText.Quote(key)}, which an INI key cannot be");
        }

        LineStarts.WarnOfByteOrderMark(key, value, context);
        return key;
    }

    // In "a: = 1", the colon would be the separator.
    protected override string SeparatorAfter(string key, string usual) => key.EndsWith(':') ? usual.TrimStart() : usual;

    protected override string SpellValue(Node value, Node? old, LineBreak lineBreak, WriteContext context)
    {
        string text = value.PlainText;
        char oldQuote = QuoteOf(old);
        if (dialect == IniDialect.Git)
        {
            return GitValues.Spell(text, wasQuoted: oldQuote == '"');
        }

        if (MultilineText.HasLineBreak(text))
        {
            return SpellBelowKey(value, old, lineBreak, context);
        }

        if (oldQuote == NoQuote && CanBeBare(text))
        {
            return text;
        }

        return Quote(text, prefersSingle: oldQuote == '\'');
    }

    private static Node FlattenSection(Node value, WriteContext context)
    {
        if (value is not MapNode)
        {
            return value;
        }

        return Flattening.ToStrings(value, ".", "ini", context);
    }

    private static bool IsInGitKey(char character) => char.IsAsciiLetterOrDigit(character) || character == '-';

    private static bool IsTrimmedLine(string text) =>
        text.AsSpan().Trim(" \t").Length == text.Length && !MultilineText.HasLineBreak(text);

    /// <summary>Whether the reader would neither trim the text, nor split it, nor take it for a comment.</summary>
    private static bool IsContentLine(string text) => IsTrimmedLine(text) && text is not [';' or '#', ..];

    private static bool ReadsBackAsHeader(string header)
    {
        SourceText source = new(header);
        return IniText.HeaderEnd(source, 0) == source.Length;
    }

    private static bool ReadsBackAsKey(string key)
    {
        if (key.Length == 0 || key[0] == '[' || !IsContentLine(key))
        {
            return false;
        }

        SourceText entry = new(key + "=");
        return IniText.KeyEnd(entry, 0) == entry.Length - "=".Length;
    }

    private static char QuoteOf(Node? value)
    {
        if (value?.Span is { Source: { } source, Start: int start } && IniText.QuotedEnd(source, start) >= 0)
        {
            return source[start];
        }

        return NoQuote;
    }

    // A value of several lines is written as Python reads it:
    //
    //   key =
    //       first
    //       second
    private static string SpellBelowKey(Node value, Node? old, LineBreak lineBreak, WriteContext context)
    {
        string[] lines = value.PlainText.Split('\n');
        if (!CanStandBelowKey(lines))
        {
            throw context.CannotHold(
                value,
                "has line breaks that INI cannot hold: no line may start like a comment or have blanks at its ends, "
                + "and the last must not be empty");
        }

        string indent = IndentOfLastLine(old) ?? lineBreak.Indent + ContinuationIndent;
        StringBuilder text = new();
        foreach (string line in lines)
        {
            text.Append(lineBreak.NewLine);
            if (line.Length > 0)
            {
                text.Append(indent).Append(line);
            }
        }

        return text.ToString();
    }

    private static bool CanStandBelowKey(string[] lines)
    {
        // Empty lines at either end would be lost, and a first line like "[a]" would be a header.
        if (lines[0].Length == 0 || lines[^1].Length == 0 || lines[0].StartsWith('['))
        {
            return false;
        }

        return Array.TrueForAll(lines, IsContentLine);
    }

    /// <summary>How a value that is written on several lines is indented; null for any other.</summary>
    private static string? IndentOfLastLine(Node? value)
    {
        if (value?.Span is { Source: { } source } span && source.SpansLines(span.Start, span.End))
        {
            return source.IndentAt(span.End);
        }

        return null;
    }

    // Not every reader knows escapes, so they are used only when the text holds both kinds of quote.
    private static string Quote(string text, bool prefersSingle)
    {
        bool fitsSingle = !text.Contains('\'', StringComparison.Ordinal);
        bool fitsDouble = !text.Contains('"', StringComparison.Ordinal);
        if (fitsSingle && (prefersSingle || !fitsDouble))
        {
            return $"'{text}'";
        }

        if (fitsDouble)
        {
            return $"\"{text}\"";
        }

        string escaped = text
            .Replace(@"\", @"\\", StringComparison.Ordinal)
            .Replace("\"", "\\\"", StringComparison.Ordinal);
        return $"\"{escaped}\"";
    }

    private bool CanBeBare(string text)
    {
        bool startsPhpComment = dialect == IniDialect.Php && text.Contains(';', StringComparison.Ordinal);
        if (startsPhpComment || !IsContentLine(text))
        {
            return false;
        }

        SourceText source = new(text);
        bool holdsComment = IniText.ContentEnd(source, 0) != source.Length;
        return !holdsComment && !QuotedText.IsQuote(source[0]);
    }
}
