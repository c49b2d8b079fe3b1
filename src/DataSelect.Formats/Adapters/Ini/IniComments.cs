namespace DataSelect.Formats;

/// <summary>The comments of an INI entry, by the rules of the dialect that its file was read in.</summary>
internal sealed class IniComments : ICommentSyntax
{
    private const int NoPlace = -1;

    // What stands after a value is a comment in any dialect, or else the reader would have taken it into the value.
    private readonly EntryComments _reading = new(IniFormat.CommentStyle, PlaceOf);

    public string? GetLineComment(Node entry) => _reading.GetLineComment(entry);

    public string? GetHeadComment(Node entry) => _reading.GetHeadComment(entry);

    public void SetLineComment(Node entry, string text, EditContext context)
    {
        ArgumentNullException.ThrowIfNull(entry);
        IniRules rules = IniRules.Of(entry.Span.Source)!;
        if (text.Length > 0 && Obstacle(entry, rules) is { } obstacle)
        {
            throw new EditException($"{rules.Reader} takes no comment after {obstacle}", entry.Span);
        }

        string[] markers = [.. rules.TrailingComments.Union([";", "#"])];
        new EntryComments(new CommentStyle(markers), PlaceOf).SetLineComment(entry, text, context);
    }

    private static string? Obstacle(Node entry, IniRules rules)
    {
        if (rules.TrailingComments.Length == 0)
        {
            return entry is ScalarNode ? "a value, but reads it as more of the value" : "a header";
        }

        if (entry is not ScalarNode)
        {
            return null;
        }

        SourceText source = entry.Span.Source!;
        if (rules.HasDirectives && source[entry.Span.EntryStart] == '!')
        {
            return "a directive";
        }

        bool isBareKey = rules.SplitEntry(source, entry.Span.EntryStart).Separator < 0;
        if (isBareKey && !rules.CommentMayFollowBareKey)
        {
            return "a key without a value";
        }

        bool isQuoted = entry.Span.End > entry.Span.Start && QuotedText.IsQuote(source[entry.Span.Start]);
        return isQuoted && !rules.CommentMayFollowQuotes ? "a value in quotes" : null;
    }

    private static int PlaceOf(Node entry)
    {
        if (entry is ScalarNode)
        {
            return entry.Span.End;
        }

        // A section's span starts after its header. The root has no header.
        bool isSection = entry.Span.Start > 0;
        return isSection ? entry.Span.Start : NoPlace;
    }
}
