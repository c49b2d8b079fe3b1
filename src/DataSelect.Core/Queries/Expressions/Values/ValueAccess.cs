namespace DataSelect.Expressions;

/// <summary>Nodes as the six types of jq, in which a date is a string.</summary>
internal static class ValueAccess
{
    extension(Node node)
    {
        public bool IsNull => node.Kind == NodeKind.Null;

        public bool IsNumber => node.Kind == NodeKind.Number;

        public bool IsText => node.Kind is NodeKind.String or NodeKind.Date;

        public bool IsTruthy => node.Kind > NodeKind.Boolean || ((ScalarNode)node).IsTrue;

        /// <summary>The text of a node that is known to be a string.</summary>
        public string Text => ((ScalarNode)node).CanonicalText;

        public double Number => node.IsNumber ? ((ScalarNode)node).ToDouble() : throw Faults.Of(node, "number required");

        public string TypeWord => node.Kind switch
        {
            NodeKind.Null => "null",
            NodeKind.Boolean => "boolean",
            NodeKind.Number => "number",
            NodeKind.List => "array",
            NodeKind.Map => "object",
            _ => "string",
        };

        /// <summary>The text of a string, or else an error that says of the value that it <paramref name="complaint"/>.</summary>
        public string AsText(string complaint) => node.IsText ? node.Text : throw Faults.Of(node, complaint);

        public ListNode AsList(string complaint) => node as ListNode ?? throw Faults.Of(node, complaint);

        /// <summary>This value as the successor of <paramref name="old"/>. The language cannot make a date, so one stays a date where the text allows.</summary>
        public Node Replacing(Node old) => old.Kind != NodeKind.Date || node.Kind != NodeKind.String ? node : node.Text == old.Text ? old : ScalarNode.Infer(node.Text, old) is { Kind: NodeKind.Date } date ? date : node;

        public string AsKey() => node.IsText ? node.Text : throw new RaisedError($"Cannot use {Faults.Describe(node)} as object key", node);

        public Node AsIterable() => node.Kind >= NodeKind.List ? node
            : throw new RaisedError(node.IsNull ? "Cannot iterate over null (null)" : $"Cannot iterate over {Faults.Describe(node)}", node);

        public ReadOnlySpan<Node> Iterate() => Children.Of(node.AsIterable());
    }

    public static Node Numeric(double value) => new NumberScalar(value);

    public static ListNode ListOf(params IEnumerable<Node> items) => new([.. items]);

    public static MapNode MapOf(params IEnumerable<(string Key, Node Value)> entries) => MapNode.Create(entries.Select(entry => KeyValuePair.Create(entry.Key, entry.Value)));
}
