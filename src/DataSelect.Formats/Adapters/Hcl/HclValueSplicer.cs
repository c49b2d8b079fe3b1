namespace DataSelect.Formats;

/// <summary>Splices changes into attributes, objects and lists.</summary>
internal sealed class HclValueSplicer(EditContext context, HclWriter writer)
{
    private readonly SourceText _source = context.Source;
    private readonly HclScanner _scanner = new(context.Source);
    private readonly Dictionary<Node, bool> _aligned = [];

    /// <summary>A new <c>key = value</c> in <paramref name="container"/>, lined up with its neighbour if the others are lined up.</summary>
    public string Assignment(string key, Node value, Node container, Placement place)
    {
        string separator = place.Neighbour is { IsHclBlocks: false } neighbour ? SeparatorOf(neighbour) : " = ";
        if (place is { Indent: not null, Neighbour.IsHclBlocks: false } && IsAligned(container))
        {
            int column = KeyEnd(place.Neighbour) - place.Neighbour.Span.EntryStart + separator.Length - separator.TrimStart().Length;
            separator = new string(' ', Math.Max(1, column - key.Length)) + separator.TrimStart();
        }

        return key + separator + writer.Value(value, place.Indent, null);
    }

    public void EditEntry(EntryChange entry, Func<string, Node, string> spellKey)
    {
        int start = entry.Old!.Span.EntryStart;
        if (entry.OldKey is not null)
        {
            context.Replace(start, KeyEnd(entry.Old), spellKey(entry.Key!, entry.New!));
        }

        if (entry.Inner is not null)
        {
            EditValue(entry.Inner, _source.StartsLine(start) ? _source.IndentAt(start) : null);
        }
    }

    private bool IsAligned(Node container) => _aligned.TryGetValue(container, out bool known)
        ? known
        : _aligned[container] = container.Children.ToArray().Any(entry => !entry.IsHclBlocks && SeparatorOf(entry) is [' ', ' ', ..]);

    private int KeyEnd(Node entry) => _scanner.RestEnd(_scanner.OperandEnd(entry.Span.EntryStart, spansLines: false), spansLines: false, isKey: true);

    private string SeparatorOf(Node entry) => _source.Slice(KeyEnd(entry), entry.Span.Start) is var written && written.Trim(' ', '\t') is "=" or ":" ? written : " = ";

    private void EditValue(Change change, string? indent)
    {
        if (change.Entries is null)
        {
            context.Replace(change.Old.Span.Start, change.Old.Span.End, writer.Value(change.New, indent, change.Old));
            return;
        }

        bool isObject = change.Old is MapNode;
        new BracketLayout(context, HclFormat.CommentStyle, change.Old)
        {
            CommasAreOptional = isObject,
            Padding = isObject ? " " : "",
            ExpandsBy = isObject && indent is not null ? writer.Step : null,
            Render = (entry, place) => isObject ? Assignment(writer.Key(entry.Key!, entry.New!), entry.New!, change.Old, place) : writer.Value(entry.New!, place.Indent, null),
            EditInside = entry => EditEntry(entry, writer.Key),
        }.Apply(change);
    }
}
