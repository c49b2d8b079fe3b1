namespace DataSelect.Tests;

/// <summary>Lists and maps in brackets, on one line or many, with comments and perhaps a trailing comma.</summary>
/// <remarks>An indent of null means that the value must stay on one line.</remarks>
internal abstract class BracketedSamples(Random random, string commentMarker) : Samples(random)
{
    /// <summary>Makes the text of an entry that stands at this indent.</summary>
    protected delegate string EntryMaker(string? indent);

    protected string InBrackets(string? indent, EntryMaker entry) => $"[{Entries(indent, entry)}]";

    protected string InBraces(string? indent, EntryMaker entry) => "{" + Entries(indent, entry) + "}";

    private string Entries(string? indent, EntryMaker entry)
    {
        string? inner = null;
        if (indent is not null && !Random.OneIn(3))
        {
            inner = indent + Random.Pick("  ", "    ");
        }

        string[] entries = Some(0, 4, () => entry(inner));
        if (inner is null || entries.Length == 0)
        {
            return OnOneLine(entries);
        }

        return OnOwnLines(entries, inner) + indent;
    }

    private string OnOneLine(string[] entries)
    {
        string padding = entries.Length > 0 ? Maybe(3, " ") : "";
        string separator = Random.Pick(", ", ", ", " , ");
        return padding + string.Join(separator, entries) + padding;
    }

    private string OnOwnLines(string[] entries, string indent)
    {
        bool hasTrailingComma = Random.OneIn(3);
        string text = MaybeTrailingComment(5, commentMarker) + "\n";
        for (int i = 0; i < entries.Length; i++)
        {
            text += Maybe(6, "\n");
            text += MaybeCommentLine(4, commentMarker, indent);
            text += indent + entries[i];
            if (hasTrailingComma || i < entries.Length - 1)
            {
                text += ",";
            }

            text += MaybeTrailingComment(4, commentMarker) + "\n";
        }

        return text + MaybeCommentLine(6, commentMarker, indent);
    }
}
