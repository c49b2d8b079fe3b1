namespace DataSelect.Formats;

/// <summary>For the formats that write a list by repeating its name, as XML and HTTP headers do.</summary>
internal static class RepeatedEntry
{
    /// <summary>What is written under the name each time. An empty list is one value, which has no text.</summary>
    public static ReadOnlySpan<Node> Values(ref readonly Node value)
    {
        if (value is ListNode { Count: > 0 } list)
        {
            return list.Items;
        }

        return new ReadOnlySpan<Node>(in value);
    }
}
