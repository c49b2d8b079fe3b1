namespace DataSelect.Formats;

/// <summary>What bodies have in common that take the same blocks: a type, and the labels that are no name.</summary>
/// <remarks>
/// <c>resource "wall" "a"</c> and <c>resource "wall" "b"</c> are of one kind, and <c>resource "box" "a"</c> is not.
/// </remarks>
internal readonly record struct HclBodyKind(string Type, string Labels)
{
    public static HclBodyKind Root { get; } = new("", "");

    public static HclBodyKind Of(string type, string[] labels)
    {
        IEnumerable<string> telling = TerraformBlocks.HasLabelForKind(type) ? labels : labels.SkipLast(1);
        return new HclBodyKind(type, string.Join('\n', telling));
    }
}
