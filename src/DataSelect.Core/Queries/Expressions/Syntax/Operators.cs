namespace DataSelect.Expressions;

/// <param name="Level">How tightly it binds; higher is tighter.</param>
/// <param name="Build">Makes the filter from its two sides.</param>
/// <param name="Chains">Whether it can follow another operator of its level without parentheses.</param>
/// <param name="GroupsRight">Whether such a chain groups from the right.</param>
internal sealed record Operator(int Level, Func<Filter, Filter, Filter> Build, bool Chains = true, bool GroupsRight = false);

/// <summary>The infix operators.</summary>
internal static class Operators
{
    public const int Multiplicative = 6;

    public static Operator? Find(string token) => token switch
    {
        "//" => new(0, Flow.Alternative, GroupsRight: true),
        "|=" => new(1, Assignment.Update, Chains: false),
        "=" => Assigning((_, value) => value),
        "//=" => Assigning((old, value) => old.IsTruthy ? old : value),
        "+=" or "-=" or "*=" or "/=" or "%=" => Assigning(Operation(token[0])),
        "or" => new(2, (left, right) => Flow.If(left, Filter.Literal(true), AsBoolean(right))),
        "and" => new(3, (left, right) => Flow.If(left, AsBoolean(right), Filter.Literal(false))),
        "==" => Comparing((left, right) => Equality.Instance.Equals(left, right)),
        "!=" => Comparing((left, right) => !Equality.Instance.Equals(left, right)),
        "<" => Comparing((left, right) => Order(left, right) < 0),
        "<=" => Comparing((left, right) => Order(left, right) <= 0),
        ">" => Comparing((left, right) => Order(left, right) > 0),
        ">=" => Comparing((left, right) => Order(left, right) >= 0),
        "+" or "-" => new(5, (left, right) => Flow.Binary(left, right, Operation(token[0]))),
        "*" or "/" or "%" => new(Multiplicative, (left, right) => Flow.Binary(left, right, Operation(token[0]))),
        _ => null,
    };

    private static Func<Node, Node, Node> Operation(char sign) => sign switch
    {
        '+' => Arithmetic.Add,
        '-' => Arithmetic.Subtract,
        '*' => Arithmetic.Multiply,
        '/' => Arithmetic.Divide,
        _ => Arithmetic.Remainder,
    };

    // NaN is below every number, even itself.
    private static int Order(Node left, Node right) => NodeOrder.Compare(left, right) is var order && order == 0 && left is { IsNumber: true, Number: double.NaN } ? -1 : order;

    private static Operator Assigning(Func<Node, Node, Node> combine) => new(1, (places, source) => Assignment.Combine(places, source, combine), Chains: false);

    private static Operator Comparing(Func<Node, Node, Node> compare) => new(4, (left, right) => Flow.Binary(left, right, compare), Chains: false);

    private static Filter AsBoolean(Filter test) => Flow.If(test, Filter.Literal(true), Filter.Literal(false));
}
