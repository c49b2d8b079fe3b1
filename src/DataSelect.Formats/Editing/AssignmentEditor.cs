namespace DataSelect.Formats;

/// <summary>The line end and the indentation of the line that a value starts on.</summary>
internal readonly record struct LineBreak(string NewLine, string Indent);

/// <summary>Edits a run of <c>key = value</c> lines. A new line copies what stands before and after its neighbour's key.</summary>
/// <param name="comments">The comments that may stand between the lines.</param>
/// <param name="usualSeparator">What stands between a key and its value when there is no entry to copy.</param>
internal abstract class AssignmentEditor(CommentStyle comments, string usualSeparator)
{
    /// <summary>Spells one assignment without its indentation, in the manner of the written entry <paramref name="like"/> if there is one.</summary>
    public string Line(string key, Node value, Node? like, string newLine, WriteContext context) =>
        (like?.Span is { Source: { } source } span ? source.Slice(span.EntryStart, KeyOf(like, source).Start) : "")
        + SpellKey(key, value, context) + Joined(SeparatorAfter(key, SeparatorOf(like)), SpellValue(value, null, new LineBreak(newLine, IndentOf(like)), context));

    /// <summary>Writes a flat map afresh.</summary>
    public void Write(MapNode entries, WriteContext context)
    {
        foreach ((string key, Node value) in entries)
        {
            context.Output.Write(Line(key, value, null, "\n", context) + "\n");
        }
    }

    /// <summary>Applies a plan. When there is no line yet, the new ones go to <paramref name="emptyAt"/> and copy <paramref name="like"/>.</summary>
    public void Apply(EntryPlan plan, int emptyAt, Node? like, EditContext context)
    {
        if (plan.Count > 0)
        {
            new LineLayout(context, comments)
            {
                Render = (entry, place) => Line(entry.Key!, entry.New!, place.Neighbour, place.NewLine, context.Writing),
                EditInside = entry => EditEntry(entry, context),
            }.Apply(plan);
            return;
        }

        string newLine = context.Source.NewLine;
        context.Insert(emptyAt, string.Concat(plan.InsertedAfter(-1).Select(entry => IndentOf(like) + Line(entry.Key!, entry.New!, like, newLine, context.Writing) + newLine)));
    }

    protected static string IndentOf(Node? entry) => entry?.Span.Source?.IndentAt(entry.Span.EntryStart) ?? "";

    /// <summary>Where the key of a written entry stands.</summary>
    protected abstract (int Start, int End) KeyOf(Node entry, SourceText source);

    /// <summary>Spells a key, or refuses one that the format cannot hold.</summary>
    protected abstract string SpellKey(string key, Node value, WriteContext context);

    /// <summary>The separator for a new line with this key, given the one that its neighbours have.</summary>
    protected virtual string SeparatorAfter(string key, string usual) => usual;

    /// <summary>Spells a value, in the style of <paramref name="old"/> if there is one and that can hold it.</summary>
    protected abstract string SpellValue(Node value, Node? old, LineBreak lineBreak, WriteContext context);

    private static string Joined(string separator, string value) => (value is ['\n' or '\r', ..] ? separator.TrimEnd(' ', '\t') : separator) + value;

    private static bool StartsEmpty(SourceSpan value) => value.Start == value.End || value.Source!.IsBlank(value.Start);

    private void EditEntry(EntryChange entry, EditContext context)
    {
        SourceSpan old = entry.Old!.Span;
        (int keyStart, int keyEnd) = KeyOf(entry.Old, context.Source);
        if (entry.OldKey is not null)
        {
            context.Replace(keyStart, keyEnd, SpellKey(entry.Key!, entry.New!, context.Writing));
        }

        if (entry.Inner is not null)
        {
            string value = SpellValue(entry.New!, entry.Old, new LineBreak(context.Source.NewLineAt(old.End), IndentOf(entry.Old)), context.Writing);
            string separator = StartsEmpty(old) ? SeparatorOf(entry.Old) : context.Source.Slice(keyEnd, old.Start);

            // When the value goes to the lines below, its comment stays with the key.
            int end = value is ['\n' or '\r', ..] ? context.Source.LineEnd(old.End) : old.End;
            context.Replace(keyEnd, end, Joined(separator, value).Insert(separator.TrimEnd(' ', '\t').Length, context.Source.Slice(old.End, end)));
        }
    }

    // An entry without a value shows only half of its separator: "key =" stands for "key = value".
    private string SeparatorOf(Node? entry)
    {
        string written = entry?.Span.Source?.Slice(KeyOf(entry, entry.Span.Source).End, entry.Span.Start) ?? "";
        return written.Length == 0 || written.AsSpan().ContainsAny('\n', '\r') ? usualSeparator
            : StartsEmpty(entry!.Span) && written is [' ', .., not ' '] ? written + " "
            : written;
    }
}
