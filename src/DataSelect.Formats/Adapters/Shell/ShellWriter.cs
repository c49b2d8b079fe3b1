namespace DataSelect.Formats;

/// <summary>Writes assignments that stay assignments, whatever the keys and values hold.</summary>
internal sealed class ShellWriter(ShellFormat format, WriteContext context)
{
    private readonly HashSet<string> _takenNames = TakenNames(context);

    private bool WritesArrays => format.Name == "bash";

    public void Write(Node root)
    {
        string rootName = RootName();
        if (root is ScalarNode)
        {
            WriteValue(rootName.Length > 0 ? rootName : "value", root);
            return;
        }

        WriteChildren(format.Prefix, root);
        if (rootName.Length > 0 && WritesArrays)
        {
            WriteArray(rootName, format.Prefix, root);
        }
    }

    // The context keeps the names, so that they are also unique among several values written to one output.
    private static HashSet<string> TakenNames(WriteContext context)
    {
        context.State ??= new HashSet<string>();
        return (HashSet<string>)context.State;
    }

    private static int CountScalars(Node container)
    {
        int count = 0;
        foreach (Node child in container.Children)
        {
            if (child is ScalarNode)
            {
                count++;
            }
        }

        return count;
    }

    // With the prefix "app_", the root itself is "app".
    private string RootName()
    {
        if (format.Prefix.EndsWith(format.Separator, StringComparison.Ordinal))
        {
            return format.Prefix[..^format.Separator.Length];
        }

        return format.Prefix;
    }

    private void WriteChildren(string prefix, Node container)
    {
        Limits.EnsureStack();
        for (int i = 0; i < container.Children.Length; i++)
        {
            WriteValue(prefix + Flattening.KeyAt(container, i), container.Children[i]);
        }
    }

    private void WriteValue(string name, Node value)
    {
        string childPrefix = name + format.Separator;
        WriteChildren(childPrefix, value);
        if (value is not ScalarNode && WritesArrays)
        {
            WriteArray(name, childPrefix, value);
        }
        else if (value.Children.IsEmpty)
        {
            context.Output.Write($"{Claim(name, value)}={QuoteValue(value)}\n");
        }
    }

    // A list of scalars:           ports=('80' '443')
    // A map of scalars:            declare -gA db=(['host']='a' ['user']='b')
    // A container of containers:   users=('users_0' 'users_1')
    // A container that mixes scalars with containers gets no array.
    private void WriteArray(string name, string childPrefix, Node container)
    {
        int scalars = CountScalars(container);
        bool holdsOnlyScalars = scalars == container.Children.Length;
        if (holdsOnlyScalars && container is MapNode map)
        {
            WriteAssignment("declare -gA " + Claim(name, map), map.Select(SpellEntry));
        }
        else if (holdsOnlyScalars)
        {
            WriteAssignment(Claim(name, container), ((ListNode)container).Select(QuoteValue));
        }
        else if (scalars == 0)
        {
            WriteAssignment(Claim(name, container), QuotedChildNames(childPrefix, container));
        }
    }

    private void WriteAssignment(string target, IEnumerable<string> elements) =>
        context.Output.Write($"{target}=({string.Join(' ', elements)})\n");

    private static IEnumerable<string> QuotedChildNames(string prefix, Node container)
    {
        for (int i = 0; i < container.Children.Length; i++)
        {
            yield return $"'{ShellNames.Sanitize(prefix + Flattening.KeyAt(container, i))}'";
        }
    }

    private string SpellEntry(KeyValuePair<string, Node> entry)
    {
        (string key, Node value) = entry;
        if (key.Length == 0)
        {
            throw context.CannotHold(value, "has an empty key, which a bash array cannot hold; -w shell can");
        }

        return $"[{Quote(key, value)}]={QuoteValue(value)}";
    }

    /// <summary>The variable for a value. It refuses a name that is the shell's own or already taken.</summary>
    private string Claim(string wanted, Node value)
    {
        string name = ShellNames.Sanitize(wanted);
        if (name.Length == 0)
        {
            throw context.CannotHold(value, "would set a variable without a name; --prefix gives it another name");
        }

        if (ShellNames.IsReserved(name))
        {
            throw context.CannotHold(
                value,
                $"would set {name}, which is the shell's own; --prefix gives it another name");
        }

        if (!_takenNames.Add(name))
        {
            throw context.CannotHold(
                value,
                $"would get the name {name}, which another value has; --separator may tell them apart");
        }

        return name;
    }

    private string QuoteValue(Node value) => Quote(value.PlainText, value);

    private string Quote(string text, Node owner)
    {
        if (text.Contains('\0', StringComparison.Ordinal))
        {
            throw context.CannotHold(owner, "holds a NUL character, which a shell cannot");
        }

        return ShellText.SingleQuote(text);
    }
}
