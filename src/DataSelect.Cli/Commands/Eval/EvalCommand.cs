namespace DataSelect.Cli;

internal sealed class EvalCommand : ICommand
{
    // Enough for recursion a hundred thousand calls deep, and little enough to unwind quickly when it has no end.
    private const int StackBytes = 64 * 1024 * 1024;

    public string Name => "eval";

    public string Summary => "Run a jq expression on each document";

    public string Usage => "dsel eval EXPRESSION [FILE...]";

    public string Examples => """
        dsel eval '.services | map_values(.image)' compose.yaml
        dsel eval -i --arg tag v2 '.image.tag = $tag | .replicas += 1' values.yaml
        dsel eval --each -c 'select(.level == "error") | {time, message}' log.jsonl
        """;

    public List<Flag> FlagsTaken(Flags flags) =>
    [
        flags.Arg, flags.ArgJson, flags.NullInput, flags.ExitStatus, flags.InPlace, flags.Create, flags.Each,
        .. flags.Printing, .. flags.Editing,
    ];

    public bool TakesText(int position) => position == 0;

    public int Run(Invocation call) => LargeStack.Run(StackBytes + call.ExtraStackBytes, () => Evaluate(call));

    private static int Evaluate(Invocation call)
    {
        Flags flags = call.Flags;
        call.RefuseTogether(flags.InPlace, flags.NullInput, flags.ExitStatus);
        call.RefuseTogether(flags.DryRun, flags.NullInput, flags.ExitStatus);

        Limits limits = call.Settings.Load.Limits;
        JqExpression expression = JqExpression.Parse(call.Take("EXPRESSION"), limits);
        EvaluationOptions options = EvalOptions.Read(call);

        bool isEdit = call.Has(flags.InPlace) || call.Has(flags.DryRun);
        try
        {
            return isEdit ? Edit(call, expression, options) : Print(call, expression, options);
        }
        catch (HaltException halt)
        {
            call.Terminal.Log(halt.Output);
            return halt.Status;
        }
    }

    private static int Edit(Invocation call, JqExpression expression, EvaluationOptions options)
    {
        Input[] inputs = call.TakeInputs();
        if (call.Has(call.Flags.Each))
        {
            RecordEdit.Run(call, inputs, InPlace.OnRequest, record => UpdateRecord(record, expression, options));
        }
        else
        {
            DocumentEdit.Run(call, inputs, InPlace.OnRequest, document => document.Update(expression, options));
        }

        return ExitStatus.Done;
    }

    // An empty document, such as a last "---" leaves, is no record.
    private static Node? UpdateRecord(Node record, JqExpression expression, EvaluationOptions options)
    {
        bool isEmpty = record is { Kind: NodeKind.Null, Span.Source: not null } && record.Span.Start == record.Span.End;
        return isEmpty ? record : expression.Update(record, options);
    }

    private static int Print(Invocation call, JqExpression expression, EvaluationOptions options)
    {
        Node? lastResult = null;
        ResultWriter.Print(call, printer => lastResult = PrintResults(call, expression, options, printer));

        if (call.Has(call.Flags.ExitStatus) && !IsTruthy(lastResult))
        {
            return ExitStatus.NotFound;
        }

        return ExitStatus.Done;
    }

    // Returns the last result, or null if there is none.
    private static Node? PrintResults(
        Invocation call, JqExpression expression, EvaluationOptions options, MatchPrinter printer)
    {
        // The builtins "input" and "inputs" take from the same sequence as the loop below.
        using IEnumerator<EvalInput> inputs = EvalInput.ReadAll(call, beforeWaiting: printer.Flush).GetEnumerator();
        Node? NextInput() => inputs.MoveNext() ? inputs.Current.Value : null;
        EvaluationOptions withInputs = options with { NextInput = NextInput };
        Node? lastResult = null;

        void RunOn(EvalInput input)
        {
            bool PrintAndGoOn(Node result)
            {
                lastResult = result;
                input.PrintResult(printer, result);
                return true;
            }

            expression.Run(input.Value, PrintAndGoOn, withInputs);
        }

        if (call.Has(call.Flags.NullInput))
        {
            RunOn(EvalInput.Null);
            return lastResult;
        }

        while (inputs.MoveNext())
        {
            RunOn(inputs.Current);
        }

        return lastResult;
    }

    private static bool IsTruthy(Node? result) => result switch
    {
        null or { Kind: NodeKind.Null } => false,
        ScalarNode { Kind: NodeKind.Boolean, CanonicalText: "false" } => false,
        _ => true,
    };
}
