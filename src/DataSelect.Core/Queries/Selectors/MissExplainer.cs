namespace DataSelect.Selectors;

/// <summary>Walks a selector that found nothing once more, to say at which step it lost the trail.</summary>
internal static class MissExplainer
{
    public static NotFoundException Explain(Step[] steps, QueryText text, Walk walk)
    {
        SourceLocation document = new(walk.Root.Span.Source?.Name);
        List<SelectorMatch> reached = [new(NodePath.Root, walk.Root)];
        foreach (Step step in steps)
        {
            if (step is KeyStep key)
            {
                reached = [.. reached.SelectMany(from => key.LooksInEach(from.Node) ? from.EachChild() : [from])];
            }

            List<SelectorMatch> next = [.. reached.SelectMany(from => step.Select(from, walk))];
            if (next.Count == 0)
            {
                return new NotFoundException(Reason(step, reached, text, walk), document, Excerpts.Render(text.Span(step.Range)));
            }

            reached = next;
        }

        return new NotFoundException($"nothing matches {text.Value}", document);
    }

    private static string Reason(Step step, List<SelectorMatch> reached, QueryText text, Walk walk)
    {
        (NodePath path, Node node) = reached[0];
        string written = text.Value[step.Range];
        string place = reached.Count > 1 ? text.Value[..step.Range.Start].TrimEnd('.') : path.Parent is null ? "the document" : path.ToString();
        string kind = reached.Count > 1 ? "" : $", which is {node.Describe()}";
        return step switch
        {
            KeyStep key when !key.IsIndexOn(node, path) => reached.Exists(match => match.Node is MapNode)
                ? $"no key {JsonText.Quote(key.Name)} in {place}{DottedHint(text.Value[step.Range.Start..], reached) ?? Spelling.Suggest(key.Name, KeysOf(reached))}"
                : $"no key {JsonText.Quote(key.Name)} in {place}{kind}{DocumentsHint(node)}",
            KeyStep or IndexStep => reached.Count == 1 && Items.Count(node, path) is int count
                ? $"no item {written} in {place}, which has {count} item{(count == 1 ? "" : "s")}"
                : $"no item {written} in {place}{kind}",
            SearchStep { IncludesSelf: false } => $"nothing matches {written} in {place}"
                + Spelling.Suggest(written.TrimStart('.'), KeysOf(reached.SelectMany(from => new SearchStep((_, _) => true, true).Select(from, walk)))),
            _ => $"nothing matches {written} in {place}{(node is ScalarNode ? kind : "")}",
        };
    }

    private static IEnumerable<string> KeysOf(IEnumerable<SelectorMatch> matches) =>
        matches.Select(match => match.Node).OfType<MapNode>().SelectMany(map => map.Shape.Names).Distinct();

    private static string? DottedHint(string rest, List<SelectorMatch> reached) =>
        KeysOf(reached).FirstOrDefault(key => key.Contains('.', StringComparison.Ordinal) && rest.TrimStart('.').StartsWith(key, StringComparison.Ordinal)) is { } dotted
            ? $"; a key with dots needs quotes: '.{JsonText.Quote(dotted)}'"
            : null;

    public static string DocumentsHint(Node node) =>
        node.Hints.HasFlag(Plugins.NodeHints.Documents) ? " of documents; start with [0] or [*], or use --doc or --each" : "";
}
