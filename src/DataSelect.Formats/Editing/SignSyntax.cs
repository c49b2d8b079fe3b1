namespace DataSelect.Formats;

/// <summary>What <see cref="Alignment"/> must know of a format's <c>key = value</c> lines.</summary>
/// <param name="Comments">The comments that may stand between the lines.</param>
/// <param name="LineOf">Measures a written entry, or gives null for one that has no sign.</param>
/// <param name="SpellKey">Spells the key of an entry that is new or renamed.</param>
internal sealed record SignSyntax(
    CommentStyle Comments, Func<Node, SignLine?> LineOf, Func<EntryChange, string> SpellKey)
{
    /// <summary>
    /// Given where the format has a formatter that lines signs up. Tells whether an entry will have brackets that
    /// close on a later line, since that formatter leaves such a line out.
    /// </summary>
    public Func<EntryChange, bool>? OpensLines { get; init; }

    public bool HasFormatter => OpensLines is not null;
}
