using System.Text;

namespace DataSelect.Formats;

/// <summary>The text and the children of an element in the order of its source, for writing it afresh.</summary>
/// <param name="Runs">The spelled text before each child, and after the last.</param>
/// <param name="Children">The child between each two runs; null for one that was deleted.</param>
internal sealed record XmlMixedContent(IReadOnlyList<string> Runs, (string Name, Node Value)?[] Children)
{
    /// <summary>Whether an element was read with text that does not all come before its children.</summary>
    public static bool HasTextAfterChild(Node element)
    {
        if (!XmlText.IsElement(element) || XmlText.IsSelfClosing(element))
        {
            return false;
        }

        SourceText source = element.Span.Source!;
        return XmlRuns.Find(element).Skip(1)
            .Any(run => XmlFormat.CommentStyle.SkipTrivia(source, run.Start.Value) < run.End.Value);
    }

    /// <summary>Null when the element has changed so much that its source no longer tells the order.</summary>
    public static XmlMixedContent? Arrange(MapNode element, Node text, XmlNodeWriter writer)
    {
        XmlLayout layout = XmlLayout.Of(element);
        if (layout.Entities.HoldMarkup)
        {
            return null;
        }

        List<Range> places = XmlRuns.Find(element);
        int[] childStarts = [.. places.SkipLast(1).Select(run => run.End.Value)];
        if ((PlaceByStart(element, childStarts) ?? PlaceByName(element, childStarts)) is not { } children)
        {
            return null;
        }

        XmlRuns runs = MakePortable(XmlRuns.Read(element, places), layout.Entities, text, writer);

        // Once its child is gone, a blank that stood before all the text could count.
        if (children.Contains(null) && !runs.KeepsSpace && string.IsNullOrWhiteSpace(runs.Spellings[0]))
        {
            runs = runs.Respell(writer, text);
        }

        // Only a text that was read tells which of its lookalikes are references, and so brings its DOCTYPE.
        if (layout.KeepsReferences && !XmlText.IsFromXml(text) && XmlReferences.Lookalikes(runs.Text).Count > 0)
        {
            return null;
        }

        IReadOnlyList<string>? edited = new XmlRunEditor(runs, writer, text).Rewrite(text.PlainText);
        if (edited is null || (children.Contains(null) && !ReadsAlikeWithout(children, runs.With(edited))))
        {
            return null;
        }

        return new XmlMixedContent(edited, children);
    }

    // Where a child is gone, two runs are one, and the rules for line breaks hold for a whole run.
    private static bool ReadsAlikeWithout((string Name, Node Value)?[] children, XmlRuns runs)
    {
        List<StringBuilder> joined = [new(runs.Spellings[0])];
        for (int i = 0; i < children.Length; i++)
        {
            if (children[i] is not null)
            {
                joined.Add(new StringBuilder());
            }

            joined[^1].Append(runs.Spellings[i + 1]);
        }

        XmlRuns read = runs.With([.. joined.Select(run => run.ToString())]);
        return read.Text == runs.Text && !read.HasStrayCDataEnd();
    }

    private static XmlRuns MakePortable(XmlRuns written, XmlEntities entities, Node text, XmlNodeWriter writer)
    {
        string?[] resolved = [.. written.WithoutRemarks().Select(run => entities.Resolve(run, target: null))];
        if (resolved.Contains(null) || written.KeepsSpace != writer.IsUnderPreserve)
        {
            return written.Respell(writer, text);
        }

        return written.With([.. resolved.Select(run => XmlText.WithLineEnds(run!, writer.NewLine))]);
    }

    private static (string Name, Node Value)?[]? PlaceByStart(MapNode element, int[] starts)
    {
        if (!XmlChildOrder.FollowsText(element))
        {
            return null;
        }

        (string Name, Node Value)?[] children = new (string, Node)?[starts.Length];
        foreach ((string Name, Node Value) child in XmlChildOrder.Grouped(element))
        {
            int place = Array.BinarySearch(starts, child.Value.Span.EntryStart);
            if (place < 0 || children[place] is not null)
            {
                return null;
            }

            children[place] = child;
        }

        return children;
    }

    // Children that got new values take the places of their names, if there are as many of each as before.
    private static (string Name, Node Value)?[]? PlaceByName(MapNode element, int[] starts)
    {
        SourceText source = element.Span.Source!;
        (string Name, int Place)[] places =
        [
            .. Enumerable.Range(0, starts.Length)
                .GroupBy(place => XmlText.NameOfTag(source, starts[place]))
                .SelectMany(namesakes => namesakes.Select(place => (namesakes.Key, place))),
        ];
        (string Name, Node Value)[] grouped = [.. XmlChildOrder.Grouped(element)];
        if (!places.Select(place => place.Name).SequenceEqual(grouped.Select(child => child.Name)))
        {
            return null;
        }

        (string Name, Node Value)?[] children = new (string, Node)?[starts.Length];
        for (int i = 0; i < grouped.Length; i++)
        {
            children[places[i].Place] = grouped[i];
        }

        return children;
    }
}
