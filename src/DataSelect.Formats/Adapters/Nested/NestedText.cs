namespace DataSelect.Formats;

/// <summary>A text as its format reads it, and the nested data that its keys stand for.</summary>
internal sealed class NestedText
{
    private readonly NestedPlace _top;
    private readonly KeyFlattener _flattener;

    /// <param name="written">The text, with its flat keys.</param>
    /// <param name="flatStyle">For a format that has no nesting of its own, how its keys are usually spelled.</param>
    /// <param name="context">Takes the warnings; null when the text has been read before.</param>
    public NestedText(ParsedText written, KeyStyle? flatStyle, ReadContext? context)
    {
        KeyNester nester = new(context, keepsEveryMap: flatStyle is not null);
        Written = written;
        FlatStyle = flatStyle;
        _top = nester.Nest(written.Root);

        string separator = nester.Separator ?? flatStyle?.Separator ?? KeyStyle.Dot;
        KeyStyle style = new(separator, nester.HasBrackets ?? separator == KeyStyle.Dot);
        bool isFlatFormat = flatStyle is not null;
        bool flattensLists = isFlatFormat || nester.HasBrackets is not null;
        _flattener = new KeyFlattener(style, flattensLists, isFlatFormat);
    }

    public ParsedText Written { get; }

    public KeyStyle? FlatStyle { get; }

    public Node Root => _top.Shown;

    /// <summary>The data to write for an edited form of <see cref="Root"/>.</summary>
    public Node Flatten(Node root)
    {
        // A stream hands back its one document in a list.
        if (root.IsDocuments && !Root.IsDocuments)
        {
            return ((ListNode)root).ChangeItems(document => _flattener.Flatten(_top, document));
        }

        return _flattener.Flatten(_top, root);
    }
}
