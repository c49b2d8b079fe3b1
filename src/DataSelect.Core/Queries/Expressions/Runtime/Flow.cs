namespace DataSelect.Expressions;

/// <summary>Joins filters with pipes, commas and bindings.</summary>
internal static class Flow
{
    /// <summary><c>left | right</c>.</summary>
    public static Filter Pipe(Filter left, Filter right)
    {
        if (left == Filter.Identity)
        {
            return right;
        }

        if (right == Filter.Identity)
        {
            return left;
        }

        if (left.IsSingle)
        {
            return PipeOne(left, right);
        }

        return ChooseForm(left, general: PipeFromMany(left, right), buildForSingle: single => PipeOne(single, right));
    }

    /// <summary><c>a, b, c</c>.</summary>
    public static Filter Sequence(Filter[] parts)
    {
        if (parts is [Filter only])
        {
            return only;
        }

        return Filter.Emitting((ref input, ref scope, sink) =>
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
    }

    /// <summary><c>source as $variable | body</c>: runs the body once for each value, with the same input.</summary>
    public static Filter Bind(Filter source, Symbol variable, Filter body)
    {
        if (source.IsSingle)
        {
            return BindOne(source, variable, body);
        }

        return ChooseForm(
            source,
            general: BindEach(source, variable, body),
            buildForSingle: single => BindOne(single, variable, body));
    }

    private static Filter PipeOne(Filter left, Filter right)
    {
        return Filter.Forwarding(right.IsSingle, (ref input, ref scope, _) =>
        {
            input = left.Evaluate(input, scope);
            return input.Exists ? right : Filter.Empty;
        });
    }

    private static Filter PipeFromMany(Filter left, Filter right)
    {
        return Filter.Many((input, scope, sink) =>
        {
            bool RunRight(Item item) => right.Run(item, scope, sink);

            return left.Run(input, scope, RunRight);
        });
    }

    private static Filter BindOne(Filter source, Symbol variable, Filter body)
    {
        return Filter.Forwarding(body.IsSingle, (ref input, ref scope, _) =>
        {
            if (source.ValueFor(input, scope) is not { } value)
            {
                return Filter.Empty;
            }

            scope = scope.With(variable, value);
            return body;
        });
    }

    private static Filter BindEach(Filter source, Symbol variable, Filter body)
    {
        return Filter.Many((input, scope, sink) =>
        {
            bool RunBody(Item item) => body.Run(input, scope.With(variable, item.Value), sink);

            return source.Run(input.Untracked, scope, RunBody);
        });
    }

    // An operand that is a parameter may turn out to be single, which shows only when its argument is passed.
    // A loop such as "until" then needs the form that takes no stack, so both forms are built and each run picks one.
    private static Filter ChooseForm(Filter operand, Filter general, Func<Filter, Filter> buildForSingle)
    {
        if (operand.Parameter is not { } parameter)
        {
            return general;
        }

        Filter forSingle = buildForSingle(Filter.Single(operand.Evaluate));
        return Filter.Forwarding(isSingle: false, (ref _, ref scope, _) =>
        {
            Closure argument = (Closure)scope[parameter];
            return argument.Filter.IsSingle ? forSingle : general;
        });
    }
}
