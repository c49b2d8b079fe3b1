namespace DataSelect.Formats;

/// <summary>What the neighbours of a new value have in common, for it to look like them.</summary>
/// <remarks>
/// The neighbours of an entry are the others of its container. Those of an entry within a new value are the entries of
/// that value's neighbours: the ones under the same key, if there are any.
/// </remarks>
internal sealed class YamlLook
{
    private const char NoQuote = '\0';

    private readonly List<Node> _samples;
    private readonly YamlLook? _outer;
    private readonly Dictionary<NodeKind, Form> _forms = [];
    private readonly Dictionary<NodeKind, string> _paddings = [];
    private char? _quote;
    private char? _keyQuote;
    private int? _dashWidth;
    private int? _inlineDashWidth;

    private YamlLook(List<Node> samples, YamlLook? outer)
    {
        _samples = samples;
        _outer = outer;
    }

    private enum Form
    {
        Unknown,
        Block,
        Flow,
    }

    /// <summary>How far from their dashes the neighbouring collections start, as in <c>-   a: 1</c>.</summary>
    public int DashWidth => _dashWidth ??= FindDashWidth(Hangs);

    /// <summary>The same for scalars and collections in brackets, as in <c>-   a</c>.</summary>
    public int InlineDashWidth => _inlineDashWidth ??= FindDashWidth(IsInlineItem);

    private YamlLook Items => field ??= new YamlLook(ChildrenOf(NodeKind.List), this) { AreAlike = true };

    private YamlLook Values => field ??= new YamlLook(ChildrenOf(NodeKind.Map), this);

    private Dictionary<string, YamlLook> ValuesByKey => field ??= GroupValues();

    // Items of lists, and values under one key, serve one purpose. The values of a map need not.
    private bool AreAlike { get; init; }

    /// <summary>A look without neighbours.</summary>
    public static YamlLook None() => new([], outer: null);

    /// <summary>The look whose <see cref="Under"/> gives the neighbours of the new entries in a container.</summary>
    public static YamlLook Inside(Node container) => new([container], outer: null);

    /// <summary>The look for an entry of a value that has this one. The key is null in a list.</summary>
    public YamlLook Under(string? key)
    {
        if (key is null)
        {
            return Items;
        }

        return _outer is null ? Values : ValuesByKey.GetValueOrDefault(key) ?? Values;
    }

    /// <summary>A string in the quotes that all the neighbouring strings have, or null.</summary>
    public string? Quote(string text) => YamlScalarText.InQuotes(text, _quote ??= FindQuote());

    /// <summary>A key in the quotes that all the keys of the neighbouring maps have, or null.</summary>
    public string? QuoteKey(string key) => YamlScalarText.InQuotes(key, _keyQuote ??= FindKeyQuote());

    /// <summary>Whether a collection goes on one line between brackets, as the neighbours of its kind do.</summary>
    public bool IsFlow(Node collection) =>
        FormOf(collection.Kind) == Form.Flow && collection.FirstBelow(HasLineEnd) is null;

    /// <summary>Whether the neighbours are items of a list, and all those of this kind are blocks.</summary>
    public bool AreBlocks(NodeKind kind) => AreAlike && FormOf(kind) == Form.Block;

    /// <summary>What stands inside each bracket of a collection of this kind.</summary>
    public string Padding(NodeKind kind)
    {
        if (!_paddings.TryGetValue(kind, out string? padding))
        {
            List<Node> alike = Filled(kind).FindAll(IsFlowLine);
            padding = alike.TrueForAll(sample => sample.Span.Source![sample.Span.Start + 1] == ' ') ? " " : "";
            if (alike.Count == 0)
            {
                padding = _outer?.Padding(kind) ?? "";
            }

            _paddings[kind] = padding;
        }

        return padding;
    }

    private static bool HasLineEnd(Node value) => value is ScalarNode scalar && scalar.Utf8.Contains((byte)'\n');

    private static bool Hangs(Node item) =>
        item.IsBlockCollection && item.Is(YamlStyle.AfterDash) && !item.Span.Source!.StartsLine(item.Span.Start);

