using DataSelect.Plugins;

namespace DataSelect.Editing;

/// <summary>Gives a text the styles, tags, anchors and aliases that were set on its data.</summary>
/// <remarks>Each kind of setting is a pass over the text that the last one left, so none has to know another.</remarks>
internal static class Restyling
{
    /// <inheritdoc cref="EarlyExplosion.Apply"/>
    public static (ParsedText Text, Node Root) Prepare(ParsedText text, Node root, WriteContext writing) =>
        EarlyExplosion.Apply(text, root, writing);

    /// <param name="text">A text that holds the data already.</param>
    /// <param name="wanted">That data, with its <see cref="Node.Decor"/>.</param>
    /// <param name="writing">The options, and where warnings go.</param>
    public static ParsedText Apply(ParsedText text, Node wanted, WriteContext writing)
    {
        RestyledText restyled = new(text, wanted, writing);
        AnchorPasses anchors = new(restyled);
        anchors.Explode(decor => decor.Explodes);
        anchors.SetTags();

        // A new alias may need a new anchor, and may replace the last alias of one that is to go.
        anchors.SetAnchors(name => name.Length > 0);
        anchors.SetAliases();
        anchors.SetAnchors(name => name.Length == 0);
        anchors.Explode(decor => decor.ExplodesLast);

        StylePasses styles = new(restyled);
        styles.SetStylesOfCollections();
        styles.SetStylesOfScalars();
        styles.WarnOfSurprises();
        return restyled.Text;
    }
}
