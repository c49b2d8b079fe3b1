using DataSelect.Patterns;
using DataSelect.Plugins;
using static DataSelect.Expressions.ValueAccess;

namespace DataSelect.Expressions;

/// <summary>What jq lacks: lines, other files and formats, and selectors.</summary>
internal static class DocumentBuiltins
{
    private const string ParsedName = "parse";

    private delegate Node DataFunction(Node input, string argument, EvaluationOptions options);

    public static void AddTo(BuiltinTable table)
    {
        table.Add("line", LineOf);
        AddCatchable(table, "load", (_, path, options) => Load(path, options));
        AddCatchable(table, "parse", Parse);
        AddCatchable(table, "stringify", Stringify);
        table.AddBuilder("pick_selector", selector => Operands.ForEachValue(selector, PickSelector));
    }

    // A file or a text that cannot be read is an error that try can catch.
    private static void AddCatchable(BuiltinTable table, string name, DataFunction compute)
    {
        table.AddComputed(name, arity: 1, (input, arguments, scope) =>
        {
            string argument = arguments[0].AsText($"is not a string, which {name} needs");
            try
            {
                return compute(input.Value, argument, scope.Evaluation.Options);
            }
            catch (DataSelectException error) when (error is not (LimitException or EvaluationException))
            {
                throw new RaisedError(error.Message);
            }
        });
    }

    private static Node LineOf(Node value)
    {
        if (value.Span.Source is null)
        {
            return Node.Null;
        }

        return Numeric(value.Location.Line);
    }

    private static Node Load(string path, EvaluationOptions options)
    {
        if (options.LoadFile is null)
        {
            throw Faults.Denied("files", nameof(options.LoadFile));
        }

        return options.LoadFile(path);
    }

    private static Node Parse(Node value, string format, EvaluationOptions options)
    {
        SourceText source = new(value.AsText("only strings can be parsed"), ParsedName);
        ParsedText parsed = ParsedText.Read(source, FindFormat(format, options), strict: false, options.Limits);
        Node root = parsed.Root;
        Report(parsed.Warnings, options);
        return root;
    }

    private static Node Stringify(Node value, string format, EvaluationOptions options)
    {
        IDataFormat target = FindFormat(format, options);
        if (TextBehind(value) is { } parsed && parsed.Format == target && TryEdit(parsed, value, options) is { } edited)
        {
            return edited;
        }

        WriteContext context = new(new TextOutput());
        context.Write(value, target);
        string text = context.Output.ToString();
        Report(context.Warnings, options);
        return text;
    }

    // The text that parse read, if the value is its root or an edited form of that, which keeps the span.
    private static ParsedText? TextBehind(Node value)
    {
        if (value.Span.Source is not { Name: ParsedName, Parsed: { } parsed })
        {
            return null;
        }

        return value.Kind == parsed.Root.Kind && value.Span == parsed.Root.Span ? parsed : null;
    }

    // Null when the text has to be written afresh.
    private static string? TryEdit(ParsedText parsed, Node value, EvaluationOptions options)
    {
        if (parsed.Format.Editor is null && value != parsed.Root)
        {
            return null;
        }

        try
        {
            ParsedText edited = parsed.Edit(value);
            Report(edited == parsed ? [] : edited.Warnings, options);
            return edited.Source.ToString();
        }
        catch (EditException)
        {
            string reason = "the parsed text cannot be edited exactly, so stringify writes it afresh";
            Report([new DataWarning($"{reason}, without its comments and layout")], options);
            return null;
        }
    }

    private static IDataFormat FindFormat(string name, EvaluationOptions options)
    {
        if (options.Formats is null)
        {
            throw Faults.Denied("formats", nameof(options.Formats));
        }

        return options.Formats.Get(name);
    }

    private static void Report(IReadOnlyList<DataWarning> warnings, EvaluationOptions options)
    {
        foreach (DataWarning warning in warnings)
        {
            options.Warn?.Invoke(warning);
        }
    }

    private static Filter PickSelector(Filter argument)
    {
        RecentPatterns<string, Selector> compiled = new(text => Selector.Parse(text));
        return Filter.Many((input, scope, sink) =>
        {
            if (argument.ValueFor(input, scope) is not { } text)
            {
                return true;
            }

            Selector selector = compiled[text.AsText("is not a selector")];
            if (scope.Evaluation.Options is { Formats: { } formats } options)
            {
                selector = selector.WithFormats(formats, options.Warn);
            }

            foreach (SelectorMatch match in selector.Select(input.Value))
            {
                if (!scope.Emit(sink, WithPath(match, input)))
                {
                    return false;
                }
            }

            return true;
        });
    }

    private static Item WithPath(SelectorMatch match, Item input)
    {
        // A length or a key is no part of the input, and so has no path.
        if (input.Path is null || match.Path.Find(input.Value) != match.Node)
        {
            return match.Node;
        }

        Trail trail = input.Path;
        foreach (NodePath step in match.Path.Steps())
        {
            trail = trail.Append(step.Key ?? Numeric(step.Index));
        }

        return new Item(match.Node, trail);
    }
}
