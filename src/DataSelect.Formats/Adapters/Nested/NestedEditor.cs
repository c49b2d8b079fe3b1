namespace DataSelect.Formats;

/// <summary>Takes an edit of nested data back to flat keys, and has the format of the text make it.</summary>
internal sealed class NestedEditor : IFormatEditor
{
    private ParsedText? _edited;

    // Only the edit itself shows what the text will read as.
    public Node Adapt(Node root, EditContext context)
    {
        NestedText text = (NestedText)context.Layout!;

        // The options that change the data have been applied.
        _edited = text.Written.Edit(text.Flatten(root), context.Writing.Options with { Wrap = null });
        if (_edited == text.Written)
        {
            return context.Root;
        }

        context.Writing.Warn(_edited.Warnings);
        return new NestedText(_edited, text.FlatStyle, context: null).Root;
    }

    public void Edit(Change change, EditContext context)
    {
        // The final line end that the file lacks is taken off again, so the result must have one to lose.
        string text = _edited!.Source.ToString();
        context.Replace(0, context.Source.Length, context.HasFinalLineEnd ? text : text + context.Source.NewLine);
    }
}
