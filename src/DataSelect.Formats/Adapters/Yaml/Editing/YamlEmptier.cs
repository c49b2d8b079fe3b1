namespace DataSelect.Formats;

/// <summary>Takes all the entries out of a block collection.</summary>
internal sealed class YamlEmptier(EditContext context, YamlLayout layout)
{
    private readonly SourceText _source = context.Source;

    /// <summary>Turns a block collection that loses all its entries into <c>{}</c> or <c>[]</c>.</summary>
    public void EmptyBlock(Node container, EntryPlan plan)
    {
        string brackets = container is MapNode ? "{}" : "[]";
        Node first = plan.Written(0);
        bool standsBelowIndicator = _source.StartsLine(container.Span.Start) && !container.Is(YamlStyle.Root);
        if (standsBelowIndicator)
        {
            context.Insert(layout.PropertiesOf(container, _source).End, " " + brackets);
            DeleteLines(first, _source.NextLine(layout.PropertiesOf(container, _source).End));
        }
        else
        {
            int start = Math.Min(container.Span.Start, _source.SkipSpaces(context.RemovalStart(first)));
            context.Replace(start, _source.LineEnd(first.Span.End), brackets);
        }

        for (int slot = 1; slot < plan.Count; slot++)
        {
            DeleteLines(plan.Written(slot), _source.NextLine(plan.Written(slot - 1).Span.End));
        }
    }

    /// <summary>Deletes all the entries of a block collection, and writes nothing in their place.</summary>
    public void DeleteEntries(EntryPlan plan)
    {
        for (int slot = 0; slot < plan.Count; slot++)
        {
            DeleteLines(plan.Written(slot), floor: _source.Length);
        }
    }

    /// <summary>Whether this is what <see cref="EmptyBlock"/> leaves, and so should become a block again.</summary>
    public bool IsEmptiedBlock(Node old)
    {
        SourceSpan span = old.Span;
        bool isOnlyBrackets = old is not ScalarNode && span.End - span.Start == "{}".Length;
        if (!isOnlyBrackets || old.Is(YamlStyle.InFlow | YamlStyle.Block))
        {
            return false;
        }

        if (old.Is(YamlStyle.Root))
        {
            return _source.StartsLine(span.Start);
        }

        return span.Start == layout.PropertiesOf(old, _source).End + " ".Length;
    }

    // The blank lines above the entry go too, if nothing else stands between it and the floor.
    private void DeleteLines(Node entry, int floor)
    {
        int start = _source.LineStart(context.RemovalStart(entry));
        if (floor < start && _source.SkipWhitespace(floor) >= start)
        {
            start = floor;
        }

        context.Delete(start, _source.NextLine(entry.Span.End));
    }
}
