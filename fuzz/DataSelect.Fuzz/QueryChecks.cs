namespace DataSelect.Fuzz;

/// <summary>A query parses or gets a located error, and then gives results or one of our exceptions.</summary>
internal static class QueryChecks
{
    private const int MostResults = 200;
    private const int ExpressionMilliseconds = 100;

    private const string Yaml = """
        a: {b: [1, 2.50, x], c: ~} # note
        users:
          - {name: ada, age: 36, roles: [admin, dev]}
          - {name: "b\u00e9 \U0001F680", age: 0x11, on: true}
        "k.k": 2024-01-31T08:00:00Z
        """;

    private const string Xml = "<a id='1'>t<b>1</b><b k='v'>2</b><users><name>ada</name></users></a>";

    private static readonly Node YamlRoot = DataFile.Parse(Yaml, YamlFormat.Default).Root;
    private static readonly Node XmlRoot = DataFile.Parse(Xml, XmlFormat.Default).Root;

    public static void CheckSelector(string text)
    {
        Selector? selector = Promise.ParsedOrLocated(() => Selector.Parse(text, Promise.Limits));
        if (selector is null)
        {
            return;
        }

        SelectAndEdit(selector, YamlRoot);
        SelectAndEdit(selector, XmlRoot);
    }

    public static void CheckExpression(string text)
    {
        JqExpression? expression = Promise.ParsedOrLocated(() => JqExpression.Parse(text, Promise.Limits));
        if (expression is null)
        {
            return;
        }

        try
        {
            Promise.DoneOrRefused(() => RunBriefly(expression));
        }
        catch (Exception error) when (error is OperationCanceledException or OutOfMemoryException)
        {
            // The language lets a program run for ever, or fill the memory.
        }
    }

    public static void CheckTemplate(string text)
    {
        Template? template = Promise.ParsedOrLocated(() => Template.Parse(text, Promise.Limits));
        if (template is null)
        {
            return;
        }

        Promise.DoneOrRefused(() => template.Render(YamlRoot));
    }

    private static void SelectAndEdit(Selector selector, Node root)
    {
        // A chain of searches and unions can have more matches than anyone could wait for.
        int matches = 0;
        Promise.DoneOrRefused(() => matches = selector.Select(root).Take(MostResults).Count());
        if (matches >= MostResults)
        {
            return;
        }

        PutOptions everywhere = new() { Scope = MatchScope.All, Upsert = true };
        Promise.DoneOrRefused(() => selector.Put(root, "new", everywhere));
        Promise.DoneOrRefused(() => selector.Delete(root, MatchScope.All));
    }

    private static void RunBriefly(JqExpression expression)
    {
        int results = 0;
        bool WantsMore(Node result)
        {
            results++;
            return results < MostResults;
        }

        EvaluationOptions options = new()
        {
            Formats = DataFile.Formats,
            Limits = Promise.Limits,
            Environment = MapNode.Empty,
        };
        using CancellationTokenSource patience = new(ExpressionMilliseconds);
        expression.Run(YamlRoot, WantsMore, options, patience.Token);
    }
}
