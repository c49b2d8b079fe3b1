namespace DataSelect.Formats;

/// <summary>Puts new text between the markers of a heredoc that is written already.</summary>
/// <remarks>
/// <code><![CDATA[
/// script = <<-EOT
///     the margin before these lines
///     is not part of the text
///   EOT
/// ]]></code>
/// </remarks>
internal static class HclHeredocWriter
{
    /// <summary>The new heredoc; null when <paramref name="old"/> is none, or cannot hold this text.</summary>
    public static string? SpellLike(Node? old, string text, string newLine)
    {
        // The text of a heredoc ends with a line break, and has no escape for a CR.
        if (old is null || !IsHeredoc(old) || !text.EndsWith('\n') || text.Contains('\r', StringComparison.Ordinal))
        {
            return null;
        }

        SourceSpan span = old.Span;
        SourceText source = span.Source!;
        string opening = source.Slice(span.Start, source.LineEnd(span.Start));
        string closing = source.Slice(source.LineStart(span.End), span.End);
        bool hasMargin = source.Has(span.Start, HclScanner.IndentedHeredocOpen);
        string[] lines = text[..^1].Split('\n');
        if (!ReadsBack(lines, marker: closing.TrimStart(), hasMargin))
        {
            return null;
        }

        string margin = hasMargin ? MarginOf(source, span.Start) : "";
        IEnumerable<string> indented = lines.Select(line => IsBlank(line) ? line : margin + line);
        return string.Join(newLine, [opening, .. indented, closing]);
    }

    /// <summary>Whether a value is a heredoc, and not an expression that starts with one.</summary>
    public static bool IsHeredoc(Node value) =>
        value.Hcl != HclForm.Expression
        && value.Span.Source is { } source
        && source.Has(value.Span.Start, HclScanner.HeredocOpen);

    private static bool ReadsBack(string[] lines, string marker, bool hasMargin)
    {
        if (lines.Any(line => line.Trim(' ', '\t') == marker))
        {
            return false;
        }

        // Indentation that all lines have would be taken for the margin.
        return !hasMargin || lines.Any(StartsWithText);
    }

    private static bool StartsWithText(string line) => line.Length > 0 && line[0] is not (' ' or '\t');

    private static bool IsBlank(string line) => line.AsSpan().Trim(" \t").IsEmpty;

    private static string MarginOf(SourceText source, int heredocStart)
    {
        int firstText = source.SkipWhitespace(source.NextLine(heredocStart));
        return source.IndentAt(firstText);
    }
}
