using DataSelect.Plugins;

namespace DataSelect.Editing;

/// <summary>Compares the graph that an edit should give with the one that its text really gives.</summary>
/// <param name="original">The text before the edit.</param>
internal sealed class ReadBackCheck(SourceText original)
{
    private const NodeHints Follows = NodeHints.Alias | NodeHints.Inherited;

    /// <summary>Null when the graphs agree; else the steps to the first difference, last step first.</summary>
    public List<EntryKey>? FindDifference(Node intended, Node actual)
    {
        // An alias that the edit left alone is right whatever its anchor now holds.
        if ((actual.Hints & Follows) != 0 && intended.IsUnchangedFrom(original))
        {
            return null;
        }

        // The same text holds the same data; but the span of repetitions covers only the first of them.
        if (intended.IsDeferred && actual.IsDeferred && !Elements.IsRepetitions(intended) && !Elements.IsRepetitions(actual)
            && intended.IsUnchangedFrom(original) && IsWrittenAlike(intended, actual))
        {
            return null;
        }

        return (intended, actual) switch
        {
            (MapNode wanted, MapNode found) => CompareMaps(wanted, found),
            (ListNode wanted, ListNode found) when wanted.Count == found.Count => CompareLists(wanted, found),
            (ScalarNode, ScalarNode) when NodeEquality.ByDigits.Equals(intended, actual) => null,
            _ => [],
        };
    }

    private List<EntryKey>? CompareLists(ListNode intended, ListNode actual)
    {
        Limits.EnsureStack();
        for (int i = 0; i < intended.Count; i++)
        {
            if (FindDifference(intended[i], actual[i]) is { } steps)
            {
                steps.Add(new EntryKey(null, i));
                return steps;
            }
        }

        return null;
    }

    private List<EntryKey>? CompareMaps(MapNode intended, MapNode actual)
    {
        Limits.EnsureStack();
        int found = 0;
        for (int i = 0; i < intended.Count; i++)
        {
            (string key, Node wanted) = (intended.Keys[i], intended.Values[i]);
            Node? value = i < actual.Count && actual.Keys[i] == key ? actual.Values[i] : actual.Find(key);
            found += value is null ? 0 : 1;
            if ((value is not null ? FindDifference(wanted, value) : IsInherited(wanted) ? null : []) is { } steps)
            {
                steps.Add(new EntryKey(key, i));
                return steps;
            }
        }

        // Inherited entries come and go with the map that supplies them.
        for (int i = 0; found < actual.Count && i < actual.Count; i++)
        {
            if (!IsInherited(actual.Values[i]) && (actual.Hints & Follows) == 0 && !intended.ContainsKey(actual.Keys[i]))
            {
                return [new EntryKey(actual.Keys[i], i)];
            }
        }

        return null;
    }

    private static bool IsWrittenAlike(Node left, Node right) =>
        TextOf(left).SequenceEqual(TextOf(right)) && (!TextOf(left).ContainsAny((byte)'\n', (byte)'\r') || ColumnOf(left.Span) == ColumnOf(right.Span));

    private static int ColumnOf(SourceSpan span) => span.Start - span.Source!.LineStart(span.Start);

    private static ReadOnlySpan<byte> TextOf(Node node) => node.Span.Source!.Bytes(node.Span.Start, node.Span.End);

    private static bool IsInherited(Node node) => node.Hints.HasFlag(NodeHints.Inherited);
}
