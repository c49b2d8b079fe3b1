namespace DataSelect.Formats;

/// <summary>One block, which the graph holds below its type and labels.</summary>
/// <remarks>
/// <code>
/// port "web" { n = 1 }
/// port "web" { n = 2 }     {"port": {"web": [{"n": 1}, {"n": 2}], "db": {"n": 3}}}
/// port "db" { n = 3 }
/// </code>
/// </remarks>
internal sealed record HclBlock(string[] Labels, MapNode Body)
{
    /// <summary>What stands in the graph under the type of these blocks.</summary>
    /// <param name="blocks">Blocks of one type, in the order of the file.</param>
    /// <param name="level">How many of their labels are keys further up already.</param>
    public static Node Nest(List<HclBlock> blocks, int level = 0)
    {
        Limits.EnsureStack();
        if (blocks.TrueForAll(block => block.Labels.Length > level))
        {
            IEnumerable<KeyValuePair<string, Node>> byLabel = blocks
                .GroupBy(block => block.Labels[level])
                .Select(group => KeyValuePair.Create(group.Key, Nest([.. group], level + 1)));
            return PlaceAt(blocks[0], MapNode.Create(byLabel), HclForm.Labels);
        }

        if (blocks is [HclBlock only])
        {
            return only.Body;
        }

        IEnumerable<Node> repeats = blocks.Select(block => Nest([block], level));
        return PlaceAt(blocks[0], ListNode.Create(repeats), HclForm.Repeats);
    }

    /// <summary>The blocks that a value stands for, or null when it must be an attribute.</summary>
    /// <param name="value">What stands under the blocks' type.</param>
    /// <param name="expectedLabels">How many labels they have, if none of them was read as a block.</param>
    public static List<HclBlock>? Split(Node value, int? expectedLabels = null)
    {
        if ((WrittenLabelCount(value) ?? expectedLabels) is not int labelCount)
        {
            return null;
        }

        List<HclBlock> blocks = [];
        if (!TryCollect(value, labels: [], labelCount, blocks))
        {
            return null;
        }

        return blocks;
    }

    /// <summary>How many labels the first block has that was read as one, or null when there is none.</summary>
    public static int? WrittenLabelCount(Node node)
    {
        Limits.EnsureStack();
        if (!node.IsHclBlocks)
        {
            return null;
        }

        if (node.Hcl == HclForm.Body)
        {
            return 0;
        }

        foreach (Node child in node.Children)
        {
            if (WrittenLabelCount(child) is int below)
            {
                // The keys of a map are labels, but a list only repeats.
                return node is MapNode ? below + 1 : below;
            }
        }

        return null;
    }

    /// <summary>A map that was read keeps its role. A new one is a body once the labels are complete.</summary>
    public static bool IsBody(MapNode map, bool hasAllLabels) => map.Hcl switch
    {
        HclForm.Body => true,
        HclForm.Labels => false,
        _ => hasAllLabels,
    };

    // A group is written nowhere as such, so it gets the place of its first block.
    private static Node PlaceAt(HclBlock first, Node group, HclForm form)
    {
        SourceSpan span = first.Body.Span with { Start = first.Body.Span.EntryStart, Style = (byte)form };
        NodeHints hints = form == HclForm.Repeats ? NodeHints.Repeatable : NodeHints.Grouping;
        return group.Annotate(span, hints, tag: null);
    }

    /// <summary>Adds the blocks below the labels so far. Returns false at a value that cannot be one.</summary>
    private static bool TryCollect(Node node, string[] labels, int labelCount, List<HclBlock> blocks)
    {
        Limits.EnsureStack();
        if (node is MapNode map)
        {
            if (IsBody(map, hasAllLabels: labels.Length >= labelCount))
            {
                blocks.Add(new HclBlock(labels, map));
                return true;
            }

            return map.Count > 0
                && map.All(entry => TryCollect(entry.Value, [.. labels, entry.Key], labelCount, blocks));
        }

        // A single block would not read back as a list.
        bool mayRepeat = node.Hcl == HclForm.Repeats || labels.Length == labelCount;
        if (node is ListNode { Count: > 1 } repeats && mayRepeat)
        {
            return repeats.All(item => item is MapNode && TryCollect(item, labels, labelCount, blocks));
        }

        return false;
    }
}
