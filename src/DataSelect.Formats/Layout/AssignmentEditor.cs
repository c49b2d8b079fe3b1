namespace DataSelect.Formats;

/// <summary>Edits a run of <c>key = value</c> lines. A new line copies what stands before and after its neighbour's key.</summary>
internal abstract class AssignmentEditor(CommentStyle comments)
{
    /// <summary>What a first entry has between its key and its value.</summary>
    protected virtual string DefaultSeparator => "=";

    /// <summary>Spells one assignment that has no neighbour.</summary>
    public string Line(string key, Node value, WriteContext context, string newLine = "\n") =>
        SpellKey(key, value, context) + DefaultSeparator + SpellValue(value, null, newLine, context);

    /// <summary>Applies a plan; when there is no line yet, the new ones go to <paramref name="emptyAt"/>.</summary>
    public void Apply(EntryPlan plan, int emptyAt, EditContext context)
    {
        if (plan.Count > 0)
        {
            Layout(context).Apply(plan);
            return;
        }

        string newLine = context.Source.NewLine;
        context.Insert(emptyAt, string.Concat(plan.InsertedAfter(-1).Select(entry => Line(entry.Key!, entry.New!, context.Writing, newLine) + newLine)));
    }

    /// <summary>Where the key of a written entry stands.</summary>
    protected abstract (int Start, int End) KeyOf(Node entry, SourceText source);

    /// <summary>Spells a key, or refuses one that the format cannot hold.</summary>
    protected abstract string SpellKey(string key, Node value, WriteContext context);

    /// <summary>Spells a value, in the style of <paramref name="old"/> if there is one and that can hold it.</summary>
    protected abstract string SpellValue(Node value, Node? old, string newLine, WriteContext context);

    private LineLayout Layout(EditContext context) => new(context, comments)
    {
        Render = (entry, place) =>
        {
            Node like = place.Neighbour!;
            return context.Source.Slice(like.Span.EntryStart, KeyOf(like, context.Source).Start)
                + SpellKey(entry.Key!, entry.New!, context.Writing) + SeparatorOf(like, context.Source)
                + SpellValue(entry.New!, null, place.NewLine, context.Writing);
        },
        EditInside = entry =>
        {
            SourceSpan old = entry.Old!.Span;
            (int keyStart, int keyEnd) = KeyOf(entry.Old, context.Source);
            if (entry.OldKey is not null)
            {
                context.Replace(keyStart, keyEnd, SpellKey(entry.Key!, entry.New!, context.Writing));
            }

            if (entry.Inner is not null)
            {
                string value = SpellValue(entry.New!, entry.Old, context.Source.NewLineAt(old.End), context.Writing);
                context.Replace(old.Start == old.End ? keyEnd : old.Start, old.End, old.Start == old.End ? SeparatorOf(entry.Old, context.Source) + value : value);
            }
        },
    };

    // An entry without a value shows only half of its separator: "key =" stands for "key = value".
    private string SeparatorOf(Node entry, SourceText source)
    {
        string written = source.Slice(KeyOf(entry, source).End, entry.Span.Start);
        return written.Length == 0 || written.AsSpan().ContainsAny('\n', '\r') ? DefaultSeparator
            : entry.Span.Start == entry.Span.End && written is [' ', .., not ' '] ? written + " "
            : written;
    }
}
