namespace DataSelect.Formats;

/// <summary>One entry of an <see cref="Outline"/>.</summary>
/// <param name="node">Its value.</param>
/// <param name="start">Where its text starts.</param>
/// <param name="end">Just past its text.</param>
/// <param name="parent">The entry that it is written in, if any.</param>
/// <param name="isInText">Whether blanks around it would be data.</param>
internal sealed class OutlineEntry(Node node, int start, int end, OutlineEntry? parent, bool isInText)
{
    public Node Node => node;

    public int Start => start;

    public int End => end;

    public OutlineEntry? Parent => parent;

    public bool IsInText => isInText;
}
