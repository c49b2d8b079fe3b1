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
        table.Add("tostring", value => value.Kind == NodeKind.String ? value : JsonStrings.Display(value));
        table.Add("tojson", value => JsonStrings.Encode(value));
        table.AddComputed("fromjson", 0, (input, _, scope) => FromJson(input.Value, scope.Evaluation.Options.Limits));
        table.Add("tonumber", value => value.IsNumber ? value
            : value.IsText && ScalarNode.TryParse(NodeKind.Number, value.Text, out ScalarNode? number) ? NumberScalar.Literal(number.Text)
            : throw Faults.Of(value, "cannot be parsed as a number"));
        table.Add("toboolean", value => value.Kind == NodeKind.Boolean ? value
            : value is { IsText: true, Text: "true" or "false" } ? value.Text == "true"
            : throw Faults.Of(value, "cannot be parsed as a boolean"));
        table.Add("have_decnum", Filter.Literal(true));
        table.Add("have_literal_numbers", Filter.Literal(true));

        void Selects(string name, Func<Node, bool> test) => table.Add(name, value => test(value) ? value : null);
        Selects("values", value => !value.IsNull);
        Selects("nulls", value => value.IsNull);
        Selects("booleans", value => value.Kind == NodeKind.Boolean);
        Selects("numbers", value => value.IsNumber);
        Selects("strings", value => value.IsText);
        Selects("arrays", value => value is ListNode);
        Selects("objects", value => value is MapNode);
        Selects("iterables", value => value.Kind >= NodeKind.List);
        Selects("scalars", value => value.Kind < NodeKind.List);
        Selects("finites", value => value.IsNumber && !double.IsInfinity(value.Number));
        Selects("normals", value => value.IsNumber && double.IsNormal(value.Number));
    }

    private static Node Length(Node value) => value.Kind switch
    {
        NodeKind.Boolean => throw Faults.Of(value, "has no length"),
        NodeKind.Number => MathBuiltins.Absolute(value),
        _ => Numeric(value.IsText ? ((ScalarNode)value).CodePoints.Count : Children.Count(value)),
    };

    private static Node FromJson(Node value, Limits limits)
    {
        string text = value.AsText("only strings can be parsed");
        try
        {
            return NumberText.NonFinite(text) is { } name ? NumberScalar.Literal(name) : JsonParser.Parse(Utf8Text.Encode(text), limits);
        }
        catch (DataSelectException error) when (error is not LimitException)
        {
            throw new RaisedError($"{error.Reason} (while parsing {Faults.Show(value, 60)})", value);
        }
    }
}
