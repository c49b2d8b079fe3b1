using System.Globalization;
using System.Text;

namespace DataSelect;

/// <summary>The keys and indexes that lead from the root to one node.</summary>
public sealed class NodePath
{
    private NodePath(NodePath? parent, string? key, int index)
    {
        Parent = parent;
        Key = key;
        Index = index;
    }

    /// <summary>The path with no steps.</summary>
    public static NodePath Root { get; } = new(null, null, -1);

    /// <summary>The path of the container, or null at the root.</summary>
    public NodePath? Parent { get; }

    /// <summary>The last step when it is a map key, else null.</summary>
    public string? Key { get; }

    /// <summary>The last step when it is a list index, else -1.</summary>
    public int Index { get; }

    /// <summary>The path of the entry <paramref name="key"/> below this one.</summary>
    public NodePath Append(string key) => new(this, key ?? throw new ArgumentNullException(nameof(key)), -1);

    /// <summary>The path of the item <paramref name="index"/> below this one.</summary>
    public NodePath Append(int index) => new(this, null, index);

    /// <summary>The node at this path below <paramref name="root"/>, or null when there is none.</summary>
    public Node? Find(Node root)
    {
        Node? node = root;
        foreach (NodePath step in Steps())
        {
            node = node switch
            {
                MapNode map when step.Key is not null => map.Find(step.Key),
                ListNode list => list.Find(step.Index),
                { IsElement: true } when step.Index == 0 => node,
                _ => null,
            };
        }

        return node;
    }

    /// <summary>The path as a selector that selects the same node, such as <c>.a[0]."b.c"</c>.</summary>
    public override string ToString()
    {
        StringBuilder text = new();
        foreach (NodePath step in Steps())
        {
            if (step.Key is null)
            {
                text.Append(CultureInfo.InvariantCulture, $"{(text.Length == 0 ? "." : "")}[{step.Index}]");
            }
            else
            {
                text.Append('.').Append(CanStandBare(step.Key) ? step.Key : JsonText.Quote(step.Key));
            }
        }

        return text.Length == 0 ? "." : text.ToString();
    }

    /// <summary>The path as a normalized path of RFC 9535, such as <c>$['a'][0]</c>.</summary>
    public string ToJsonPath() => "$" + string.Concat(Steps().Select(step => step.Key is null
        ? string.Create(CultureInfo.InvariantCulture, $"[{step.Index}]")
        : $"['{string.Join('"', step.Key.Split('"').Select(part => JsonText.Quote(part)[1..^1])).Replace("'", "\\'", StringComparison.Ordinal)}']"));

    /// <summary>The path as a JSON pointer of RFC 6901, such as <c>/a/0</c>.</summary>
    public string ToPointer() => string.Concat(Steps().Select(step =>
        "/" + (step.Key?.Replace("~", "~0", StringComparison.Ordinal).Replace("/", "~1", StringComparison.Ordinal) ?? step.Index.ToString(CultureInfo.InvariantCulture))));

    /// <summary>The paths from the first step down to this one.</summary>
    internal Stack<NodePath> Steps()
    {
        Stack<NodePath> steps = new();
        for (NodePath step = this; step.Parent is not null; step = step.Parent)
        {
            steps.Push(step);
        }

        return steps;
    }

    /// <summary>The path of <paramref name="target"/> by identity, so that writers need not track one in case they fail.</summary>
    internal NodePath? Search(Node node, Node target)
    {
        Limits.EnsureStack();
        NodePath? found = ReferenceEquals(node, target) ? this : null;
        ReadOnlySpan<Node> children = Children.Of(node);
        for (int i = 0; found is null && i < children.Length; i++)
        {
            found = Child(node, i).Search(children[i], target);
        }

        return found;
    }

    /// <summary>The path of the child at <paramref name="position"/> of the container at this path.</summary>
    internal NodePath Child(Node container, int position) => container is MapNode map ? Append(map.Shape.NameAt(position)) : Append(position);

    private static bool CanStandBare(string key) =>
        key is not ("" or "*" or "-") && !key.Any(c => c is '.' or '[' or ']' or '(' or ')' or '"' or '\\' or '=' || char.IsWhiteSpace(c) || char.IsControl(c));
}
