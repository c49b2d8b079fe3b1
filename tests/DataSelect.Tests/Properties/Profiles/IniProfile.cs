namespace DataSelect.Tests;

internal static class IniProfile
{
    public static FormatProfile Create() => new()
    {
        Format = IniFormat.Default,
        Root = Root,
        Document = random => new IniSamples(random).Document(),
        Entry = Entry,
    };

    private static MapNode Root(Random random)
    {
        MapNode root = Section(random);
        MapNode sections = Values.WithPlainKeys(random).Map(() => Section(random));
        foreach ((string name, Node section) in sections)
        {
            root = root.With("s" + name, section);
        }

        return root;
    }

    private static Node Entry(Random random, NodePath path)
    {
        bool isAtTop = path.Parent!.Parent is null;
        if (isAtTop && random.OneIn(2))
        {
            return Section(random);
        }

        return Value(random);
    }

    private static MapNode Section(Random random) => Values.WithPlainKeys(random).Map(() => Value(random));

    private static string Value(Random random)
    {
        if (random.OneIn(8))
        {
            return "first ; 1\n\nsecond = 2";
        }

        return new Values(random).Line();
    }
}
