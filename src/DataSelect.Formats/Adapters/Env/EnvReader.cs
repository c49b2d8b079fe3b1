namespace DataSelect.Formats;

/// <summary>Reads <c>KEY=value</c> lines, and names alone.</summary>
internal sealed class EnvReader(ReadContext context, EnvFormat format)
{
    private const string Export = "export";
    private const string NoAssignment = "expected KEY=value";

    private readonly SourceText _source = context.Source;
    private readonly EnvRules _rules = format.Rules;
    private readonly EnvExpander? _expander = format.Expand ? new EnvExpander(context, format.Variables) : null;

    /// <summary>Where the key of the entry at <paramref name="entryStart"/> stands, after any <c>export</c>.</summary>
    public static (int Start, int End) FindKey(SourceText source, int entryStart) =>
        FindKey(source, entryStart, EnvRules.Plain);

    /// <inheritdoc cref="FindKey(SourceText, int)"/>
    public static (int Start, int End) FindKey(SourceText source, int entryStart, EnvRules rules)
    {
        int start = rules.HasShellSyntax ? SkipExport(source, entryStart) : entryStart;
        int end = start;
        while (!source.IsBlank(end) && !rules.EndsName(source[end]))
        {
            end++;
        }

        return (start, end);
    }

    /// <summary>The entries, before any edit, of the .env file that a node comes from; null for other nodes.</summary>
    public static MapNode? RootAsRead(Node? node) =>
        EnvRules.OfSource(node) is null ? null : node!.Span.Source!.Layout as MapNode;

    public MapNode Read()
    {
        List<(string Key, Node Value)> entries = [];
        int at = CommentStyle.Hash.SkipTrivia(_source, 0);
        while (at < _source.Length)
        {
            entries.Add(ReadEntry(at));
            at = CommentStyle.Hash.SkipTrivia(_source, entries[^1].Value.Span.End);
        }

        MapNode root = ToMap(entries);
        context.Layout = root;
        return root;
    }

    private static int SkipExport(SourceText source, int start)
    {
        int wordEnd = start + Export.Length;
        if (!source.Has(start, Export) || source[wordEnd] is not (' ' or '\t'))
        {
            return start;
        }

        // In "export = 1", the word is the key.
        int next = source.SkipSpaces(wordEnd);
        return source[next] == '=' ? start : next;
    }

    // "export A" beside "A=1" takes no value away, so it is not a repeat of the key.
    private MapNode ToMap(List<(string Key, Node Value)> entries)
    {
        HashSet<string>? assigned = null;
        List<(string Key, Node Value)> hidden = [];
        foreach ((string key, Node value) in entries)
        {
            if (value.Kind == NodeKind.Null && IsAssigned(key))
            {
                hidden.Add((key, value));
            }
            else
            {
                context.Push(key, value);
            }
        }

        MapNode root = RootMap.Pop(context);
        foreach ((string key, Node value) in hidden)
        {
            context.Hide(root, key, value);
        }

        return root;

        bool IsAssigned(string key)
        {
            assigned ??= [.. entries.Where(entry => entry.Value.Kind != NodeKind.Null).Select(entry => entry.Key)];
            return assigned.Contains(key);
        }
    }

    private (string Key, Node Value) ReadEntry(int entryStart)
    {
        (int keyStart, int keyEnd) = FindKey(_source, entryStart, _rules);
        string key = _source.Slice(keyStart, keyEnd);
        int equalsSign = _rules.HasShellSyntax ? _source.SkipSpaces(keyEnd) : keyEnd;
        if (key.Length == 0)
        {
            throw context.Error(keyEnd, NoAssignment);
        }

        if (_source[equalsSign] != '=')
        {
            RequireNameAlone(key, isExported: keyStart > entryStart, keyEnd);
            return (key, ScalarNode.Create(NodeKind.Null, "null", context.Span(entryStart, keyEnd, keyEnd)));
        }

        if (!_rules.HasShellSyntax)
        {
            SourceSpan restOfLine = context.Span(entryStart, equalsSign + 1, _source.LineEnd(equalsSign));
            return (key, ScalarNode.FromSource(NodeKind.String, restOfLine));
        }

        ScalarNode value = new EnvValueReader(context, _expander).Read(entryStart, equalsSign + 1);
        _expander?.Define(key, value.Text);
        return (key, value);
    }

    private void RequireNameAlone(string key, bool isExported, int keyEnd)
    {
        if (!_rules.HasShellSyntax && !_source.IsLineEnd(keyEnd))
        {
            throw context.Error(keyEnd, $"{NoAssignment}, and {_rules.Program} takes no blank in or after a name");
        }

        bool isCommand = !isExported && !_rules.PassesNamesOn;
        if (!CommentStyle.Hash.EndsLine(_source, keyEnd) || !_rules.IsName(key) || (isCommand && context.Strict))
        {
            throw context.Error(keyEnd, NoAssignment);
        }
    }
}
