using static DataSelect.Expressions.ValueAccess;

namespace DataSelect.Expressions;

/// <summary>Types, tests of them, and conversions between them.</summary>
internal static class TypeBuiltins
{
    public static void AddTo(BuiltinTable table)
    {
        table.Add("type", value => value.TypeWord);
        table.Add("not", value => !value.IsTruthy);
        table.Add("length", Length);
        table.Add("tostring", ToText);
        table.Add("tojson", value => JsonStrings.Encode(value));
        table.Add("fromjson", Filter.Single((input, scope) => FromJson(input.Value, scope.Evaluation.Options.Limits)));
        table.Add("tonumber", ToNumber);
        table.Add("toboolean", ToBoolean);
        table.Add("have_decnum", Filter.Literal(Node.True));
        table.Add("have_literal_numbers", Filter.Literal(Node.True));

        table.Add("values", KeepIf(value => !value.IsNull));
        table.Add("nulls", KeepIf(value => value.IsNull));
        table.Add("booleans", KeepIf(value => value.IsBoolean));
        table.Add("numbers", KeepIf(value => value.IsNumber));
        table.Add("strings", KeepIf(value => value.IsText));
        table.Add("arrays", KeepIf(value => value is ListNode));
        table.Add("objects", KeepIf(value => value is MapNode));
        table.Add("iterables", KeepIf(value => value.IsContainer));
        table.Add("scalars", KeepIf(value => !value.IsContainer));
        table.Add("finites", KeepIf(value => value.IsNumber && !double.IsInfinity(value.Number)));
        table.Add("normals", KeepIf(value => value.IsNumber && double.IsNormal(value.Number)));
    }

    private static Func<Node, Node?> KeepIf(Func<Node, bool> test)
    {
        return value => test(value) ? value : null;
    }

    private static Node Length(Node value) => value.Kind switch
    {
        NodeKind.Boolean => throw Faults.Of(value, "has no length"),
        NodeKind.Number => NumberArithmetic.Absolute(value),
        NodeKind.String or NodeKind.Date => Numeric(((ScalarNode)value).CodePoints.Count),
        _ => Numeric(Children.Count(value)),
    };

    // A string stays the very same node, but a date becomes a string.
    private static Node ToText(Node value) => value.Kind == NodeKind.String ? value : JsonStrings.Display(value);

    private static Node ToNumber(Node value)
    {
        if (value.IsNumber)
        {
            return value;
        }

        if (value.IsText && ScalarNode.TryParse(NodeKind.Number, value.Text, out ScalarNode? number))
        {
            return NumberScalar.Literal(number.Text);
        }

        throw Faults.Of(value, "cannot be parsed as a number");
    }

    private static Node ToBoolean(Node value) => value switch
    {
        { IsBoolean: true } => value,
        { IsText: true, Text: "true" } => Node.True,
        { IsText: true, Text: "false" } => Node.False,
        _ => throw Faults.Of(value, "cannot be parsed as a boolean"),
    };

    private static Node FromJson(Node value, Limits limits)
    {
        string text = value.AsText("only strings can be parsed");
        try
        {
            if (NumberText.NonFinite(text) is { } nonFinite)
            {
                return NumberScalar.Literal(nonFinite);
            }

            return JsonParser.Parse(Utf8Text.Encode(text), limits);
        }
        catch (DataSelectException error) when (error is not LimitException)
        {
            throw new RaisedError($"{error.Reason} (while parsing {Faults.Show(value, Faults.UnparsedLength)})", value);
        }
    }
}
