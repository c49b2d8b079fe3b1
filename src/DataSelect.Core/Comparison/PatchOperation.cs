using DataSelect.Plugins;

namespace DataSelect;

/// <summary>One operation of an RFC 6902 patch.</summary>
/// <param name="operation">A map such as <c>{"op": "remove", "path": "/a/0"}</c>.</param>
/// <param name="index">Its position in the patch, for messages.</param>
internal sealed class PatchOperation(Node operation, int index)
{
    private delegate Node ParentEdit(Node parent, string key);

    public Node Apply(Node root)
    {
        string path = StringMember("path");
        string name = StringMember("op");
        return name switch
        {
            "add" => Add(root, path, Member("value")),
            "remove" => Remove(root, path),
            "replace" => Replace(root, path),
            "copy" => Copy(root, StringMember("from"), path),
            "move" => Move(root, StringMember("from"), path),
            "test" => Test(root, path),
            _ => throw Error($"there is no operation {JsonText.Quote(name)}"),
        };
    }

    private Node Add(Node root, string path, Node value)
    {
        if (path == JsonPointer.Root)
        {
            return value;
        }

        return EditParent(root, path, (parent, key) => AddChild(parent, key, value, path));
    }

    private Node Remove(Node root, string path)
    {
        if (path == JsonPointer.Root)
        {
            return MapNode.Empty;
        }

        return EditParent(root, path, (parent, key) => RemoveChild(parent, key, path));
    }

    private Node Replace(Node root, string path)
    {
        if (path == JsonPointer.Root)
        {
            return Member("value");
        }

        return EditParent(root, path, (parent, key) => ReplaceChild(parent, key, Member("value"), path));
    }

    private Node Copy(Node root, string from, string path)
    {
        Node value = ValueAt(root, from);
        return Add(root, path, value);
    }

    private Node Move(Node root, string from, string path)
    {
        Node value = ValueAt(root, from);
        if (from == path)
        {
            return root;
        }

        if (path.StartsWith(from + "/", StringComparison.Ordinal))
        {
            throw Error($"{from} cannot be moved into itself");
        }

        Node withoutValue = Remove(root, from);
        return Add(withoutValue, path, value);
    }

    private Node Test(Node root, string path)
    {
        Node found = ValueAt(root, path);
        if (!Node.DeepEquals(found, Member("value")))
        {
            throw Error($"the test of {path} fails: it is {found.Describe()}");
        }

        return root;
    }

    private Node ValueAt(Node root, string path)
    {
        Node node = root;
        foreach (string key in KeysOf(path))
        {
            node = GetChild(node, key, path);
        }

        return node;
    }

    /// <summary>Edits the container that holds the place, rebuilds those above it, and returns the new root.</summary>
    private Node EditParent(Node root, string path, ParentEdit edit)
    {
        string[] keys = KeysOf(path);
        int parentDepth = keys.Length - 1;

        Node[] containers = new Node[keys.Length];
        containers[0] = root;
        for (int depth = 0; depth < parentDepth; depth++)
        {
            containers[depth + 1] = GetChild(containers[depth], keys[depth], path);
        }

        Node edited = edit(containers[parentDepth], keys[parentDepth]);
        for (int depth = parentDepth - 1; depth >= 0; depth--)
        {
            edited = ReplaceChild(containers[depth], keys[depth], edited, path);
        }

        return edited;
    }

    private Node GetChild(Node parent, string key, string path) => parent switch
    {
        MapNode map when map.Find(key) is { } child => child,
        ListNode list => list[IndexBelow(list.Count, key, path)],
        _ => throw NoPlace(path),
    };

    private Node AddChild(Node parent, string key, Node value, string path) => parent switch
    {
        MapNode map => map.With(key, value),
        ListNode list when key == JsonPointer.EndOfList => list.Add(value),
        ListNode list => list.Insert(IndexBelow(list.Count + 1, key, path), value),
        _ => throw NoPlace(path),
    };

    private Node RemoveChild(Node parent, string key, string path) => parent switch
    {
        MapNode map when map.ContainsKey(key) => map.Without(key),
        ListNode list => list.RemoveAt(IndexBelow(list.Count, key, path)),
        _ => throw NoPlace(path),
    };

    private Node ReplaceChild(Node parent, string key, Node value, string path) => parent switch
    {
        MapNode map when map.ContainsKey(key) => map.With(key, value),
        ListNode list => list.With(IndexBelow(list.Count, key, path), value),
        _ => throw NoPlace(path),
    };

    private int IndexBelow(int limit, string key, string path)
    {
        if (!JsonPointer.TryParseIndex(key, out int position) || position >= limit)
        {
            throw NoPlace(path);
        }

        return position;
    }

    private string[] KeysOf(string path)
    {
        if (!JsonPointer.IsValid(path))
        {
            throw Error($"{JsonText.Quote(path)} is not a JSON pointer such as /a/0");
        }

        return JsonPointer.Keys(path);
    }

    private Node Member(string name)
    {
        if (operation is MapNode members && members.Find(name) is { } member)
        {
            return member;
        }

        throw Error($"it has no \"{name}\"");
    }

    private string StringMember(string name)
    {
        if (Member(name) is ScalarNode { Kind: NodeKind.String } member)
        {
            return member.Text;
        }

        throw Error($"its \"{name}\" is not a string");
    }

    private EditException NoPlace(string path) => Error($"there is no place {path}");

    private EditException Error(string reason)
    {
        SourceSpan start = operation.Span.StartOnly;
        return new EditException($"operation {index} of the patch: {reason}", start);
    }
}
