namespace DataSelect.Expressions;

/// <summary>Builds operations on the values of other filters, each of which may have any number of results.</summary>
internal static class Operands
{
    /// <summary>Lets an operation be written as if each of its operands were single.</summary>
    /// <param name="operands">Each that is not single becomes a loop around the operation, the first outermost.</param>
    /// <param name="build">Makes the operation, given a single filter for each operand.</param>
    public static Filter ForEachValue(IReadOnlyList<Filter> operands, Func<Filter[], Filter> build)
    {
        Filter[] singles = [.. operands];
        Symbol?[] loopVariables = new Symbol?[singles.Length];
        for (int i = 0; i < singles.Length; i++)
        {
            if (!operands[i].IsSingle)
            {
                Symbol variable = new();
                loopVariables[i] = variable;
                singles[i] = Filter.Variable(variable);
            }
        }

        Filter operation = build(singles);
        for (int i = singles.Length - 1; i >= 0; i--)
        {
            if (loopVariables[i] is { } variable)
            {
                operation = Flow.Bind(operands[i], variable, operation);
            }
        }

        return operation;
    }

    /// <summary>Lets an operation be written as if its one operand were single.</summary>
    public static Filter ForEachValue(Filter operand, Func<Filter, Filter> build) =>
        ForEachValue([operand], singles => build(singles[0]));

    /// <summary>The values of single filters, or null when one of them has no result.</summary>
    public static Node[]? Values(Filter[] singles, Item input, Scope scope)
    {
        Node[] values = new Node[singles.Length];
        for (int i = 0; i < values.Length; i++)
        {
            if (singles[i].ValueFor(input, scope) is not { } value)
            {
                return null;
            }

            values[i] = value;
        }

        return values;
    }

    /// <summary>An operation on two values. As in jq, the right side runs first, and so varies most slowly.</summary>
    public static Filter Binary(Filter left, Filter right, Func<Node, Node, Node> operate) =>
        ForEachValue([right, left], singles => BinaryOfSingles(left: singles[1], right: singles[0], operate));

    /// <summary><c>-operand</c>. A negative number is still a literal.</summary>
    public static Filter Negative(Filter operand)
    {
        if (operand.Constant is { IsNumber: true } number)
        {
            return Filter.Literal(Arithmetic.Negate(number));
        }

        return Flow.Pipe(operand, Filter.Single((input, _) => Arithmetic.Negate(input.Value)));
    }

    private static Filter BinaryOfSingles(Filter left, Filter right, Func<Node, Node, Node> operate)
    {
        return Filter.Single((input, scope) =>
        {
            if (right.ValueFor(input, scope) is not { } rightValue)
            {
                return Item.None;
            }

            if (left.ValueFor(input, scope) is not { } leftValue)
            {
                return Item.None;
            }

            return operate(leftValue, rightValue);
        });
    }
}
