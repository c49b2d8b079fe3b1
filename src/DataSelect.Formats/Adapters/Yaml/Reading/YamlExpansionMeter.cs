namespace DataSelect.Formats;

/// <summary>How large a node is once the aliases in it are expanded.</summary>
/// <param name="Nodes">How many nodes an alias of it adds.</param>
/// <param name="TextBytes">How much text its scalars and tags hold.</param>
/// <param name="Height">How many containers deep it goes.</param>
internal readonly record struct YamlExtent(long Nodes, long TextBytes, int Height);

/// <summary>Counts what is read, and enforces the limits on how far aliases and tags may expand it.</summary>
internal sealed class YamlExpansionMeter(ReadContext context)
{
    // A %TAG prefix of up to this length is not counted as expansion.
    private const int OrdinaryPrefixLength = 100;

    private long _writtenNodes;
    private long _aliasedNodes;
    private long _textBytes;
    private long _prefixBytes;
    private int _deepest;

    /// <summary>Counts a node that is written out, <paramref name="depth"/> containers down.</summary>
    public void CountNode(int depth)
    {
        _writtenNodes++;
        _deepest = Math.Max(_deepest, depth);
    }

    /// <summary>Counts the text of a scalar, for the size of the anchors around it.</summary>
    public void CountText(in SourceSpan scalar) => _textBytes += scalar.End - scalar.Start;

    /// <summary>Counts a tag, and what a <c>%TAG</c> directive adds to it.</summary>
    public void CountTag(in YamlProperties properties)
    {
        int fullLength = properties.Tag?.Length ?? 0;
        int writtenLength = properties.TagEnd - properties.TagStart;
        _textBytes += fullLength;
        _prefixBytes += Math.Max(0, fullLength - writtenLength - OrdinaryPrefixLength);
        if (_prefixBytes > context.Limits.MaxExpansion)
        {
            throw new LimitException(
                $"tag prefixes add more than the limit of {context.Limits.MaxExpansion} bytes (--max-expansion)",
                context.Span(properties.TagStart, properties.TagStart, properties.TagEnd));
        }
    }

    /// <summary>Counts all that an alias stands for, <paramref name="depth"/> containers down.</summary>
    public void CountAlias(in YamlExtent target, in SourceSpan alias, int depth)
    {
        context.CheckDepth(depth + target.Height, alias.Start);
        _deepest = Math.Max(_deepest, depth + target.Height);

        _aliasedNodes += target.Nodes;
        if (_aliasedNodes > context.Limits.MaxExpansion)
        {
            throw new LimitException(
                $"aliases expand to more than the limit of {context.Limits.MaxExpansion} nodes (--max-expansion)",
                alias);
        }

        _textBytes += target.TextBytes;
        context.CountRepeatedText(target.TextBytes, alias);
    }

    /// <summary>Starts to measure the node that is read next, <paramref name="depth"/> containers down.</summary>
    public Baseline StartMeasuring(int depth)
    {
        Baseline baseline = new(_writtenNodes + _aliasedNodes, _textBytes, depth, DeepestOutside: _deepest);
        _deepest = depth;
        return baseline;
    }

    /// <summary>The extent of what has been read since <paramref name="baseline"/>.</summary>
    public YamlExtent FinishMeasuring(in Baseline baseline)
    {
        // The alias itself is one node more.
        long nodes = _writtenNodes + _aliasedNodes - baseline.Nodes + 1;
        YamlExtent extent = new(nodes, _textBytes - baseline.TextBytes, Height: _deepest - baseline.Depth);
        _deepest = Math.Max(_deepest, baseline.DeepestOutside);
        return extent;
    }

    /// <summary>Refuses a whole stream whose aliases add too much, compared with what is written.</summary>
    public void CheckRatio(List<YamlAliasUse> aliases)
    {
        // An alias is written too, so that a long list of small ones is in proportion.
        long written = _writtenNodes + aliases.Count;
        if (_aliasedNodes > written * context.Limits.MaxExpansionRatio)
        {
            int last = aliases[^1].Offset;
            throw new LimitException(
                $"aliases expand to more than the limit of {context.Limits.MaxExpansionRatio} times the nodes written"
                    + " (--max-expansion-ratio)",
                context.Span(last, last, last));
        }
    }

    /// <summary>The counts as they stood before a measured node was read.</summary>
    public readonly record struct Baseline(long Nodes, long TextBytes, int Depth, int DeepestOutside);
}
