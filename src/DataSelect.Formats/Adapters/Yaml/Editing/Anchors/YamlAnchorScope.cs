namespace DataSelect.Formats;

/// <summary>Follows the anchors of one edited document, so that no alias changes its meaning.</summary>
/// <remarks>
/// It must be told of the kept and the incoming text in the order of the result. The check after an edit cannot do
/// this job, since it trusts an alias wherever the data was left alone.
/// </remarks>
/// <param name="context">The edit.</param>
/// <param name="document">The change of the document, or null for a new one.</param>
internal sealed class YamlAnchorScope(EditContext context, Change? document)
{
    private const int FirstSuffix = 2;

    private readonly YamlLayout _layout = (YamlLayout)context.Layout!;
    private readonly YamlAnchorFates _fates = new((YamlLayout)context.Layout!, document);
    private readonly Dictionary<string, YamlDefinition> _visible = [];
    private readonly Dictionary<YamlAnchor, YamlDefinition> _arrived = [];
    private readonly Dictionary<string, int> _nextSuffixes = [];

    // The kept anchors that may hold the place that was reached, the innermost last.
    private readonly List<YamlDefinition> _open = [];

    /// <summary>Goes over text that stays.</summary>
    /// <exception cref="EditException">An alias in it would lose its anchor.</exception>
    public void Pass(int start, int end)
    {
        foreach (YamlAliasUse alias in _layout.AliasesBetween(start, end))
        {
            PassAnchors(start, alias.Offset);
            PassAlias(alias);
            start = alias.Offset;
        }

        PassAnchors(start, end);
    }

    /// <summary>Whether aliases that stay need this anchor, which leaves its place, to arrive somewhere.</summary>
    public bool Awaits(YamlAnchor anchor) => _fates.Awaited(anchor.Name) == anchor && !_arrived.ContainsKey(anchor);

    /// <summary>Whether an alias is written in this text, and stays there too.</summary>
    public bool IsCopied(Node alias) => YamlLayout.Of(alias) == _layout && !_fates.IsAliasDropped(alias.Span.Start);

    /// <summary>Takes in an anchor that comes with its value.</summary>
    /// <param name="anchor">The anchor where it was read.</param>
    /// <param name="value">What it will hold here.</param>
    /// <param name="textEnd">Where the text that it comes in ends.</param>
    /// <returns>Its name here, or null for a copy of an anchor that nothing in the copied text uses.</returns>
    public string? Admit(YamlAnchor anchor, Node value, int textEnd)
    {
        bool isCopy = _fates.Stays(anchor) || _arrived.ContainsKey(anchor);
        if (isCopy && anchor.FirstUse >= textEnd)
        {
            return null;
        }

        YamlDefinition definition = new(FreeName(anchor), anchor, value);
        _visible[definition.Name] = definition;
        _arrived[anchor] = definition;
        return definition.Name;
    }

    /// <summary>Lets the aliases of an incoming anchor use the one that its new place has already.</summary>
    public void Equate(YamlAnchor incoming, YamlAnchor existing)
    {
        if (Find(existing, cameTogether: false) is { } definition)
        {
            _arrived.TryAdd(incoming, definition);
        }
    }

    /// <summary>The name by which an incoming alias of this anchor gives its data here, or null if none does.</summary>
    /// <param name="anchor">The anchor where the alias was read.</param>
    /// <param name="cameTogether">Whether the two come in one piece of text.</param>
    public string? NameFor(YamlAnchor anchor, bool cameTogether)
    {
        YamlDefinition? definition = Find(anchor, cameTogether) ?? _visible.GetValueOrDefault(anchor.Name);
        if (definition is null || _visible[definition.Name] != definition)
        {
            return null;
        }

        return definition.Holds(anchor) ? definition.Name : null;
    }

    private YamlDefinition? Find(YamlAnchor anchor, bool cameTogether)
    {
        if (!cameTogether && _visible.TryGetValue(anchor.Name, out YamlDefinition? named) && named.Anchor == anchor)
        {
            return named;
        }

        return _arrived.GetValueOrDefault(anchor);
    }

    private void PassAnchors(int start, int end)
    {
        foreach (YamlAnchor anchor in _layout.AnchorsBetween(start, end))
        {
            YamlDefinition definition = new(anchor.Name, anchor, _fates.NewValueOf(anchor) ?? anchor.Node!);
            _visible[anchor.Name] = definition;
            CloseAnchorsOutside(anchor.Offset);
            _open.Add(definition);
        }
    }

    private void PassAlias(YamlAliasUse alias)
    {
        YamlAnchor anchor = _layout.AnchorOf(alias);
        YamlDefinition? found = _visible.GetValueOrDefault(alias.Name);
        if (found?.Anchor != anchor)
        {
            throw LosesAnchor(alias, anchor);
        }

        if (!found.IsChanged)
        {
            return;
        }

        CloseAnchorsOutside(alias.Offset);
        for (int i = _open.Count - 1; i >= 0 && !_open[i].Drifts; i--)
        {
            _open[i].Drifts = true;
        }
    }

    private void CloseAnchorsOutside(int offset)
    {
        while (_open is [.., { Anchor: var last }] && (offset < last.Offset || offset >= last.Node!.Span.End))
        {
            _open.RemoveAt(_open.Count - 1);
        }
    }

    private string FreeName(YamlAnchor anchor)
    {
        string name = YamlLayout.Of(anchor.Node!) == _layout ? anchor.Name : YamlPortability.AnchorName(anchor.Name);
        if (IsFree(name, anchor))
        {
            return name;
        }

        int suffix = _nextSuffixes.GetValueOrDefault(name, FirstSuffix);
        while (!IsFree($"{name}_{suffix}", anchor))
        {
            suffix++;
        }

        _nextSuffixes[name] = suffix + 1;
        return $"{name}_{suffix}";
    }

    private bool IsFree(string name, YamlAnchor anchor)
    {
        if (_visible.ContainsKey(name) || _fates.StayingNames.Contains(name))
        {
            return false;
        }

        return _fates.Awaited(name) is not { } awaited || awaited == anchor;
    }

    private EditException LosesAnchor(YamlAliasUse alias, YamlAnchor anchor)
    {
        int line = context.Source.Locate(alias.Offset).Line;
        string message = $"the alias on line {line} would no longer follow its anchor &{alias.Name}";
        if (_fates.IsDropped(anchor))
        {
            message = $"the anchor &{alias.Name} would go, but the alias on line {line} still uses it";
        }

        return new EditException(message, new SourceSpan(context.Source, anchor.Offset, anchor.Offset, anchor.End));
    }
}
