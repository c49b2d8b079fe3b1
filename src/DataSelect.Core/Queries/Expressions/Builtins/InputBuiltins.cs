using static DataSelect.Expressions.ValueAccess;

namespace DataSelect.Expressions;

/// <summary>What lies outside the expression: further inputs, the environment, the log and the exit.</summary>
internal static class InputBuiltins
{
    // As in jq.
    private const int HaltErrorStatus = 5;

    public static Filter Environment { get; } = Filter.Single((_, scope) => EnvironmentOf(scope.Evaluation));

    public static void AddTo(BuiltinTable table)
    {
        table.Add("env", Environment);
        table.Add("input", Filter.Single((_, scope) => NextInput(scope.Evaluation)));
        table.AddGenerator("inputs", arity: 0, (_, scope) => RemainingInputs(scope.Evaluation));
        table.Add("input_filename", Filter.Single((_, scope) => FileNameOf(scope.Evaluation.Input)));
        table.Add("input_line_number", Filter.Single((_, scope) => Numeric(scope.Evaluation.Input.Location.Line)));
        table.Add("debug", Logging(value => JsonLine(ListOf("DEBUG:", value))));
        table.Define("debug(message)", "[message | debug] as $shown | .");
        table.Add("stderr", Logging(JsonStrings.Display));
        table.Add("halt", _ => throw new HaltException(0, ""));
        table.Add("halt_error", value => throw HaltWith(value, HaltErrorStatus));
        table.Add("halt_error", (value, status) => throw HaltWith(value, (int)status.Number));
    }

    private static MapNode EnvironmentOf(Evaluation evaluation) =>
        evaluation.Options.Environment ?? throw Faults.Denied("the environment", nameof(EvaluationOptions.Environment));

    private static Node NextInput(Evaluation evaluation) =>
        evaluation.NextInput() ?? throw new RaisedError("No more inputs");

    private static IEnumerable<Item> RemainingInputs(Evaluation evaluation)
    {
        while (evaluation.NextInput() is { } next)
        {
            yield return next;
        }
    }

    private static ScalarNode FileNameOf(Node input)
    {
        string? name = input.Span.Source?.Name;
        if (name is null or "stdin")
        {
            return Node.Null;
        }

        return Node.FromString(name);
    }

    private static Filter Logging(Func<Node, string> describe)
    {
        return Filter.Single((input, scope) =>
        {
            scope.Evaluation.Options.Log?.Invoke(describe(input.Value));
            return input;
        });
    }

    private static HaltException HaltWith(Node message, int status) =>
        new(status, message.IsText ? message.Text : JsonLine(message));

    private static string JsonLine(Node value) => JsonStrings.Encode(value) + "\n";
}
