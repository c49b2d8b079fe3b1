namespace DataSelect.Formats;

/// <summary>Brings edited blocks into the shape that they are read in: one is no list, and none is no entry.</summary>
internal sealed class HclBlockFitter(HclSchema schema)
{
    public MapNode FitBody(MapNode body, HclBodyKind kind)
    {
        if (body.IsAsRead && body.IsHclBody)
        {
            return body;
        }

        return ChangeOrDrop(body, (name, value) => FitEntry(body, kind, name, value));
    }

    private static MapNode ChangeOrDrop(MapNode map, Func<string, Node, Node?> change)
    {
        HashSet<string> dropped = [];
        MapNode changed = map.ChangeValues((key, value) =>
        {
            Node? result = change(key, value);
            if (result is null)
            {
                dropped.Add(key);
            }

            return result ?? value;
        });

        if (dropped.Count == 0)
        {
            return changed;
        }

        return changed.WithEntries(changed.Where(entry => !dropped.Contains(entry.Key)));
    }

    // A type or a label exists only through its blocks.
    private static bool HasLostAllBlocks(Node node) =>
        node.Hcl is HclForm.Labels or HclForm.Repeats && node.Children.IsEmpty;

    // Null when no block is left.
    private Node? FitEntry(MapNode body, HclBodyKind kind, string type, Node value)
    {
        if (HasLostAllBlocks(value))
        {
            return null;
        }

        if ((HclBlock.WrittenLabelCount(value) ?? schema.LabelCount(body, kind, type)) is not int labelCount)
        {
            return value;
        }

        // An empty list says "no blocks" where there were some. Anywhere else, it is a value.
        if (value is ListNode { Count: 0 } && labelCount == 0)
        {
            bool hadBlocks = schema.AsWritten(body, type) is { IsHclBlocks: true };
            return hadBlocks ? null : value;
        }

        Node? fitted = FitBlocks(value, type, labels: [], labelCount);
        bool staysAttribute = fitted is not null && !value.IsHclBlocks && HclBlock.Split(fitted, labelCount) is null;
        return staysAttribute ? value : fitted;
    }

    private Node? FitBlocks(Node node, string type, string[] labels, int labelCount)
    {
        if (node.IsAsRead && node.IsHclBlocks)
        {
            return node;
        }

        if (HasLostAllBlocks(node))
        {
            return null;
        }

        if (node is MapNode map)
        {
            return FitMap(map, type, labels, labelCount);
        }

        bool mayRepeat = node.Hcl == HclForm.Repeats || labels.Length == labelCount;
        if (node is not ListNode repeats || !mayRepeat)
        {
            return node;
        }

        return repeats switch
        {
            [] => null,
            [MapNode only] => FitBlocks(only, type, labels, labelCount),
            _ => repeats.ChangeItems(item => FitBlocks(item, type, labels, labelCount) ?? item),
        };
    }

    private MapNode? FitMap(MapNode map, string type, string[] labels, int labelCount)
    {
        if (HclBlock.IsBody(map, hasAllLabels: labels.Length >= labelCount))
        {
            return FitBody(map, HclBodyKind.Of(type, labels));
        }

        MapNode fitted = ChangeOrDrop(map, (label, value) => FitBlocks(value, type, [.. labels, label], labelCount));
        bool hasLostAll = fitted.Count == 0 && map.Count > 0;
        return hasLostAll ? null : fitted;
    }
}
