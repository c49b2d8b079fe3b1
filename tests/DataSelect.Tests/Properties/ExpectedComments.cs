using System.Text.RegularExpressions;
using DataSelect.Plugins;

namespace DataSelect.Tests;

/// <summary>The comments of a generated document that must outlive its edits.</summary>
internal sealed partial class ExpectedComments(string original)
{
    private readonly HashSet<string> _mayGo = [];

    /// <summary>The comments on and between an entry's own lines are its own, and may go with it.</summary>
    public void ReleaseThoseAmong(IEnumerable<Node> partsOfEntry)
    {
        SourceSpan[] spans = [.. partsOfEntry.Select(part => part.Span).Where(span => span.Source is not null)];
        if (spans.Length == 0)
        {
            return;
        }

        SourceText source = spans[0].Source!;
        int start = source.LineStart(spans.Min(span => span.EntryStart));
        int end = source.LineEnd(spans.Max(span => span.End));
        _mayGo.UnionWith(NotesIn(source.Slice(start, end)));
    }

    public string? FindMissingFrom(string text)
    {
        IEnumerable<string> mustStay = NotesIn(original).Where(note => !_mayGo.Contains(note));
        return mustStay.FirstOrDefault(note => !text.Contains(note, StringComparison.Ordinal));
    }

    private static IEnumerable<string> NotesIn(string text) => Note().Matches(text).Select(note => note.Value);

    [GeneratedRegex(@"note\d+;")]
    private static partial Regex Note();
}
