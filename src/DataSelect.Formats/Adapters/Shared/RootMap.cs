namespace DataSelect.Formats;

/// <summary>For the formats in which the whole file is one map, with no brackets around it.</summary>
internal static class RootMap
{
    /// <summary>Makes the root of all the entries that were pushed.</summary>
    public static MapNode Pop(ReadContext context, byte style = 0)
    {
        // An empty span marks an input that holds no value, even if it has comments.
        bool isEmpty = context.Mark == 0;
        int end = isEmpty ? 0 : context.Source.Length;
        return context.PopMap(0, context.Span(0, 0, end, style));
    }
}
