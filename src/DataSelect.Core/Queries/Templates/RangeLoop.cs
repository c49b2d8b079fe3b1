namespace DataSelect.Templates;

/// <summary>A <c>range</c> over the entries of a map, the items of a list, or the integers below a count.</summary>
/// <param name="source">Gives what to go over, and has the variables for each key and value.</param>
/// <param name="body">Rendered for each entry.</param>
/// <param name="otherwise">Rendered when there is no entry.</param>
/// <param name="text">The template, for an error to point into.</param>
/// <param name="position">Where the range starts in it.</param>
internal sealed class RangeLoop(Pipeline source, Block body, Block otherwise, QueryText text, int position)
{
    public Flow Render(Node? dot, Rendering rendering)
    {
        bool isEmpty = true;
        foreach (Entry entry in EntriesOf(source.Value(dot, rendering)))
        {
            isEmpty = false;
            source.AssignKey(entry.Key, rendering);
            source.AssignValue(entry.Value, rendering);
            if (body(entry.Value, rendering) == Flow.Break)
            {
                break;
            }
        }

        if (isEmpty)
        {
            return otherwise(dot, rendering);
        }

        return Flow.Next;
    }

    private static IEnumerable<Entry> IntegersBelow(int count)
    {
        for (int index = 0; index < count; index++)
        {
            yield return new Entry(index, index);
        }
    }

    private IEnumerable<Entry> EntriesOf(Node? value) => value switch
    {
        null or { Kind: NodeKind.Null } => [],
        MapNode map => map.Select(entry => new Entry(entry.Key, entry.Value)),
        ListNode list => list.Select((item, index) => new Entry(index, item)),
        ScalarNode { IsInteger: true } number when number.TryGetValue(out int count) => IntegersBelow(count),
        _ => throw new EvaluationException($"range cannot go over {value.Describe()}", text.Span(position..position)),
    };

    private readonly record struct Entry(Node Key, Node Value);
}
