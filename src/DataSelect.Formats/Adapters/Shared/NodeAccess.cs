namespace DataSelect.Formats;

/// <summary>Questions about nodes that the readers, writers and editors of several formats ask.</summary>
internal static class NodeAccess
{
    extension(Node node)
    {
        /// <summary>A map's values, a list's items, or nothing for a scalar.</summary>
        public ReadOnlySpan<Node> Children => node.Kind switch
        {
            NodeKind.Map => ((MapNode)node).Values,
            NodeKind.List => ((ListNode)node).Items,
            _ => [],
        };

        /// <summary>Whether this is the list of the documents of one input.</summary>
        public bool IsDocuments => node is ListNode && (node.Hints & NodeHints.Documents) != 0;

        /// <summary>Whether this is the root of a source that holds no value.</summary>
        public bool IsEmptyInput => node is MapNode { Count: 0, Span: { Source: not null, End: 0 } };

        /// <summary>The value in a format that has only text, where null and empty containers are empty.</summary>
        public string PlainText
        {
            get
            {
                if (node is not ScalarNode scalar)
                {
                    return "";
                }

                return scalar.Kind switch
                {
                    NodeKind.Null => "",
                    NodeKind.String or NodeKind.Number => scalar.Text,
                    _ => scalar.CanonicalText,
                };
            }
        }

        /// <summary>This node if it is a string already, else a string with its <c>PlainText</c>.</summary>
        public Node AsString()
        {
            if (node.Kind == NodeKind.String)
            {
                return node;
            }

            return node.PlainText;
        }

        /// <summary>The first node, from this one down in document order, that passes the test.</summary>
        public Node? FirstBelow(Func<Node, bool> test)
        {
            Limits.EnsureStack();
            if (test(node))
            {
                return node;
            }

            foreach (Node child in node.Children)
            {
                if (child.FirstBelow(test) is { } found)
                {
                    return found;
                }
            }

            return null;
        }
    }
}
