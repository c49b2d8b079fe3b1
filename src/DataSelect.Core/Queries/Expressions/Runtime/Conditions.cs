namespace DataSelect.Expressions;

/// <summary>Builds the filters that choose by whether a value is true: anything but null and false is.</summary>
internal static class Conditions
{
    public static Filter If(Filter condition, Filter then, Filter otherwise) =>
        Operands.ForEachValue(condition, single => Branch(single, then, otherwise));

    public static Filter And(Filter left, Filter right) => If(left, AsBoolean(right), Filter.Literal(Node.False));

    public static Filter Or(Filter left, Filter right) => If(left, Filter.Literal(Node.True), AsBoolean(right));

    /// <summary><c>left // right</c>: the true results of the left side, or else the results of the right.</summary>
    public static Filter Alternative(Filter left, Filter right) =>
        left.IsSingle ? AlternativeToOne(left, right) : AlternativeToMany(left, right);

    private static Filter AsBoolean(Filter test) => If(test, Filter.Literal(Node.True), Filter.Literal(Node.False));

    private static Filter Branch(Filter condition, Filter then, Filter otherwise)
    {
        return Filter.Forwarding(then.IsSingle && otherwise.IsSingle, (ref input, ref scope, _) =>
        {
            if (condition.ValueFor(input, scope) is not { } value)
            {
                return Filter.Empty;
            }

            return value.IsTruthy ? then : otherwise;
        });
    }

    private static Filter AlternativeToOne(Filter left, Filter right)
    {
        return Filter.Forwarding(right.IsSingle, (ref input, ref scope, _) =>
        {
            Item result = left.Evaluate(input, scope);
            if (!result.Exists || !result.Value.IsTruthy)
            {
                return right;
            }

            input = result;
            return Filter.Identity;
        });
    }

    private static Filter AlternativeToMany(Filter left, Filter right)
    {
        return Filter.Many((input, scope, sink) =>
        {
            bool foundAny = false;
            bool EmitIfTrue(Item item)
            {
                if (!item.Value.IsTruthy)
                {
                    return true;
                }

                foundAny = true;
                return scope.Emit(sink, item);
            }

            if (!left.Run(input, scope, EmitIfTrue))
            {
                return false;
            }

            return foundAny || right.Run(input, scope, sink);
        });
    }
}
