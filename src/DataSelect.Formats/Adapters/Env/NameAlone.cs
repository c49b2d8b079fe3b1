namespace DataSelect.Formats;

/// <summary>A line with a name and no <c>=</c>. It gives the variable no value, so it reads as null.</summary>
internal static class NameAlone
{
    public static bool Is(Node node) => node.Kind == NodeKind.Null && EnvRules.OfSource(node) is not null;

    /// <summary>Whether <c>export</c> stands before the name.</summary>
    public static bool IsExported(Node alone) => KeyOf(alone).Start > alone.Span.EntryStart;

    /// <summary>What to write in an edit that puts a name alone under <paramref name="key"/>.</summary>
    public static Node InEdit(string key, Node alone, MapNode intended, EnvRules rules, EditContext context)
    {
        (int start, int end) = KeyOf(alone);
        string writtenName = alone.Span.Source!.Slice(start, end);
        if (((MapNode)context.Root).TryGetValue(key, out Node? old))
        {
            // It has no value of its own, so merging it in takes none away.
            return writtenName == key ? old : "";
        }

        bool isRenamed = context.IsUnchanged(alone) && !intended.ContainsKey(writtenName);
        return isRenamed || rules.PassesNamesOn ? alone : "";
    }

    private static (int Start, int End) KeyOf(Node alone) =>
        EnvReader.FindKey(alone.Span.Source!, alone.Span.EntryStart, EnvRules.OfSource(alone)!);
}
