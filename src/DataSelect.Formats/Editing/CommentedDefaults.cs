using System.Text;
using System.Text.RegularExpressions;

namespace DataSelect.Formats;

/// <summary>Finds the assignments that stand commented out, such as <c>#Port = 22</c>.</summary>
internal static partial class CommentedDefaults
{
    /// <summary>Each such line in the ranges, as a node that spans what would be its entry.</summary>
    /// <param name="source">The text.</param>
    /// <param name="comments">How its comments start.</param>
    /// <param name="ranges">Runs of whole lines, in the order of the text.</param>
    /// <param name="plan">Has the written entries, inside which a line is never a default.</param>
    public static IEnumerable<(string Key, Node Entry)> In(
        SourceText source, CommentStyle comments, IEnumerable<Range> ranges, EntryPlan plan)
    {
        int slot = 0;
        foreach (Range range in ranges)
        {
            for (int line = range.Start.Value; line < range.End.Value; line = source.NextLine(line))
            {
                while (slot < plan.Count && plan.Written(slot).Span.End < line)
                {
                    slot++;
                }

                bool isInsideEntry = slot < plan.Count && plan.Written(slot).Span.EntryStart < line;
                if (isInsideEntry || !comments.IsCommentLine(source, line))
                {
                    continue;
                }

                // What follows a header that is commented out belongs to that section.
                string text = source.Slice(line, source.LineEnd(line));
                if (CommentedHeader().IsMatch(text))
                {
                    break;
                }

                if (CommentedAssignment().Match(text) is { Success: true } match)
                {
                    yield return (match.Groups["key"].Value, EntryOf(source, line, text, match));
                }
            }
        }
    }

    private static ScalarNode EntryOf(SourceText source, int line, string text, Match match)
    {
        Group value = match.Groups["value"];
        int entryStart = OffsetOf(match.Groups["entry"].Index);
        SourceSpan span = new(source, entryStart, OffsetOf(value.Index), OffsetOf(value.Index + value.Length));
        return ScalarNode.Create(NodeKind.String, value.Value, span);

        int OffsetOf(int index) => line + Encoding.UTF8.GetByteCount(text.AsSpan(0, index));
    }

    [GeneratedRegex(@"^\s*[#;]+\s*\[[^\]]+\]\s*\z")]
    private static partial Regex CommentedHeader();

    // A marker, a key without blanks, and "=". Prose has colons too, so one counts only if no blank follows the marker.
    // The value ends before a comment, and an empty one stands directly after the separator.
    [GeneratedRegex("""
        ^[ \t]*[\#;!]+
        (?: [ \t]* (?<entry> (?:export[ \t]+)? (?<key>[^\s=\#;]+) [ \t]* = )
          |        (?<entry>                   (?<key>[^\s=:\#;]+) [ \t]* : ) )
        (?: [ \t]* (?<value> [^\s\#;] (?: \S | [ \t]+[^\s\#;] )* ) | (?<value>) )
        """, RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex CommentedAssignment();
}
