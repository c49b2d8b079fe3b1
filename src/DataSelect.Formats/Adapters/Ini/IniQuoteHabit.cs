namespace DataSelect.Formats;

/// <summary>Keeps needless quotes out of plain INI that has none, as its reader may take them for text.</summary>
/// <param name="rules">The dialect.</param>
/// <param name="context">The edit of the file.</param>
internal sealed class IniQuoteHabit(IniRules rules, EditContext context)
{
    private bool? _hasQuotes;

    /// <summary>Whether quotes around this value would be the first in the file, and it can do without.</summary>
    public bool IsBrokenByQuoting(Node value)
    {
        if (!rules.IsPlain || !PlainValues.CanBeBare(value.PlainText))
        {
            return false;
        }

        _hasQuotes ??= context.Root.FirstBelow(IsQuoted) is not null;
        return !_hasQuotes.Value;
    }

    /// <summary>Whether a value comes from another file in such quotes.</summary>
    public bool Rejects(Node value) =>
        value.Span.Source != context.Root.Span.Source && IsQuoted(value) && IsBrokenByQuoting(value);

    private static bool IsQuoted(Node node) =>
        node is ScalarNode && node.Span.Source is { } source && IniText.QuotedEnd(source, node.Span.Start) >= 0;
}
