namespace DataSelect.Editing;

/// <summary>A node with decor, and what stands for it in the text.</summary>
/// <param name="Wanted">The node that the setters gave.</param>
/// <param name="Written">The node that was read; null where the format has no entry for it.</param>
/// <param name="IsBorrowed">Whether an alias or a merge key supplies it, so that its text stands elsewhere.</param>
internal readonly record struct Setting(Node Wanted, Node? Written, bool IsBorrowed)
{
    public Decor Decor => Wanted.Decor!;
}
