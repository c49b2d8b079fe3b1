using System.Text.Unicode;

namespace DataSelect.Formats;

/// <summary>Colours text for a terminal with ANSI escapes, and changes nothing else in it.</summary>
public static class Highlighting
{
    private const string Reset = "\e[0m";
    private const string Bold = "\e[1m";
    private const string BoldBlue = "\e[1;34m";
    private const string Red = "\e[31m";
    private const string Green = "\e[32m";
    private const string Yellow = "\e[33m";
    private const string Cyan = "\e[36m";
    private const string Grey = "\e[90m";

    /// <summary>
    /// Colours the keys and values of UTF-8 text in any format that can be read; other text comes back as it is.
    /// </summary>
    public static ReadOnlyMemory<byte> Data(ReadOnlyMemory<byte> utf8, IDataFormat format)
    {
        // The values of a page do not stand at their offsets in it.
        if (!Utf8.IsValid(utf8.Span) || format is MarkdownFormat)
        {
            return utf8;
        }

        List<Mark> marks = [];
        try
        {
            // Reading the text tells where everything stands, so no format needs a highlighter of its own.
            Node root = ParsedText.Read(new SourceText(utf8), format).Root;
            CollectMarks(root, hasKey: false, marks);
        }
        catch (DataSelectException)
        {
            return utf8;
        }

        return Paint(utf8.Span, marks);
    }

    /// <summary>Colours the removed and added lines of a diff.</summary>
    public static string Diff(string text)
    {
        ArgumentNullException.ThrowIfNull(text);
        return string.Join('\n', text.Split('\n').Select(PaintDiffLine));
    }

    private static string PaintDiffLine(string line)
    {
        bool namesFile = line.StartsWith("--- ", StringComparison.Ordinal)
            || line.StartsWith("+++ ", StringComparison.Ordinal);
        if (namesFile)
        {
            return Bold + line + Reset;
        }

        return line switch
        {
            ['-', ..] => Red + line + Reset,
            ['+', ..] => Green + line + Reset,
            ['@', ..] => Cyan + line + Reset,
            _ => line,
        };
    }

    private static void CollectMarks(Node node, bool hasKey, List<Mark> marks)
    {
        Limits.EnsureStack();
        if (node.Span is not { Source: { } source } span || node.Hints.HasFlag(NodeHints.Inherited))
        {
            return;
        }

        if (hasKey)
        {
            marks.Add(new Mark(span.EntryStart, KeyEnd(source, span.EntryStart, span.Start), BoldBlue));
        }

        if (node is ScalarNode || node.Hints.HasFlag(NodeHints.Alias))
        {
            marks.Add(new Mark(span.Start, span.End, ColorOf(node.Kind)));
            return;
        }

        foreach (Node child in node.Children)
        {
            bool childHasKey = node is MapNode || child.Hints.HasFlag(NodeHints.Element);
            CollectMarks(child, childHasKey, marks);
        }
    }

    // A key is coloured up to its value, the end of its line or a comment, whichever comes first.
    private static int KeyEnd(SourceText source, int keyStart, int valueStart)
    {
        int end = valueStart;
        if (source.SpansLines(keyStart, valueStart))
        {
            end = source.LineEnd(keyStart);
        }

        int comment = source.Utf8[keyStart..end].IndexOf(" #"u8);
        if (comment >= 0)
        {
            end = keyStart + comment;
        }

        return source.SkipWhitespaceBack(end);
    }

    private static string ColorOf(NodeKind kind) => kind switch
    {
        NodeKind.String => Green,
        NodeKind.Number or NodeKind.Date => Cyan,
        NodeKind.Null => Grey,
        _ => Yellow,
    };

    private static ReadOnlyMemory<byte> Paint(ReadOnlySpan<byte> utf8, List<Mark> marks)
    {
        TextOutput output = new();
        int written = 0;
        foreach (Mark mark in marks.OrderBy(mark => mark.Start))
        {
            bool overlapsPrevious = mark.Start < written;
            bool isEmpty = mark.End <= mark.Start;
            if (overlapsPrevious || isEmpty)
            {
                continue;
            }

            output.Write(utf8[written..mark.Start]);
            output.Write(mark.Color);
            output.Write(utf8[mark.Start..mark.End]);
            output.Write(Reset);
            written = mark.End;
        }

        output.Write(utf8[written..]);
        return output.Pending;
    }

    /// <summary>A range of bytes, and the escape that colours it.</summary>
    private readonly record struct Mark(int Start, int End, string Color);
}
