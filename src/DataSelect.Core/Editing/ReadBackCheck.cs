using DataSelect.Plugins;

namespace DataSelect.Editing;

/// <summary>Compares the graph that an edit should give with the one that its text really gives.</summary>
/// <param name="original">The text before the edit.</param>
internal sealed class ReadBackCheck(SourceText original)
{
    /// <summary>The path of the first difference, or null when the graphs agree.</summary>
    public NodePath? FindDifference(Node intended, Node actual)
    {
        if (Compare(intended, actual) is not { } steps)
        {
            return null;
        }

        NodePath path = NodePath.Root;
        foreach (EntryKey step in steps)
        {
            path = step.Name is null ? path.Append(step.Index) : path.Append(step.Name);
        }

        return path;
    }

    // Null when the nodes agree, else the steps down to the first difference. They are collected on the way back up,
    // so that the many nodes that agree need no path.
    private Stack<EntryKey>? Compare(Node intended, Node actual)
    {
        // An alias that the edit left alone is right whatever its anchor now holds.
        if (actual.FollowsAnotherPlace && intended.IsUnchangedFrom(original))
        {
            return null;
        }

        // The same text holds the same data, which spares building the children of both.
        if (CanCompareByText(intended, actual) && IsWrittenAlike(intended.Span, actual.Span))
        {
            return null;
        }

        if (intended is MapNode intendedMap && actual is MapNode actualMap)
        {
            return CompareMaps(intendedMap, actualMap);
        }

        if (intended is ListNode intendedList && actual is ListNode actualList)
        {
            return CompareLists(intendedList, actualList);
        }

        if (intended is ListNode { IsRepeatable: true } intendedRepeats && actual.IsRepeatable)
        {
            return CompareLists(intendedRepeats, Repetition.ListOf(actual));
        }

        if (intended is ScalarNode && actual is ScalarNode && NodeEquality.ByDigits.Equals(intended, actual))
        {
            return null;
        }

        return DiffersHere();
    }

    private Stack<EntryKey>? CompareLists(ListNode intended, ListNode actual)
    {
        if (intended.Count != actual.Count)
        {
            return DiffersHere();
        }

        Limits.EnsureStack();
        for (int i = 0; i < intended.Count; i++)
        {
            if (Compare(intended[i], actual[i]) is { } steps)
            {
                steps.Push(new EntryKey(Name: null, i));
                return steps;
            }
        }

        return null;
    }

    // Inherited entries come and go with the map that supplies them, so either side may lack them.
    private Stack<EntryKey>? CompareMaps(MapNode intended, MapNode actual)
    {
        Limits.EnsureStack();
        int sharedKeys = 0;
        for (int i = 0; i < intended.Count; i++)
        {
            string key = intended.Keys[i];
            Node wanted = intended.Values[i];
            if (FindValue(actual, key, likelyIndex: i) is { } found)
            {
                sharedKeys++;
                if (Compare(wanted, found) is { } steps)
                {
                    steps.Push(new EntryKey(key, i));
                    return steps;
                }
            }
            else if (!IsInherited(wanted))
            {
                return DiffersAt(key, i);
            }
        }

        if (sharedKeys < actual.Count && !actual.FollowsAnotherPlace)
        {
            return FindUnwantedEntry(intended, actual);
        }

        return null;
    }

    private static Node? FindValue(MapNode map, string key, int likelyIndex)
    {
        if (likelyIndex < map.Count && map.Keys[likelyIndex] == key)
        {
            return map.Values[likelyIndex];
        }

        return map.Find(key);
    }

    private static Stack<EntryKey>? FindUnwantedEntry(MapNode intended, MapNode actual)
    {
        for (int i = 0; i < actual.Count; i++)
        {
            if (!IsInherited(actual.Values[i]) && !intended.ContainsKey(actual.Keys[i]))
            {
                return DiffersAt(actual.Keys[i], i);
            }
        }

        return null;
    }

    private bool CanCompareByText(Node intended, Node actual)
    {
        if (!intended.IsDeferred || !actual.IsDeferred)
        {
            return false;
        }

        // The span of repetitions covers only the first of them.
        if (Elements.IsRepetitions(intended) || Elements.IsRepetitions(actual))
        {
            return false;
        }

        return intended.IsUnchangedFrom(original);
    }

    private static bool IsWrittenAlike(in SourceSpan left, in SourceSpan right)
    {
        ReadOnlySpan<byte> text = TextOf(left);
        if (!text.SequenceEqual(TextOf(right)))
        {
            return false;
        }

        // What the indentation of later lines means can depend on the column in which the first starts.
        bool isOneLine = !text.ContainsAny((byte)'\n', (byte)'\r');
        return isOneLine || ColumnOf(left) == ColumnOf(right);
    }

    private static ReadOnlySpan<byte> TextOf(in SourceSpan span) => span.Source!.Bytes(span.Start, span.End);

    private static int ColumnOf(in SourceSpan span) => span.Start - span.Source!.LineStart(span.Start);

    private static bool IsInherited(Node node) => node.Hints.HasFlag(NodeHints.Inherited);

    private static Stack<EntryKey> DiffersHere() => new();

    private static Stack<EntryKey> DiffersAt(string key, int index) => new([new EntryKey(key, index)]);
}
