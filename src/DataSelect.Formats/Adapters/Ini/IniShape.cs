namespace DataSelect.Formats;

/// <summary>
/// Brings data into the shape of an INI file: scalars and sections of scalars, and lists of either where the name is
/// written several times. Anything deeper is joined by dots.
/// </summary>
/// <param name="rules">The dialect to write.</param>
/// <param name="context">Gives errors their paths.</param>
internal sealed class IniShape(IniRules rules, WriteContext context)
{
    /// <param name="root">The data.</param>
    /// <param name="written">The root that the file has, whose spelling of a name wins.</param>
    public MapNode Fit(Node root, Node? written)
    {
        if (root is MapNode map)
        {
            root = Unify(map, written, rules.SectionComparer)
                .ChangeValues((name, value) => FitTopEntry(name, value, EntryOf(written, name)));
        }

        return Flatten(root, staysWhole: value => value is MapNode);
    }

    private static Node? EntryOf(Node? container, string key) => (container as MapNode)?.GetValueOrDefault(key);

    private static bool IsRepeats(Node value) => value is ListNode && value.Hints.HasFlag(NodeHints.Repeatable);

    private static bool IsListOf<T>(Node value) =>
        value is ListNode { Count: > 0 } list && list.All(item => item is T);

    private static Node MarkAsRepeats(Node list, bool isRepeats)
    {
        if (IsRepeats(list) == isRepeats)
        {
            return list;
        }

        return list.Annotate(list.Span, list.Hints ^ NodeHints.Repeatable, list.Tag);
    }

    // Selectors make such a list out of the repeats of an INI file. Those of other formats are ordinary lists here.
    private static bool ComesFromRepeats(Node value) =>
        IsRepeats(value) && value.Span.Source?.Format is null or IniFormat;

    private Node FitTopEntry(string name, Node value, Node? written)
    {
        if (value is MapNode section)
        {
            return FitSection(section, written);
        }

        if (!IsListOf<MapNode>(value))
        {
            if (written is MapNode && ComesFromRepeats(value))
            {
                throw context.CannotHold(value, "is a repeated section, and a value cannot take the place of a part");
            }

            return FitValue(name, value);
        }

        if (!ComesFromRepeats(value) && !rules.StandsApart(name))
        {
            return MarkAsRepeats(value, isRepeats: false);
        }

        RequireRepeats(value);
        ListNode parts = ((ListNode)value).ChangeItems(part => FitSection((MapNode)part, written));
        return MarkAsRepeats(parts, isRepeats: true);
    }

    private MapNode FitSection(MapNode section, Node? written)
    {
        if (section == written)
        {
            return section;
        }

        MapNode fitted = Unify(section, written, rules.KeyComparer).ChangeValues(FitValue);
        MapNode flat = Flatten(fitted, staysWhole: _ => false);

        // An unchanged map must stay the same node, or it would lose its repeats.
        return fitted == section && flat.SequenceEqual(section) ? section : flat;
    }

    private Node FitValue(string key, Node value)
    {
        if (value is not ListNode list)
        {
            return value;
        }

        bool isRepeats = IsListOf<ScalarNode>(value) && (ComesFromRepeats(value) || rules.AddsUp(key));
        if (isRepeats)
        {
            RequireRepeats(value);
        }
        else if (ComesFromRepeats(value))
        {
            throw context.CannotHold(value, "is a repeated key, and each repeat must be a plain value");
        }
        else if (rules.JoinList is { } join && IsListOf<ScalarNode>(list))
        {
            return join(list.Select(item => item.PlainText));
        }

        return MarkAsRepeats(value, isRepeats);
    }

    private void RequireRepeats(Node list)
    {
        if (!rules.AllowsRepeats && list.Children.Length > 1)
        {
            throw context.CannotHold(list, $"would be written several times, which {rules.Reader} cannot take");
        }
    }

    // Scalars keep their kind, since a dialect may spell a boolean otherwise than a word.
    private MapNode Flatten(Node container, Func<Node, bool> staysWhole) => Flattening.ToStrings(
        container, ".", "ini", context, value => value is ScalarNode || IsRepeats(value) || staysWhole(value));

    // To the reader, a new "autocrlf" is the "autoCRLF" that is there already, and so that one gets its value.
    private MapNode Unify(MapNode map, Node? written, IEqualityComparer<string>? comparer)
    {
        if (comparer is null)
        {
            return map;
        }

        Dictionary<string, string> spellings = new(comparer);
        foreach (string key in map.Keys.ToArray().Where(key => EntryOf(written, key) is not null))
        {
            spellings.TryAdd(key, key);
        }

        MapNode unified = map;
        foreach ((string key, Node value) in map.Where(entry => EntryOf(written, entry.Key) is null))
        {
            if (spellings.TryAdd(key, key))
            {
                continue;
            }

            string other = spellings[key];
            if (EntryOf(written, other) is null)
            {
                throw context.CannotHold(value, $"has the same name as {JsonText.Quote(other)} to {rules.Reader}");
            }

            unified = unified.Without(key).With(other, Join(unified[other], value));
        }

        return unified;
    }

    private static Node Join(Node earlier, Node later)
    {
        if (earlier is MapNode section && later is MapNode more)
        {
            return section.WithEntries(section.Concat(more));
        }

        return later;
    }
}
