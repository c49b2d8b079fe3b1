namespace DataSelect.Formats;

/// <summary>The comments of an INI entry, by the rules of the dialect that its file was read in.</summary>
/// <remarks>What follows a value is a comment in any dialect, or the reader would have taken it for text.</remarks>
internal sealed class IniComments(IniFormat format) : EntryComments(IniFormat.CommentStyle)
{
    private EditContext? _checked;

    public override int PlaceOf(Node entry)
    {
        if (entry is ScalarNode)
        {
            return entry.Span.End;
        }

        // A section's span starts after its header. The root has no header.
        bool isSection = entry.Span.Start > 0;
        return isSection ? entry.Span.Start : NoPlace;
    }

    public override IEnumerable<SourceSpan> Scan(Outline outline) => CommentScanner.ByLines(outline, Style);

    public override bool TakesOnLine(Comment comment)
    {
        Node entry = comment.Entry;
        SourceText source = entry.Span.Source!;
        IniRules rules = IniRules.Of(source)!;

        // Many readers of INI take it for more of the value, so only one that stood so in this file is trusted.
        SourceText? origin = comment.Span.Source;
        if (rules.IsPlain && (IniRules.Of(origin) is null || origin!.Name != source.Name))
        {
            return false;
        }

        bool hasSeveralLines = entry is ScalarNode && source.SpansLines(entry.Span.Start, entry.Span.End);
        return !hasSeveralLines && Obstacle(entry, rules) is null;
    }

    public override string[] MarkersAt(CommentPlace place, SourceText source)
    {
        IniDialect dialect = format.DialectOf(source.Name);
        if (place == CommentPlace.Line && IniRuleTable.For(dialect).TrailingComments is [_, ..] trailing)
        {
            return trailing;
        }

        return dialect switch
        {
            IniDialect.Php => [";"],
            IniDialect.Desktop => ["#"],
            IniDialect.Plain or IniDialect.Npm => [";", "#"],
            _ => ["#", ";"],
        };
    }

    public override void SetLineComment(Node entry, string text, EditContext context)
    {
        IniRules rules = IniRules.Of(entry.Span.Source)!;
        if (text.Length > 0 && Obstacle(entry, rules) is { } obstacle)
        {
            throw new EditException($"{rules.Reader} takes no comment after {obstacle}", entry.Span);
        }

        base.SetLineComment(entry, text, context);
        if (rules.IsPlain && text.Length > 0 && entry is ScalarNode && _checked != context)
        {
            _checked = context;
            WarnOfFirstAfterValue(entry, context);
        }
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

    private void WarnOfFirstAfterValue(Node entry, EditContext context)
    {
        if (context.Root.FirstBelow(node => node is ScalarNode && GetLineComment(node) is not null) is null)
        {
            context.Writing.Warn(
                entry, "this is the file's first comment after a value, which some readers take for more of it");
        }
    }
}
