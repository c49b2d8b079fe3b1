namespace DataSelect.Formats;

/// <summary>Colours text for a terminal with ANSI escapes, and changes nothing else in it.</summary>
public static class Highlighting
{
    private const string Reset = "\e[0m";

    /// <summary>Colours the keys and values of UTF-8 text in any format that can be read; other text comes back as it is.</summary>
    public static ReadOnlyMemory<byte> Data(ReadOnlyMemory<byte> utf8, IDataFormat format)
    {
        List<(int Start, int End, string Color)> marks = [];
        try
        {
            // Reading the text tells where everything stands, so no format needs a highlighter of its own.
            Collect(System.Text.Unicode.Utf8.IsValid(utf8.Span) ? ParsedText.Read(new SourceText(utf8), format).Root : MapNode.Empty, isKeyed: false, marks);
        }
        catch (DataSelectException)
        {
            return utf8;
        }

        TextOutput output = new();
        int at = 0;
        foreach ((int start, int end, string color) in marks.OrderBy(mark => mark.Start).Where(mark => mark.Start >= at && mark.End > mark.Start))
        {
            output.Write(utf8.Span[at..start]);
            output.Write($"\e[{color}m");
            output.Write(utf8.Span[start..(at = end)]);
            output.Write(Reset);
        }

        output.Write(utf8.Span[at..]);
        return output.Pending;
    }

    /// <summary>Colours the removed and added lines of a diff.</summary>
    public static string Diff(string text) => string.Join('\n', (text ?? throw new ArgumentNullException(nameof(text))).Split('\n').Select(line => line switch
    {
        ['-', '-', '-', ' ', ..] or ['+', '+', '+', ' ', ..] => $"\e[1m{line}{Reset}",
        ['-', ..] => $"\e[31m{line}{Reset}",
        ['+', ..] => $"\e[32m{line}{Reset}",
        ['@', ..] => $"\e[36m{line}{Reset}",
        _ => line,
    }));

    private static void Collect(Node node, bool isKeyed, List<(int, int, string)> marks)
    {
        Limits.EnsureStack();
        if (node.Span is not { Source: { } source } span || node.Hints.HasFlag(NodeHints.Inherited))
        {
            return;
        }

        int keyEnd = source.SpansLines(span.EntryStart, span.Start) ? source.LineEnd(span.EntryStart) : span.Start;
        int comment = source.Utf8[span.EntryStart..keyEnd].IndexOf(" #"u8);
        marks.Add((span.EntryStart, isKeyed ? source.SkipWhitespaceBack(comment < 0 ? keyEnd : span.EntryStart + comment) : 0, "1;34"));
        if (node is ScalarNode || node.Hints.HasFlag(NodeHints.Alias))
        {
            marks.Add((span.Start, span.End, node.Kind switch { NodeKind.String => "32", NodeKind.Number or NodeKind.Date => "36", NodeKind.Null => "90", _ => "33" }));
            return;
        }

        foreach (Node child in node.Children)
        {
            Collect(child, node is MapNode || child.Hints.HasFlag(NodeHints.Element), marks);
        }
    }
}
