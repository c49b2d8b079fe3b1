using System.Globalization;

namespace DataSelect;

/// <summary>One operation of an RFC 6902 patch.</summary>
internal sealed class PatchOperation(Node operation, int index)
{
    public Node Apply(Node root)
    {
        string path = Text("path");
        return Text("op") switch
        {
            "add" => Add(root, path, Member("value")),
            "remove" => Remove(root, path),
            "replace" => path.Length == 0 ? Member("value") : Change(root, path, (parent, key) => Set(parent, key, Member("value"), path)),
            "copy" => Add(root, path, Get(root, Text("from"))),
            "move" => Move(root, Text("from"), path),
            "test" => Get(root, path) is var found && Node.DeepEquals(found, Member("value")) ? root : throw Fail($"the test of {path} fails: it is {found.Describe()}"),
            string other => throw Fail($"there is no operation {JsonText.Quote(other)}"),
        };
    }

    private EditException Fail(string reason) => new($"operation {index} of the patch: {reason}", operation.Span with { End = operation.Span.Start });

    private Node Member(string name) => (operation as MapNode)?.Find(name) ?? throw Fail($"it has no \"{name}\"");

    private string Text(string name) => Member(name) is ScalarNode { Kind: NodeKind.String } text ? text.Text : throw Fail($"its \"{name}\" is not a string");

    private Node Move(Node root, string from, string path)
    {
        Node value = Get(root, from);
        return from == path ? root
            : path.StartsWith(from + "/", StringComparison.Ordinal) ? throw Fail($"{from} cannot be moved into itself")
            : Add(Remove(root, from), path, value);
    }

    private Node Add(Node root, string path, Node value) => path.Length == 0 ? value : Change(root, path, (parent, key) => parent switch
    {
        MapNode map => map.With(key, value),
        ListNode list => list.Insert(key == "-" ? list.Count : Position(key, list.Count + 1, path), value),
        _ => throw Missing(path),
    });

    private Node Remove(Node root, string path) => path.Length == 0 ? MapNode.Empty : Change(root, path, (parent, key) => parent switch
    {
        MapNode map when map.ContainsKey(key) => map.Without(key),
        ListNode list => list.RemoveAt(Position(key, list.Count, path)),
        _ => throw Missing(path),
    });

    private Node Get(Node root, string path) => Keys(path).Aggregate(root, (node, key) => Child(node, key, path));

    private Node Child(Node node, string key, string path) =>
        node is ListNode list ? list[Position(key, list.Count, path)] : (node as MapNode)?.Find(key) ?? throw Missing(path);

    private Node Set(Node parent, string key, Node value, string path) => parent switch
    {
        MapNode map when map.ContainsKey(key) => map.With(key, value),
        ListNode list => list.With(Position(key, list.Count, path), value),
        _ => throw Missing(path),
    };

    // Rebuilds the containers on the way to the parent of the place, which the function changes.
    private Node Change(Node root, string path, Func<Node, string, Node> change)
    {
        string[] keys = Keys(path);
        List<Node> containers = [root];
        Array.ForEach(keys[..^1], key => containers.Add(Child(containers[^1], key, path)));
        Node changed = change(containers[^1], keys[^1]);
        for (int i = keys.Length - 2; i >= 0; i--)
        {
            changed = Set(containers[i], keys[i], changed, path);
        }

        return changed;
    }

    private string[] Keys(string pointer) =>
        pointer is "" or ['/', ..] && pointer.Split('~').Skip(1).All(escaped => escaped is ['0' or '1', ..])
            ? [.. pointer.Split('/').Skip(1).Select(key => key.Replace("~1", "/", StringComparison.Ordinal).Replace("~0", "~", StringComparison.Ordinal))]
            : throw Fail($"{JsonText.Quote(pointer)} is not a JSON pointer such as /a/0");

    private int Position(string key, int count, string path) =>
        key is "0" or [not '0', ..] && int.TryParse(key, NumberStyles.None, CultureInfo.InvariantCulture, out int position) && position < count ? position : throw Missing(path);

    private EditException Missing(string path) => Fail($"there is no place {path}");
}
