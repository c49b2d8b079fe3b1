using System.Text;

namespace DataSelect.Formats;

/// <summary>Edits a run of <c>key = value</c> lines.</summary>
/// <remarks>
/// A new line copies what stands before and after its neighbour's key: next to <c>export A=1</c> it is
/// <c>export B=2</c>, and next to <c>a : 1</c> it is <c>b : 2</c>.
/// </remarks>
/// <param name="comments">The comments that may stand between the lines.</param>
/// <param name="usualSeparator">What stands between a key and its value when there is no entry to copy.</param>
internal abstract class AssignmentEditor(CommentStyle comments, string usualSeparator)
{
    /// <summary>
    /// Spells one assignment without its indentation, in the manner of the written entry <paramref name="like"/> if
    /// there is one.
    /// </summary>
    public string Line(string key, Node value, Node? like, string newLine, WriteContext context)
    {
        string prefix = PrefixOf(like);
        string spelledKey = SpellKey(key, value, context);
        string separator = SeparatorAfter(key, SeparatorOf(like));
        string spelledValue = SpellValue(value, old: null, new LineBreak(newLine, IndentOf(like)), context);
        if (StartsBelowKey(spelledValue))
        {
            separator = WithoutTrailingSpaces(separator);
        }

        return prefix + spelledKey + separator + spelledValue;
    }

    /// <summary>Writes a flat map afresh.</summary>
    public void Write(MapNode entries, WriteContext context)
    {
        foreach ((string key, Node value) in entries)
        {
            context.Output.Write(Line(key, value, like: null, "\n", context) + "\n");
        }
    }

    /// <summary>
    /// Applies a plan. When there is no line yet, the new ones go to <paramref name="emptyAt"/> and copy
    /// <paramref name="like"/>.
    /// </summary>
    public void Apply(EntryPlan plan, int emptyAt, Node? like, EditContext context)
    {
        if (plan.Count == 0)
        {
            context.Insert(emptyAt, FirstLines(plan.InsertedFirst, like, context));
            return;
        }

        LineLayout layout = new(context, comments)
        {
            Render = (entry, place) => Line(entry.Key!, entry.New!, place.Neighbour, place.NewLine, context.Writing),
            EditInside = entry => EditEntry(entry, context),
        };
        layout.Apply(plan);
    }

    protected static string IndentOf(Node? entry)
    {
        if (entry?.Span.Source is not { } source)
        {
            return "";
        }

        return source.IndentAt(entry.Span.EntryStart);
    }

    /// <summary>Where the key of a written entry stands.</summary>
    protected abstract (int Start, int End) KeyOf(Node entry, SourceText source);

    /// <summary>Spells a key, or refuses one that the format cannot hold.</summary>
    protected abstract string SpellKey(string key, Node value, WriteContext context);

    /// <summary>The separator for a new line with this key, given the one that its neighbours have.</summary>
    protected virtual string SeparatorAfter(string key, string usual) => usual;

    /// <summary>Spells a value, in the style of <paramref name="old"/> if there is one and that can hold it.</summary>
    protected abstract string SpellValue(Node value, Node? old, LineBreak lineBreak, WriteContext context);

    private static bool StartsBelowKey(string spelledValue) => spelledValue is ['\n' or '\r', ..];

    private static string WithoutTrailingSpaces(string separator) => separator.TrimEnd(' ', '\t');

    // Whether nothing of a written value stands on the line of its key.
    private static bool StartsEmpty(SourceSpan value) => value.Start == value.End || value.Source!.IsBlank(value.Start);

    private string FirstLines(IReadOnlyList<EntryChange> entries, Node? like, EditContext context)
    {
        string newLine = context.Source.NewLine;
        StringBuilder lines = new();
        foreach (EntryChange entry in entries)
        {
            lines.Append(IndentOf(like));
            lines.Append(Line(entry.Key!, entry.New!, like, newLine, context.Writing));
            lines.Append(newLine);
        }

        return lines.ToString();
    }

    private void EditEntry(EntryChange entry, EditContext context)
    {
        (int keyStart, int keyEnd) = KeyOf(entry.Old!, context.Source);
        if (entry.OldKey is not null)
        {
            context.Replace(keyStart, keyEnd, SpellKey(entry.Key!, entry.New!, context.Writing));
        }

        if (entry.Inner is not null)
        {
            ReplaceValue(entry.Old!, entry.New!, keyEnd, context);
        }
    }

    private void ReplaceValue(Node old, Node value, int keyEnd, EditContext context)
    {
        SourceText source = context.Source;
        SourceSpan span = old.Span;
        LineBreak lineBreak = new(source.NewLineAt(span.End), IndentOf(old));
        string spelledValue = SpellValue(value, old, lineBreak, context.Writing);
        string separator = StartsEmpty(span) ? SeparatorOf(old) : source.Slice(keyEnd, span.Start);
        if (!StartsBelowKey(spelledValue))
        {
            context.Replace(keyEnd, span.End, separator + spelledValue);
            return;
        }

        // When the value goes to the lines below, its comment stays with the key.
        int lineEnd = source.LineEnd(span.End);
        string comment = source.Slice(span.End, lineEnd);
        context.Replace(keyEnd, lineEnd, WithoutTrailingSpaces(separator) + comment + spelledValue);
    }

    // What stands before the key of a written entry, such as "export ".
    private string PrefixOf(Node? entry)
    {
        if (entry?.Span.Source is not { } source)
        {
            return "";
        }

        return source.Slice(entry.Span.EntryStart, KeyOf(entry, source).Start);
    }

    private string SeparatorOf(Node? entry)
    {
        if (entry?.Span.Source is not { } source)
        {
            return usualSeparator;
        }

        string written = source.Slice(KeyOf(entry, source).End, entry.Span.Start);
        if (written.Length == 0 || written.AsSpan().ContainsAny('\n', '\r'))
        {
            return usualSeparator;
        }

        // An entry without a value shows only half of its separator: "key =" stands for "key = value".
        if (StartsEmpty(entry.Span) && written.StartsWith(' ') && !written.EndsWith(' '))
        {
            return written + " ";
        }

        return written;
    }
}
