using DataSelect.Plugins;

namespace DataSelect.Editing;

/// <summary>Writes out the aliases of exploded values before the data is edited.</summary>
/// <remarks>In <c>explode | del(.defaults)</c>, the anchor can go only because nothing follows it any more.</remarks>
internal static class EarlyExplosion
{
    /// <summary>The text to edit in place of <paramref name="text"/>, and the same root as an edit of that.</summary>
    public static (ParsedText Text, Node Root) Apply(ParsedText text, Node root, WriteContext writing)
    {
        if (!text.HasAliases)
        {
            return (text, root);
        }

        List<Node> values = [];
        FindExploded(root, text.Root, values);

        RestyledText restyled = new(text, root, writing);
        new AnchorPasses(restyled).Explode(values);
        if (restyled.Text == text)
        {
            return (text, root);
        }

        return (restyled.Text, Rebase(root, text.Root, restyled.Text.Root));
    }

    // A copy is exploded later, in its own place: its original stays as it is.
    private static void FindExploded(Node wanted, Node old, List<Node> values)
    {
        if (wanted.IsAsRead || old.Hints.HasFlag(NodeHints.Inherited))
        {
            return;
        }

        if (wanted.Decor is { Explodes: true } && wanted.Origin == old.Origin)
        {
            values.Add(old.Origin);
            return;
        }

        if (old.Hints.HasFlag(NodeHints.Alias))
        {
            return;
        }

        Limits.EnsureStack();
        int[] oldIndexes = OldIndexes(wanted, old);
        for (int i = 0; i < oldIndexes.Length; i++)
        {
            if (oldIndexes[i] != ListMatcher.Unmatched)
            {
                FindExploded(Children.At(wanted, i), Children.At(old, oldIndexes[i]), values);
            }
        }
    }

    // Editors know what an edit has left alone by its identity, so the edit must share the nodes of the new text.
    private static Node Rebase(Node wanted, Node old, Node fresh)
    {
        if (wanted == old)
        {
            return fresh;
        }

        Limits.EnsureStack();
        int[] oldIndexes = OldIndexes(wanted, old);
        Node[] children = [.. Children.Of(wanted)];
        for (int i = 0; i < oldIndexes.Length; i++)
        {
            int index = oldIndexes[i];
            if (index != ListMatcher.Unmatched && Counterparts.ChildOf(old, index, fresh) is { } freshChild)
            {
                children[i] = Rebase(children[i], Children.At(old, index), freshChild);
            }
        }

        Node basis = wanted.Origin == old.Origin ? fresh : wanted;
        Node rebased = basis switch
        {
            MapNode map => map.Rebuild(((MapNode)wanted).Shape, children),
            ListNode list when basis == fresh => list.Rebuild(children, oldIndexes),
            ListNode list => list.Rebuild(children),
            _ => basis,
        };
        return wanted.Decor is { } decor ? rebased.WithDecor(decor) : rebased;
    }

    // For each child, the index of the old one that it continues. Empty when the two have nothing in common.
    private static int[] OldIndexes(Node wanted, Node old) => (wanted, old) switch
    {
        (MapNode map, MapNode oldMap) => Array.ConvertAll([.. map.Keys], oldMap.Shape.IndexOf),
        (ListNode list, ListNode oldList) => ListMatcher.Match(oldList, list),
        _ => [],
    };
}
