using DataSelect.Patterns;
using DataSelect.Plugins;
using static DataSelect.Expressions.ValueAccess;

namespace DataSelect.Expressions;

/// <summary>What jq lacks: lines, comments, other files and formats, and selectors.</summary>
internal static class DocumentBuiltins
{
    public static void AddTo(BuiltinTable table)
    {
        table.Add("line", value => value.Span.Source is null ? Node.Null : Numeric(value.Location.Line));
        table.Add("line_comment", value => value.Span.Source?.Comments?.GetLineComment(value.Origin) ?? "");
        table.Add("head_comment", value => value.Span.Source?.Comments?.GetHeadComment(value.Origin) ?? "");
        Add(table, "load", (_, path, options) => (options.LoadFile ?? throw InputBuiltins.Denied("files", nameof(options.LoadFile)))(path));
        Add(table, "parse", Parse);
        Add(table, "stringify", Stringify);
        table.Add("pick_selector", 1, arguments => Flow.ForEachValue(arguments[0], PickSelector));
    }

    // A file or a text that cannot be read is an error that try can catch.
    private static void Add(BuiltinTable table, string name, Func<Node, string, EvaluationOptions, Node> compute) => table.AddComputed(name, 1, (input, arguments, scope) =>
    {
        try
        {
            return compute(input.Value, arguments[0].AsText($"is not a string, which {name} needs"), scope.Evaluation.Options);
        }
        catch (DataSelectException error) when (error is not (LimitException or EvaluationException))
        {
            throw new RaisedError(error.Message);
        }
    });

    private static IDataFormat FormatOf(string name, EvaluationOptions options) => (options.Formats ?? throw InputBuiltins.Denied("formats", nameof(options.Formats))).Get(name);

    private static Node Parse(Node value, string format, EvaluationOptions options)
    {
        ParsedText parsed = ParsedText.Read(new SourceText(value.AsText("only strings can be parsed"), "parse"), FormatOf(format, options), strict: false, options.Limits);
        return Warning(parsed.Root, parsed.Warnings, options);
    }

    private static Node Stringify(Node value, string format, EvaluationOptions options)
    {
        WriteContext context = new(new TextOutput());
        context.Write(value, FormatOf(format, options));
        return Warning(context.Output.ToString(), context.Warnings, options);
    }

    private static Node Warning(Node result, IReadOnlyList<DataWarning> warnings, EvaluationOptions options)
    {
        foreach (DataWarning warning in warnings)
        {
            options.Warn?.Invoke(warning);
        }

        return result;
    }

    private static Filter PickSelector(Filter argument)
    {
        RecentPatterns<string, Selector> selectors = new(text => Selector.Parse(text));
        return Filter.Many((input, scope, sink) => argument.Evaluate(input.Untracked, scope).Value is not { } text
            || selectors[text.AsText("is not a selector")].Select(input.Value).All(match => scope.Emit(sink, Follow(input, match))));
    }

    // A length or a key is no part of the input, and so has no path.
    private static Item Follow(Item input, SelectorMatch match) => input.Path is null || match.Path.Find(input.Value) != match.Node
        ? match.Node
        : new Item(match.Node, match.Path.Steps().Aggregate(input.Path, (trail, step) => trail.Append(step.Key ?? Numeric(step.Index))));
}
