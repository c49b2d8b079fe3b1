namespace DataSelect.Expressions;

/// <summary>Run-time errors in jq's words, because programs catch them and look at the text.</summary>
internal static class Faults
{
    public static RaisedError Of(Node value, string complaint) => new($"{Describe(value)} {complaint}", value);

    public static RaisedError Of(Node left, Node right, string complaint) =>
        new($"{Describe(left)} and {Describe(right)} {complaint}", left.Span.Source is null ? right : left);

    public static RaisedError CannotIndex(Node target, Node key) => new(
        key is MapNode && (target is ListNode || target.IsText) ? "Start and end indices of an array slice must be numbers"
            : $"Cannot index {target.TypeWord} with {key.TypeWord}{(key.IsText ? " " + JsonText.Quote(key.Text) : "")}",
        target);

    public static string Describe(Node value) => $"{value.TypeWord} ({Show(value, 14)})";

    /// <summary>The start of a value as JSON.</summary>
    public static string Show(Node value, int most)
    {
        int budget = most;
        string text = JsonStrings.Encode(Head(value, ref budget));
        return text.Length <= most ? text : text[..(most - (char.IsLowSurrogate(text[most - 3]) ? 4 : 3))] + "...";
    }

    // Only so many nodes can show, and the value may be a whole document.
    private static Node Head(Node value, ref int budget)
    {
        List<Node> kept = [];
        for (budget--; kept.Count < Children.Count(value) && budget > 0;)
        {
            kept.Add(Head(Children.Of(value)[kept.Count], ref budget));
        }

        return value switch
        {
            MapNode map => new MapNode(new MapKeys([.. map.Keys[..kept.Count]]), [.. kept]),
            ListNode => new ListNode([.. kept]),
            _ => value,
        };
    }
}
