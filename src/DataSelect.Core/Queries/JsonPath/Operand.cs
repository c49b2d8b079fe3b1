using DataSelect.Selectors;

namespace DataSelect.JsonPath;

/// <summary>Computes a part of a filter for one candidate, the node that <c>@</c> stands for.</summary>
internal delegate T FilterPart<T>(Node current, Walk walk);

/// <summary>
/// A query, a literal or a call, as each of the three types of RFC 9535. A type that it cannot serve as is null.
/// </summary>
/// <param name="Value">Gives one node, or null for "nothing".</param>
/// <param name="Test">Gives a truth value.</param>
/// <param name="Nodes">Gives any number of nodes.</param>
internal sealed record Operand(
    FilterPart<Node?>? Value = null,
    FilterPart<bool>? Test = null,
    FilterPart<IEnumerable<Node>>? Nodes = null)
{
    public static Operand Literal(Node value) => new(Value: (_, _) => value);

    public static Operand Query(Step[] steps, bool fromRoot)
    {
        FilterQuery query = new(steps, fromRoot);
        if (query.IsSingular)
        {
            return new Operand(Value: query.FindOne, Test: query.FindsOne, Nodes: query.FindAll);
        }

        return new Operand(Test: query.FindsAny, Nodes: query.FindAll);
    }
}
