namespace DataSelect.Expressions;

/// <summary>Joins filters: pipes, commas, conditions, bindings and error handling.</summary>
internal static class Flow
{
    public static Filter Pipe(Filter left, Filter right) =>
        left == Filter.Identity ? right
        : right == Filter.Identity ? left
        : left.IsSingle ? Filter.Forwarding(right.IsSingle, (ref input, ref scope, _) => (input = left.Evaluate(input, scope)).Exists ? right : Filter.Empty)
        : UnlessSingle(left, Filter.Many((input, scope, sink) => left.Run(input, scope, item => right.Run(item, scope, sink))), single => Pipe(single, right));

    public static Filter Sequence(Filter[] parts) => parts is [Filter only] ? only : Filter.Forwarding(isSingle: false, emits: true, forward: (ref input, ref scope, sink) =>
    {
        foreach (Filter part in parts.AsSpan(..^1))
        {
            if (!part.Run(input, scope, sink!))
            {
                return Filter.Stop;
            }
        }

        return parts[^1];
    });

    public static Filter If(Filter condition, Filter then, Filter otherwise) => ForEachValue(condition, test => Filter.Forwarding(
        then.IsSingle && otherwise.IsSingle,
        (ref input, ref scope, _) => test.Evaluate(input.Untracked, scope).Value is not { } value ? Filter.Empty : value.IsTruthy ? then : otherwise));

    /// <summary>Runs the body once for each value of the source, with the same input.</summary>
    public static Filter Bind(Filter source, Symbol variable, Filter body) => !source.IsSingle
        ? UnlessSingle(
            source,
            Filter.Many((input, scope, sink) => source.Run(input.Untracked, scope, item => body.Run(input, scope.With(variable, item.Value), sink))),
            single => Bind(single, variable, body))
        : Filter.Forwarding(body.IsSingle, (ref input, ref scope, _) =>
        {
            Item item = source.Evaluate(input.Untracked, scope);
            scope = scope.With(variable, item.Value);
            return item.Exists ? body : Filter.Empty;
        });

    /// <summary>Lets an operation be written for operands with one result: each generator among them becomes a loop around it, the first outermost.</summary>
    public static Filter ForEachValue(IReadOnlyList<Filter> operands, Func<Filter[], Filter> build)
    {
        Symbol?[] variables = [.. operands.Select(operand => operand.IsSingle ? null : new Symbol())];
        Filter filter = build([.. variables.Select((variable, i) => variable is null ? operands[i] : Filter.Variable(variable))]);
        for (int i = variables.Length - 1; i >= 0; i--)
        {
            filter = variables[i] is { } variable ? Bind(operands[i], variable, filter) : filter;
        }

        return filter;
    }

    public static Filter ForEachValue(Filter operand, Func<Filter, Filter> build) => ForEachValue([operand], singles => build(singles[0]));

    /// <summary>The values of operands that have one result each, or null when one of them has none.</summary>
    public static Node[]? Values(Filter[] singles, Item input, Scope scope)
    {
        Node[] values = new Node[singles.Length];
        for (int i = 0; i < values.Length; i++)
        {
            if ((values[i] = singles[i].Evaluate(input.Untracked, scope).Value) is null)
            {
                return null;
            }
        }

        return values;
    }

    public static Filter Binary(Filter left, Filter right, Func<Node, Node, Node> operate) => ForEachValue([right, left], singles => Filter.Single((input, scope) =>
        singles[0].Evaluate(input.Untracked, scope).Value is { } second && singles[1].Evaluate(input.Untracked, scope).Value is { } first ? operate(first, second) : null));

    public static Filter Alternative(Filter left, Filter right) => left.IsSingle
        ? Filter.Forwarding(right.IsSingle, (ref input, ref scope, _) =>
        {
            Item item = left.Evaluate(input, scope);
            bool holds = item.Exists && item.Value.IsTruthy;
            input = holds ? item : input;
            return holds ? Filter.Identity : right;
        })
        : Filter.Many((input, scope, sink) =>
        {
            bool found = false;
            return left.Run(input, scope, item => !item.Value.IsTruthy || ((found = true) && scope.Emit(sink, item))) && (found || right.Run(input, scope, sink));
        });

    public static Filter Try(Filter body, Filter handler) => body.IsSingle
        ? Filter.Forwarding(handler.IsSingle, (ref input, ref scope, _) =>
        {
            try
            {
                return (input = body.Evaluate(input, scope)).Exists ? Filter.Identity : Filter.Empty;
            }
            catch (RaisedError error)
            {
                input = error.Value;
                return handler;
            }
        })
        : Filter.Many((input, scope, sink) =>
        {
            // What follows the try runs inside it, in the sink, but its errors are not to be caught.
            bool isInSink = false;
            Node caught;
            try
            {
                return body.Run(input, scope, item =>
                {
                    isInSink = true;
                    bool wantsMore = scope.Emit(sink, item);
                    isInSink = false;
                    return wantsMore;
                });
            }
            catch (RaisedError error) when (!isInSink)
            {
                caught = error.Value;
            }

            return handler.Run(caught, scope, sink);
        });

    public static Filter Label(Symbol label, Filter body) => Filter.Many((input, scope, sink) =>
    {
        object target = new();
        try
        {
            return body.Run(input, scope.With(label, target), sink);
        }
        catch (BreakSignal signal) when (signal.Target == target)
        {
            return true;
        }
    });

    public static Filter Break(Symbol label) => Filter.Single((_, scope) => throw new BreakSignal(scope[label]));

    // Whether an argument has one result shows only when it is passed, and a loop such as until needs the form that takes no stack.
    private static Filter UnlessSingle(Filter operand, Filter general, Func<Filter, Filter> withSingle)
    {
        if (operand.Parameter is not { } parameter)
        {
            return general;
        }

        Filter special = withSingle(Filter.Single(operand.Evaluate));
        return Filter.Forwarding(isSingle: false, (ref _, ref scope, _) => ((Closure)scope[parameter]).Filter.IsSingle ? special : general);
    }
}