    private static bool IsInlineItem(Node item)
    {
        SourceSpan span = item.Span;
        bool hasInlineText = !item.Is(YamlStyle.Block) && span.End > span.Start;
        return hasInlineText && item.Is(YamlStyle.AfterDash) && !span.Source!.StartsLine(span.Start);
    }

    private static int DashWidthOf(Node item) =>
        item.Span.Source!.SkipSpaces(item.Span.EntryStart + "-".Length) - item.Span.EntryStart;

    private static bool IsFlowLine(Node sample) =>
        !sample.Is(YamlStyle.Block | YamlStyle.Pair)
        && !sample.Span.Source!.SpansLines(sample.Span.Start, sample.Span.End);

    // An alias has no look of its own, and a block scalar or a tagged value has its reasons.
    private static bool IsOrdinaryString(Node sample) =>
        sample is { Kind: NodeKind.String, Hints: NodeHints.None, Tag: null, IsBlockScalar: false };

    private static bool NeedsQuotes(string text) => YamlScalarText.Inline(text, inFlow: false) != text;

    private static char CommonQuote(IEnumerable<Node> samples, Func<SourceSpan, int> offsetIn)
    {
        char common = NoQuote;
        foreach (Node sample in samples)
        {
            char first = sample.Span.Source![offsetIn(sample.Span)];
            if (first is not ('"' or '\'') || (common != NoQuote && first != common))
            {
                return NoQuote;
            }

            common = first;
        }

        return common;
    }

    private int FindDashWidth(Predicate<Node> isAlike)
    {
        List<Node> items = _samples.FindAll(isAlike);
        if (items.Count == 0)
        {
            items = _samples.FindAll(item => Hangs(item) || IsInlineItem(item));
        }

        int[] widths = [.. items.Select(DashWidthOf).Distinct()];
        return widths is [int width] ? width : YamlWriter.DashWidth;
    }

    private Form FormOf(NodeKind kind)
    {
        if (!_forms.TryGetValue(kind, out Form form))
        {
            form = FindForm(Filled(kind));
            _forms[kind] = form;
        }

        return form;
    }

    private Form FindForm(List<Node> alike)
    {
        bool isEnough = AreAlike || alike.Count > 1 || alike.Count == _samples.Count;
        if (alike.Count == 0 || !isEnough)
        {
            return Form.Unknown;
        }

        if (alike.TrueForAll(IsFlowLine))
        {
            return Form.Flow;
        }

        return alike.TrueForAll(sample => sample.IsBlockCollection) ? Form.Block : Form.Unknown;
    }

    private char FindQuote()
    {
        IEnumerable<Node> strings = _samples.Where(IsOrdinaryString);
        char quote = CommonQuote(strings, span => span.Start);
        if (quote == NoQuote || AreAlike || (_samples.Count > 1 && _samples.TrueForAll(IsOrdinaryString)))
        {
            return quote;
        }

        // In a map, quotes that a value could not do without, as in version: "3", say nothing of the others.
        return strings.All(sample => NeedsQuotes(((ScalarNode)sample).Text)) ? NoQuote : quote;
    }

    private char FindKeyQuote()
    {
        List<Node> entries = Values._samples;
        char quote = CommonQuote(entries, span => span.EntryStart);
        bool isOneForcedKey = entries.Count == 1 && Filled(NodeKind.Map) is [MapNode map] && NeedsQuotes(map.Keys[0]);
        return isOneForcedKey ? NoQuote : quote;
    }

    private List<Node> Filled(NodeKind kind) =>
        _samples.FindAll(sample => sample.Kind == kind && sample.Hints == NodeHints.None && !sample.Children.IsEmpty);

    private List<Node> ChildrenOf(NodeKind kind)
    {
        List<Node> children = [];
        foreach (Node sample in Filled(kind))
        {
            children.AddRange(sample.Children);
        }

        children.RemoveAll(child => child.IsMerged);
        return children;
    }

    private Dictionary<string, YamlLook> GroupValues()
    {
        IEnumerable<KeyValuePair<string, Node>> entries = Filled(NodeKind.Map).SelectMany(map => (MapNode)map);
        return entries
            .Where(entry => !entry.Value.IsMerged)
            .GroupBy(entry => entry.Key, entry => entry.Value)
            .ToDictionary(values => values.Key, values => new YamlLook([.. values], this) { AreAlike = true });
    }
}
