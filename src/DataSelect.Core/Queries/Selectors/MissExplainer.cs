using DataSelect.Plugins;

namespace DataSelect.Selectors;

/// <summary>Walks a selector that found nothing once more, to say which step fails and why.</summary>
internal sealed class MissExplainer(QueryText text, Walk walk, SelectorMatch start)
{
    // The matches of the steps so far, which is where the next step starts. Never empty.
    private List<SelectorMatch> _reached = [start];

    /// <summary>What to add to "a list" when the list stands for the documents of a file.</summary>
    public static string DocumentsHint(Node node)
    {
        if (!node.Hints.HasFlag(NodeHints.Documents))
        {
            return "";
        }

        return " of documents; start with [0] or [*], or use --doc or --each";
    }

    public NotFoundException Explain(Step[] steps)
    {
        SourceLocation document = new(walk.Root.Span.Source?.Name);
        for (int i = 0; i < steps.Length; i++)
        {
            Step step = steps[i];
            if (step is KeyStep key)
            {
                _reached = [.. _reached.SelectMany(match => PlacesToLook(key, match))];
            }

            int rest = i + 1;
            List<SelectorMatch> next = [.. _reached.SelectMany(at => Branching.Follow(step, at, steps, rest, walk))];
            if (next.Count == 0)
            {
                SourceLocation location = PlaceOfString(step) ?? document;
                return new NotFoundException(Reason(step), location, Excerpts.Render(text.Span(step.Range)));
            }

            _reached = next;
        }

        return new NotFoundException($"nothing matches {text.Value}", document);
    }

    private static IEnumerable<SelectorMatch> PlacesToLook(KeyStep key, SelectorMatch match)
    {
        if (key.LooksInEach(match.Node))
        {
            return match.EachChild();
        }

        return key.IsIndexOn(match.Node, match.Path) ? [match] : [LoneDocument.Within(match)];
    }

    private static IEnumerable<string> KeysOf(IEnumerable<SelectorMatch> matches)
    {
        IEnumerable<MapNode> maps = matches.Select(match => match.Node).OfType<MapNode>();
        return maps.SelectMany(map => map.Shape.Names).Distinct();
    }

    // A miss at or inside a string that holds a document has a line, since the file's name alone would not lead there.
    private SourceLocation? PlaceOfString(Step failed)
    {
        if (_reached is not [SelectorMatch only] || only.Location.Line == 0)
        {
            return null;
        }

        return failed is EmbeddedStep || only.Node.Span.Source?.Enclosure is not null ? only.Location : null;
    }

    private string Reason(Step step)
    {
        (NodePath path, Node node) = _reached[0];
        if (step is KeyStep key && !key.IsIndexOn(node, path))
        {
            return MissingKey(key);
        }

        if (step is KeyStep or IndexStep)
        {
            return MissingItem(step);
        }

        string written = text.Value[step.Range];
        string reason = $"nothing matches {written} in {Place(step)}";
        if (step is EmbeddedStep)
        {
            return $"{reason}{WhichIs()}; only a string holds a document";
        }

        if (step is SearchStep { IncludesSelf: false })
        {
            return reason + Spelling.Suggest(written.TrimStart('.'), KeysAtAnyDepth());
        }

        return node is ScalarNode ? reason + WhichIs() : reason;
    }

    private string MissingKey(KeyStep key)
    {
        string reason = $"no key {JsonText.Quote(key.Name)} in {Place(key)}";
        if (!_reached.Exists(match => match.Node is MapNode))
        {
            return reason + WhichIs() + DocumentsHint(_reached[0].Node);
        }

        if (FindKeyWithDots(key) is { } dotted)
        {
            return $"{reason}; a key with dots needs quotes: '.{JsonText.Quote(dotted)}'";
        }

        return reason + Spelling.Suggest(key.Name, KeysOf(_reached));
    }

    private string MissingItem(Step step)
    {
        string reason = $"no item {text.Value[step.Range]} in {Place(step)}";
        if (_reached is [SelectorMatch only] && ItemAccess.Count(only.Node, only.Path) is int count)
        {
            string noun = count == 1 ? "item" : "items";
            return $"{reason}, which has {count} {noun}";
        }

        return reason + WhichIs();
    }

    // One node is named by its path, and several by the part of the selector that led to them.
    private string Place(Step failed)
    {
        if (_reached is not [SelectorMatch only])
        {
            return text.Value[..failed.Range.Start].TrimEnd('.');
        }

        return only.Path.Parent is null ? "the document" : only.Path.ToString();
    }

    private string WhichIs()
    {
        if (_reached is not [SelectorMatch only])
        {
            return "";
        }

        return $", which is {only.Node.Describe()}";
    }

    // A key such as "a.b" that was written without quotes, and so was read as two steps.
    private string? FindKeyWithDots(KeyStep failed)
    {
        string rest = text.Value[failed.Range.Start..].TrimStart('.');
        return KeysOf(_reached).FirstOrDefault(key =>
            key.Contains('.', StringComparison.Ordinal) && rest.StartsWith(key, StringComparison.Ordinal));
    }

    private IEnumerable<string> KeysAtAnyDepth()
    {
        SearchStep everything = SearchStep.Everything(includesSelf: true);
        return KeysOf(_reached.SelectMany(match => everything.Select(match, walk)));
    }
}
