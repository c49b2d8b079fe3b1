namespace DataSelect.Formats;

/// <summary>Another format, with its flat keys such as <c>a.b[0]</c> and <c>A__B</c> read as nested ones.</summary>
/// <param name="written">The format of the text, which makes every edit.</param>
/// <param name="flatStyle">For a format that has no nesting of its own, how its keys are usually spelled.</param>
internal sealed class NestedFormat(IDataFormat written, KeyStyle? flatStyle) : IDataFormat
{
    public string Name => written.Name;

    public FormatTraits Traits => written.Traits;

    public IFormatEditor? Editor => written.Editor is null ? null : new NestedEditor();

    public ICommentSyntax? Comments => written.Comments;

    public Node Read(ReadContext context)
    {
        NestedText text = new(context.ReadPart(context.Source, written), flatStyle, context);
        context.Layout = text;
        return text.Root;
    }

    public void Write(Node root, WriteContext context) => written.Write(root, context);

    public IRecordSplitter? CreateSplitter() => written.CreateSplitter();

    /// <summary>Gives nested data the keys that it has in <paramref name="source"/>.</summary>
    public Node Flatten(SourceText source, Node root, Limits limits)
    {
        ParsedText flat = ParsedText.Read(source, written, strict: false, limits);
        return new NestedText(flat, flatStyle, context: null).Flatten(root);
    }
}
