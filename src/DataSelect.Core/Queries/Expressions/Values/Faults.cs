namespace DataSelect.Expressions;

/// <summary>Run-time errors. Those that jq has are in its words, as programs catch them and look at the text.</summary>
internal static class Faults
{
    /// <summary>How much to show of a text that could not be parsed.</summary>
    public const int UnparsedLength = 60;

    private const int DescribedLength = 14;
    private const string Ellipsis = "...";

    public static RaisedError Of(Node value, string complaint) => new($"{Describe(value)} {complaint}", value);

    public static RaisedError Of(Node left, Node right, string complaint)
    {
        // Only a value that was read from a file has a place to point at.
        Node culprit = left.Span.Source is null ? right : left;
        return new RaisedError($"{Describe(left)} and {Describe(right)} {complaint}", culprit);
    }

    public static RaisedError CannotAdd(Node left, Node right) => Of(left, right, "cannot be added");

    public static RaisedError CannotIterate(Node value)
    {
        if (value.IsNull)
        {
            return new RaisedError("Cannot iterate over null (null)", value);
        }

        return new RaisedError($"Cannot iterate over {Describe(value)}", value);
    }

    public static RaisedError CannotIndex(Node target, Node key)
    {
        bool canBeSliced = target is ListNode || target.IsText;
        if (canBeSliced && key is MapNode)
        {
            return new RaisedError("Start and end indices of an array slice must be numbers", target);
        }

        string message = $"Cannot index {target.TypeWord} with {key.TypeWord}";
        if (key.IsText)
        {
            message += " " + JsonText.Quote(key.Text);
        }

        return new RaisedError(message, target);
    }

    public static RaisedError TimeOutOfRange() => new("the time is outside the years 1 to 9999");

    /// <summary>No <c>try</c> catches this, so that a denial is never taken for a missing value.</summary>
    public static EvaluationException Denied(string what, string option) =>
        new($"this expression may not use {what}; {nameof(EvaluationOptions)}.{option} allows it");

    /// <summary>A value's type and its start, such as <c>string ("abc")</c>.</summary>
    public static string Describe(Node value) => $"{value.TypeWord} ({Show(value, DescribedLength)})";

    /// <summary>A value as JSON, cut short if it is longer than <paramref name="maxLength"/>.</summary>
    public static string Show(Node value, int maxLength)
    {
        // Each node takes a character at least, so only so many can show. The value may be a whole document.
        int nodesLeft = maxLength;
        string text = JsonStrings.Encode(FirstNodes(value, ref nodesLeft));
        if (text.Length <= maxLength)
        {
            return text;
        }

        int cut = maxLength - Ellipsis.Length;
        if (char.IsLowSurrogate(text[cut]))
        {
            cut--;
        }

        return text[..cut] + Ellipsis;
    }

    private static Node FirstNodes(Node value, ref int nodesLeft)
    {
        nodesLeft--;
        List<Node> kept = [];
        while (kept.Count < Children.Count(value) && nodesLeft > 0)
        {
            Node child = Children.Of(value)[kept.Count];
            kept.Add(FirstNodes(child, ref nodesLeft));
        }

        return value switch
        {
            MapNode map => new MapNode(new MapKeys([.. map.Keys[..kept.Count]]), [.. kept]),
            ListNode => new ListNode([.. kept]),
            _ => value,
        };
    }
}
