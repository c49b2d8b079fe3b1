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

    private static readonly Node[] Roots = [DataFile.Parse(Yaml, YamlFormat.Default).Root, DataFile.Parse(Xml, XmlFormat.Default).Root];

    public static void CheckSelector(string text)
    {
        if (Promise.ParsedOrLocated(() => Selector.Parse(text, Promise.Limits)) is not { } selector)
        {
            return;
        }

        foreach (Node root in Roots)
        {
            // A chain of searches and unions can have more matches than anyone could wait for.
            int matches = 0;
            Promise.DoneOrRefused(() => matches = selector.Select(root).Take(MostResults).Count());
            if (matches < MostResults)
            {
                Promise.DoneOrRefused(() => selector.Put(root, "new", new PutOptions { Scope = MatchScope.All, Upsert = true }));
                Promise.DoneOrRefused(() => selector.Delete(root, MatchScope.All));
            }
        }
    }

    public static void CheckExpression(string text)
    {
        if (Promise.ParsedOrLocated(() => JqExpression.Parse(text, Promise.Limits)) is not { } expression)
        {
            return;
        }

        EvaluationOptions options = new() { Formats = DataFile.Formats, Limits = Promise.Limits, Environment = MapNode.Empty };
        using CancellationTokenSource patience = new(ExpressionMilliseconds);
        int results = 0;
        try
        {
            Promise.DoneOrRefused(() => expression.Run(Roots[0], _ => ++results < MostResults, options, patience.Token));
        }
        catch (Exception error) when (error is OperationCanceledException or OutOfMemoryException)
        {
            // The language lets a program run for ever, or fill the memory.
        }
    }

    public static void CheckTemplate(string text)
    {
        if (Promise.ParsedOrLocated(() => Template.Parse(text, Promise.Limits)) is { } template)
        {
            Promise.DoneOrRefused(() => template.Render(Roots[0]));
        }
    }
}
