using static DataSelect.Expressions.ValueAccess;

namespace DataSelect.Expressions;

/// <summary>What lies outside the expression: further inputs, the environment, the log and the exit.</summary>
internal static class InputBuiltins
{
    public static Filter Environment { get; } =
        Filter.Single((_, scope) => scope.Evaluation.Options.Environment ?? throw Denied("the environment", nameof(EvaluationOptions.Environment)));

    public static void AddTo(BuiltinTable table)
    {
        table.Add("env", Environment);
        table.Add("input", Filter.Single((_, scope) => scope.Evaluation.NextInput() ?? throw new RaisedError("No more inputs")));
        table.AddGenerator("inputs", 0, (_, _, scope) => Inputs(scope.Evaluation));
        table.Add("input_filename", Filter.Single((_, scope) => (Node)(scope.Evaluation.Input.Span.Source?.Name is not "stdin" and var name ? name : null)));
        table.Add("input_line_number", Filter.Single((_, scope) => Numeric(scope.Evaluation.Input.Location.Line)));
        table.Add("debug", Logging(value => JsonStrings.Encode(ListOf("DEBUG:", value)) + "\n"));
        table.Define("debug", "message", "[message | debug] as $shown | .");
        table.Add("stderr", Logging(JsonStrings.Display));
        table.Add("halt", _ => throw new HaltException(0, ""));
        table.Add("halt_error", value => throw Halt(value, 5));
        table.Add("halt_error", (value, status) => throw Halt(value, (int)status.Number));
    }

    /// <summary>No <c>try</c> catches this, so that a denial is never taken for a missing value.</summary>
    public static EvaluationException Denied(string what, string option) => new($"this expression may not use {what}; {nameof(EvaluationOptions)}.{option} allows it");

    private static HaltException Halt(Node value, int status) => new(status, value.IsText ? value.Text : JsonStrings.Encode(value) + "\n");

    private static IEnumerable<Item> Inputs(Evaluation evaluation)
    {
        while (evaluation.NextInput() is { } next)
        {
            yield return next;
        }
    }

    private static Filter Logging(Func<Node, string> describe) => Filter.Single((input, scope) =>
    {
        scope.Evaluation.Options.Log?.Invoke(describe(input.Value));
        return input;
    });
}
