namespace DataSelect.Templates;

/// <summary>The fields after a value, as in <c>$user.address.city</c>.</summary>
internal sealed class FieldChain(Operand subject, List<string> keys, QueryText text, Range place)
{
    public static bool StartsAt(QueryScanner scanner) =>
        scanner.Current == '.' && ActionScanning.IsNameCharacter(scanner.Peek());

    /// <summary>Reads any fields after a subject that began at <paramref name="start"/>.</summary>
    public static Operand Parse(QueryScanner scanner, Operand subject, int start)
    {
        List<string> keys = [];
        while (StartsAt(scanner))
        {
            scanner.Expect(".");
            keys.Add(scanner.TakeWhile(_ => ContinuesKey(scanner)));
        }

        return new FieldChain(subject, keys, scanner.Text, start..scanner.Position).Follow;
    }

    // A hyphen is a part of .first-name, but not of .name-}}.
    private static bool ContinuesKey(QueryScanner scanner)
    {
        if (scanner.Current == '-')
        {
            return ActionScanning.IsNameCharacter(scanner.Peek());
        }

        return ActionScanning.IsNameCharacter(scanner.Current);
    }

    private Node? Follow(Node? dot, Rendering rendering)
    {
        Node? value = subject(dot, rendering);
        foreach (string key in keys)
        {
            if (value is null or { Kind: NodeKind.Null })
            {
                return null;
            }

            if (value is not MapNode map)
            {
                throw new EvaluationException($"{value.Describe()} has no field {key}", text.Span(place));
            }

            value = map.Find(key);
        }

        return value;
    }
}
