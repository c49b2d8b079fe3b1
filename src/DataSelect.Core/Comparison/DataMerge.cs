using DataSelect.Plugins;

namespace DataSelect;

/// <summary>Layers one value over another.</summary>
public static class DataMerge
{
    /// <summary>
    /// Merges maps deeply; elsewhere the later value wins. The result is an edit of <paramref name="earlier"/>, so
    /// saving it keeps that layout.
    /// </summary>
    /// <exception cref="EditException">The two sides have different numbers of documents.</exception>
    public static Node Merge(Node earlier, Node later, MergeOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(earlier);
        ArgumentNullException.ThrowIfNull(later);
        return MergeAll(earlier, [later], options);
    }

    /// <summary>
    /// Gives what <see cref="Merge"/> would for each layer in turn, without going over the result again for each.
    /// </summary>
    /// <inheritdoc cref="Merge" path="/exception"/>
    public static Node MergeAll(Node earliest, IEnumerable<Node> layers, MergeOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(earliest);
        ArgumentNullException.ThrowIfNull(layers);
        options ??= new MergeOptions();

        List<Node> later = [.. layers.Where(layer => !SaysNothing(layer)).Select(layer => Unfolding.Apply(layer))];
        bool startsFromNextLayer = later.Count > 0 && SaysNothing(earliest) && !options.ExistingOnly;
        if (startsFromNextLayer)
        {
            earliest = later[0];
            later.RemoveAt(0);
        }

        if (ParsedText.IsDocuments(earliest) || later.Exists(ParsedText.IsDocuments))
        {
            return MergeDocuments(earliest, later, options);
        }

        return new ValueMerger(options).MergeRoots(earliest, later);
    }

    private static ListNode MergeDocuments(Node earliest, List<Node> layers, MergeOptions options)
    {
        if (!HaveAsManyDocuments(earliest, layers))
        {
            throw new EditException(
                "documents are merged one by one, so both sides need the same number;"
                    + " --doc N picks one of the first file");
        }

        int nextPosition = 0;
        return ((ListNode)earliest).ChangeItems(document =>
        {
            int position = nextPosition;
            nextPosition++;

            IEnumerable<Node> laterDocuments = layers.Select(layer => Children.At(layer, position));
            return MergeAll(document, laterDocuments, options);
        });
    }

    private static bool HaveAsManyDocuments(Node earliest, List<Node> layers)
    {
        if (!ParsedText.IsDocuments(earliest))
        {
            return false;
        }

        int count = Children.Count(earliest);
        return layers.TrueForAll(layer => ParsedText.IsDocuments(layer) && Children.Count(layer) == count);
    }

    // A YAML document of nothing but comments is null.
    private static bool SaysNothing(Node root) => root.Kind == NodeKind.Null || ParsedText.IsEmptyInput(root);
}
