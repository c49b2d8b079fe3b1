using System.Text;

namespace DataSelect.Editing;

/// <summary>Refuses data that is small in memory, where aliases share their text, but huge once written out.</summary>
internal static class WrittenSizeLimit
{
    public static void Enforce(Node root)
    {
        if (MostWrittenBytes(root) is long most && RoomLeftBy(root, most) < 0)
        {
            throw new LimitException(
                $"written out, the aliases here take more than the limit of {most} bytes"
                    + " (--max-expansion, --max-expansion-ratio)",
                root.Span.StartOnly);
        }
    }

    private static long? MostWrittenBytes(Node node)
    {
        if (node.Span.Source is { } source)
        {
            return source.MostWrittenBytes;
        }

        // A container that was made from parts of a text, as by an expression, has the limit of that text.
        Limits.EnsureStack();
        foreach (Node child in Children.Of(node))
        {
            if (MostWrittenBytes(child) is long most)
            {
                return most;
            }
        }

        return null;
    }

    // Takes the bytes of all keys and scalars from the room, and stops as soon as that is negative.
    private static long RoomLeftBy(Node node, long room)
    {
        if (node is ScalarNode scalar)
        {
            return room - scalar.Utf8.Length;
        }

        Limits.EnsureStack();
        for (int i = 0; i < Children.Count(node) && room >= 0; i++)
        {
            if (node is MapNode map)
            {
                room -= Encoding.UTF8.GetByteCount(map.Keys[i]);
            }

            room = RoomLeftBy(Children.At(node, i), room);
        }

        return room;
    }
}
