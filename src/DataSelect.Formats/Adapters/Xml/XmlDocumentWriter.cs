namespace DataSelect.Formats;

/// <summary>Writes a whole document, which must have one root element and declare each prefix that it uses.</summary>
internal static class XmlDocumentWriter
{
    private const string WrapperName = "doc";
    private const string PrefixDeclaration = "-xmlns:";
    private const int DefaultIndent = 2;

    public static void Write(Node root, WriteContext context)
    {
        if (root is not MapNode document)
        {
            throw context.CannotHold(root, "is not a map, which XML needs; --wrap KEY names its element");
        }

        string name = WrapperName;
        Node element = document;
        if (XmlShape.HasOneRoot(document))
        {
            name = document.Keys[0];
            element = document.Values[0];
        }

        RequireDeclaredPrefixes(name, element, declared: ["xml", "xmlns"], context);
        if (element is ListNode { Count: 1 } onlyRepetition)
        {
            element = onlyRepetition[0];
        }

        string step = new(' ', context.Options.Indent ?? DefaultIndent);
        XmlNodeWriter writer = new(context, context.Output) { Step = step };
        writer.WriteElement(name, element, indent: context.Options.Compact ? null : "");
        context.Output.Write('\n');
    }

    private static void RequireDeclaredPrefixes(string name, Node value, HashSet<string> declared, WriteContext context)
    {
        Limits.EnsureStack();
        List<string> declaredHere = Declare(value, declared);

        // Each of several repetitions may declare the prefix of its name for itself.
        bool isRepetitions = value is ListNode { Count: > 0 };
        if (!isRepetitions && PrefixOf(name) is { } prefix && !declared.Contains(prefix))
        {
            throw context.CannotHold(
                value,
                $"has the name {JsonText.Quote(name)}, but no -xmlns:{prefix} declares its prefix");
        }

        for (int i = 0; i < value.Children.Length; i++)
        {
            string childName = value is MapNode map ? map.Keys[i] : name;
            RequireDeclaredPrefixes(childName, value.Children[i], declared, context);
        }

        declared.ExceptWith(declaredHere);
    }

    private static string? PrefixOf(string key)
    {
        string[] parts = key.TrimStart('-').Split(':');
        if (parts.Length != 2 || parts[0].Length == 0)
        {
            return null;
        }

        return parts[0];
    }

    /// <summary>Adds the prefixes that an element declares, and returns those that no outer one has.</summary>
    private static List<string> Declare(Node element, HashSet<string> declared)
    {
        List<string> added = [];
        if (element is not MapNode map)
        {
            return added;
        }

        foreach (string key in map.Keys)
        {
            if (!key.StartsWith(PrefixDeclaration, StringComparison.Ordinal))
            {
                continue;
            }

            string prefix = key[PrefixDeclaration.Length..];
            if (declared.Add(prefix))
            {
                added.Add(prefix);
            }
        }

        return added;
    }
}
