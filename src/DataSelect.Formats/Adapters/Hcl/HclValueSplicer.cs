namespace DataSelect.Formats;

/// <summary>Splices changes into attributes, objects and lists.</summary>
internal sealed class HclValueSplicer(EditContext context, HclValueWriter writer)
{
    private const string UsualSeparator = " = ";

    private readonly SourceText _source = context.Source;
    private readonly HclScanner _scanner = new(context.Source);
    private readonly Dictionary<Node, bool> _isAlignedByContainer = [];

    /// <summary>A new <c>key = value</c> for a body or an object, in the manner of its neighbour.</summary>
    public string Assignment(string key, Node value, Node container, Placement place) =>
        key + NewSeparator(key, container, place) + writer.Value(value, place.Indent, old: null);

    public void EditEntry(EntryChange entry, Func<string, Node, string> spellKey)
    {
        int start = entry.Old!.Span.EntryStart;
        if (entry.OldKey is not null)
        {
            context.Replace(start, KeyEnd(entry.Old), spellKey(entry.Key!, entry.New!));
        }

        if (entry.Inner is not null)
        {
            string? indent = _source.StartsLine(start) ? _source.IndentAt(start) : null;
            EditValue(entry.Inner, indent);
        }
    }

    // Where the equals signs are lined up, a new one lines up with its neighbour's:
    //
    //   instance_type = "small"
    //   ami           = "a1"
    private string NewSeparator(string key, Node container, Placement place)
    {
        Node? neighbour = place.Neighbour;
        if (neighbour is null || neighbour.IsHclBlocks)
        {
            return UsualSeparator;
        }

        string separator = SeparatorOf(neighbour);
        bool hasOwnLine = place.Indent is not null;
        if (!hasOwnLine || !IsAligned(container))
        {
            return separator;
        }

        string fromSign = separator.TrimStart();
        int neighbourKeyLength = KeyEnd(neighbour) - neighbour.Span.EntryStart;
        int neighbourPadding = separator.Length - fromSign.Length;
        int padding = Math.Max(1, neighbourKeyLength + neighbourPadding - key.Length);
        return new string(' ', padding) + fromSign;
    }

    // The answer is kept, so that many new entries in one container look through it once.
    private bool IsAligned(Node container)
    {
        if (!_isAlignedByContainer.TryGetValue(container, out bool isAligned))
        {
            isAligned = container.Children.ToArray().Any(IsPadded);
            _isAlignedByContainer[container] = isAligned;
        }

        return isAligned;
    }

    private bool IsPadded(Node entry) =>
        !entry.IsHclBlocks && SeparatorOf(entry).StartsWith("  ", StringComparison.Ordinal);

    private int KeyEnd(Node entry)
    {
        int operandEnd = _scanner.OperandEnd(entry.Span.EntryStart, spansLines: false);
        return _scanner.RestEnd(operandEnd, spansLines: false, isKey: true);
    }

    // One with a comment in it is not worth copying.
    private string SeparatorOf(Node entry)
    {
        string written = _source.Slice(KeyEnd(entry), entry.Span.Start);
        if (written.Trim(' ', '\t') is "=" or ":")
        {
            return written;
        }

        return UsualSeparator;
    }

    private void EditValue(Change change, string? indent)
    {
        Node old = change.Old;
        if (change.Entries is null)
        {
            context.Replace(old.Span.Start, old.Span.End, writer.Value(change.New, indent, old));
            return;
        }

        if (old is MapNode)
        {
            ObjectLayout(old, indent).Apply(change);
        }
        else
        {
            ListLayout(old).Apply(change);
        }
    }

    private BracketLayout ObjectLayout(Node old, string? indent) => new(context, HclFormat.CommentStyle, old)
    {
        CommasAreOptional = true,
        Padding = " ",
        ExpandsBy = indent is null ? null : writer.Step,
        Render = (entry, place) => Assignment(writer.Key(entry.Key!, entry.New!), entry.New!, old, place),
        EditInside = entry => EditEntry(entry, writer.Key),
    };

    private BracketLayout ListLayout(Node old) => new(context, HclFormat.CommentStyle, old)
    {
        Render = (entry, place) => writer.Value(entry.New!, place.Indent, old: null),
        EditInside = entry => EditEntry(entry, writer.Key),
    };
}
