namespace DataSelect.Expressions;

/// <summary>Nodes as the six types of jq, in which a date is a string.</summary>
internal static class ValueAccess
{
    extension(Node node)
    {
        public bool IsNull => node.Kind == NodeKind.Null;

        public bool IsBoolean => node.Kind == NodeKind.Boolean;

        public bool IsNumber => node.Kind == NodeKind.Number;

        public bool IsNaN => node.IsNumber && double.IsNaN(node.Number);

        public bool IsText => node.Kind is NodeKind.String or NodeKind.Date;

        public bool IsContainer => node.Kind is NodeKind.List or NodeKind.Map;

        /// <summary>Whether this counts as true, which everything does but null and false.</summary>
        public bool IsTruthy => node.Kind is not (NodeKind.Null or NodeKind.Boolean) || ((ScalarNode)node).IsTrue;

        /// <summary>The text of a node that is known to be a scalar.</summary>
        public string Text => ((ScalarNode)node).CanonicalText;

        /// <summary>The value of a number, or else an error.</summary>
        public double Number
        {
            get
            {
                if (!node.IsNumber)
                {
                    throw Faults.Of(node, "number required");
                }

                return ((ScalarNode)node).ToDouble();
            }
        }

        public string TypeWord => node.Kind switch
        {
            NodeKind.Null => "null",
            NodeKind.Boolean => "boolean",
            NodeKind.Number => "number",
            NodeKind.List => "array",
            NodeKind.Map => "object",
            _ => "string",
        };

        /// <summary>The text of a string, or else an error that shows the value and then the complaint.</summary>
        public string AsText(string complaint)
        {
            if (!node.IsText)
            {
                throw Faults.Of(node, complaint);
            }

            return node.Text;
        }

        public ListNode AsList(string complaint) => node as ListNode ?? throw Faults.Of(node, complaint);

        public string AsKey()
        {
            if (!node.IsText)
            {
                throw new RaisedError($"Cannot use {Faults.Describe(node)} as object key", node);
            }

            return node.Text;
        }

        /// <summary>This list or map, or else an error.</summary>
        public Node AsIterable()
        {
            if (!node.IsContainer)
            {
                throw Faults.CannotIterate(node);
            }

            return node;
        }

        /// <summary>The children of this list or map, or else an error.</summary>
        public ReadOnlySpan<Node> Iterate() => Children.Of(node.AsIterable());

        /// <summary>This value as it is stored in the place of <paramref name="old"/>.</summary>
        public Node Replacing(Node old) => node.AsDateLike(old).WithCommentsSetOn(old);

        // Comments that were set stay on their entry, as written ones do.
        private Node WithCommentsSetOn(Node old)
        {
            if (old.Decor is not { } earlier)
            {
                return node;
            }

            Decor own = node.DecorSoFar;
            Decor joined = own with
            {
                HeadComment = own.HeadComment ?? earlier.HeadComment,
                LineComment = own.LineComment ?? earlier.LineComment,
                FootComment = own.FootComment ?? earlier.FootComment,
            };
            return joined == own ? node : node.WithDecor(joined);
        }

        // The language cannot make a date, so a date stays one where the new text allows.
        private Node AsDateLike(Node old)
        {
            if (old.Kind != NodeKind.Date || node.Kind != NodeKind.String)
            {
                return node;
            }

            bool isMeantAsString = node.Decor is { BeforeQuoting: not null } or { Tag: StandardTags.String };
            Node inferred = node.Text == old.Text ? old : ScalarNode.Infer(node.Text, old);
            if (isMeantAsString || inferred.Kind != NodeKind.Date)
            {
                return node;
            }

            return node.Decor is { } decor ? inferred.WithDecor(decor) : inferred;
        }
    }

    extension(ListNode list)
    {
        public IEnumerable<int> Indexes => Enumerable.Range(0, list.Count);

        /// <summary>An edited form of this list that has the items at these indexes.</summary>
        public ListNode Pick(IEnumerable<int> indexes)
        {
            int[] picked = [.. indexes];
            return list.Rebuild(Array.ConvertAll(picked, index => list[index]), picked);
        }
    }

    /// <summary>A computed number, which is spelled only if its text is asked for.</summary>
    public static Node Numeric(double value) => new NumberScalar(value);

    public static ListNode ListOf(params IEnumerable<Node> items) => new([.. items]);
}
