namespace DataSelect.Formats;

/// <summary>The graph groups children by name. This finds their order in the text again.</summary>
internal static class XmlChildOrder
{
    /// <summary>Each repetition of each child, in the order of the graph.</summary>
    public static IEnumerable<(string Name, Node Value)> Grouped(MapNode element)
    {
        for (int i = 0; i < element.Count; i++)
        {
            string name = element.Keys[i];
            if (!XmlShape.IsChild(name))
            {
                continue;
            }

            int count = RepeatedEntry.Values(in element.Values[i]).Length;
            for (int repetition = 0; repetition < count; repetition++)
            {
                yield return (name, RepeatedEntry.Values(in element.Values[i])[repetition]);
            }
        }
    }

    /// <summary>Whether something stands between two repetitions of a name in an element's text.</summary>
    /// <remarks>The text is asked, since an edit may have replaced the node that stood there.</remarks>
    public static bool Interleaves(MapNode element)
    {
        if (!XmlText.IsFromXml(element))
        {
            return false;
        }

        return element.Any(entry => entry.Value is ListNode repetitions && AreScattered(repetitions, element));
    }

    /// <summary>Whether the text still tells the order: no child has come, been replaced or moved.</summary>
    public static bool FollowsText(MapNode element)
    {
        string? previousName = null;
        int previousNameStart = -1;
        int previousStart = -1;
        foreach ((string name, Node child) in Grouped(element))
        {
            int start = child.Span.EntryStart;
            int earliest = name == previousName ? previousStart : previousNameStart;
            if (!IsWrittenIn(element, child) || start <= earliest)
            {
                return false;
            }

            if (name != previousName)
            {
                previousName = name;
                previousNameStart = start;
            }

            previousStart = start;
        }

        return true;
    }

    /// <summary>Whether a child stands in the text of this element.</summary>
    public static bool IsWrittenIn(Node element, Node child) =>
        XmlText.IsFromXml(element)
        && child.Span.Source == element.Span.Source
        && child.Span.EntryStart >= element.Span.Start
        && child.Span.EntryStart < element.Span.End;

    private static bool AreScattered(ListNode repetitions, MapNode parent)
    {
        IEnumerable<Node> written = repetitions.Where(repetition => IsWrittenIn(parent, repetition));
        Node[] inOrder = [.. written.OrderBy(repetition => repetition.Span.EntryStart)];
        return inOrder.Zip(inOrder.Skip(1), IsFollowedByOtherName).Contains(true);
    }

    private static bool IsFollowedByOtherName(Node earlier, Node later)
    {
        SourceText source = earlier.Span.Source!;
        int next = XmlText.NextTag(source, XmlText.ElementEnd(earlier));
        int laterStart = later.Span.EntryStart;
        return next < laterStart && !NameAt(source, next).SequenceEqual(NameAt(source, laterStart));
    }

    private static ReadOnlySpan<byte> NameAt(SourceText source, int tag) =>
        source.Utf8[tag..XmlText.NameEnd(source, tag)];
}
