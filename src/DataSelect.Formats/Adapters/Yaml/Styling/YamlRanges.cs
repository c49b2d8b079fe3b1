namespace DataSelect.Formats;

/// <summary>The stretches of a text that some values take, with their anchors and tags.</summary>
internal sealed class YamlRanges
{
    private readonly List<int> _starts = [];

    public YamlRanges(IEnumerable<Node> values, YamlEntries entries)
    {
        foreach (Node value in values.OrderBy(value => value.Span.Start))
        {
            if (Outermost.Count == 0 || value.Span.End > Outermost[^1].Span.End)
            {
                Outermost.Add(value);
                _starts.Add(entries.PropertiesOf(value).IndicatorEnd);
            }
        }
    }

    /// <summary>The values that are not inside another, in the order of the text.</summary>
    public List<Node> Outermost { get; } = [];

    public bool Contains(int offset)
    {
        // A search that fails gives the complement of the index of the next larger start.
        int found = _starts.BinarySearch(offset);
        int index = found >= 0 ? found : ~found - 1;
        return index >= 0 && offset < Outermost[index].Span.End;
    }
}
