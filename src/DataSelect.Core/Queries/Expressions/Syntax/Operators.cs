namespace DataSelect.Expressions;

/// <summary>How tightly an operator binds, from the loosest to the tightest.</summary>
internal enum Precedence
{
    Alternative,
    Assignment,
    Or,
    And,
    Comparison,
    Additive,
    Multiplicative,
}

/// <summary>How a chain of operators of one precedence is read.</summary>
internal enum Grouping
{
    /// <summary><c>a - b - c</c> is <c>(a - b) - c</c>.</summary>
    Left,

    /// <summary><c>a // b // c</c> is <c>a // (b // c)</c>.</summary>
    Right,

    /// <summary><c>a == b == c</c> is an error.</summary>
    None,
}

/// <summary>An infix operator, whose filter <paramref name="Build"/> makes from those of its two sides.</summary>
internal sealed record Operator(Precedence Precedence, Grouping Grouping, Func<Filter, Filter, Filter> Build);

/// <summary>The table of infix operators.</summary>
internal static class Operators
{
    public static Operator? Find(string token) => token switch
    {
        "//" => new(Precedence.Alternative, Grouping.Right, Conditions.Alternative),
        "|=" => new(Precedence.Assignment, Grouping.None, Assignment.Update),
        "=" => Assigning((_, value) => value),
        "//=" => Assigning((old, value) => old.IsTruthy ? old : value),
        "+=" => Assigning(Arithmetic.Add),
        "-=" => Assigning(Arithmetic.Subtract),
        "*=" => Assigning(Arithmetic.Multiply),
        "/=" => Assigning(Arithmetic.Divide),
        "%=" => Assigning(Arithmetic.Remainder),
        "or" => new(Precedence.Or, Grouping.Left, Conditions.Or),
        "and" => new(Precedence.And, Grouping.Left, Conditions.And),
        "==" => Comparing((left, right) => Equality.Instance.Equals(left, right)),
        "!=" => Comparing((left, right) => !Equality.Instance.Equals(left, right)),
        "<" => Comparing((left, right) => Equality.Order(left, right) < 0),
        "<=" => Comparing((left, right) => Equality.Order(left, right) <= 0),
        ">" => Comparing((left, right) => Equality.Order(left, right) > 0),
        ">=" => Comparing((left, right) => Equality.Order(left, right) >= 0),
        "+" => Computing(Precedence.Additive, Arithmetic.Add),
        "-" => Computing(Precedence.Additive, Arithmetic.Subtract),
        "*" => Computing(Precedence.Multiplicative, Arithmetic.Multiply),
        "/" => Computing(Precedence.Multiplicative, Arithmetic.Divide),
        "%" => Computing(Precedence.Multiplicative, Arithmetic.Remainder),
        _ => null,
    };

    private static Operator Assigning(Func<Node, Node, Node> combine) =>
        new(Precedence.Assignment, Grouping.None, (places, source) => Assignment.Combine(places, source, combine));

    private static Operator Comparing(Func<Node, Node, Node> compare) =>
        new(Precedence.Comparison, Grouping.None, (left, right) => Operands.Binary(left, right, compare));

    private static Operator Computing(Precedence precedence, Func<Node, Node, Node> compute) =>
        new(precedence, Grouping.Left, (left, right) => Operands.Binary(left, right, compute));
}
