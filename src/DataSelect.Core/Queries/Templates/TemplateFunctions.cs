using System.Text;
using DataSelect.Plugins;

namespace DataSelect.Templates;

/// <summary>The functions of templates. As in Go, a piped value is the last argument.</summary>
internal static class TemplateFunctions
{
    private const int Many = int.MaxValue;

    private static readonly Dictionary<string, (int Least, int Most, Func<Node?[], Rendering, Node?> Run)> Table = new()
    {
        ["eq"] = (2, Many, (args, _) => args.Skip(1).Any(other => AreEqual(args[0], other))),
        ["ne"] = (2, 2, (args, _) => !AreEqual(args[0], args[1])),
        ["lt"] = (2, 2, (args, _) => Order(args[0], args[1]) < 0),
        ["le"] = (2, 2, (args, _) => Order(args[0], args[1]) <= 0),
        ["gt"] = (2, 2, (args, _) => Order(args[0], args[1]) > 0),
        ["ge"] = (2, 2, (args, _) => Order(args[0], args[1]) >= 0),
        ["not"] = (1, 1, (args, _) => !Rendering.IsTrue(args[0])),
        ["len"] = (1, 1, (args, _) => Selectors.FactStep.Length.Fact(args[0] is null or { Kind: NodeKind.Null } ? "" : args[0]!)),
        ["index"] = (1, Many, (args, _) => args.Skip(1).Aggregate(args[0], Index)),
        ["print"] = (0, Many, (args, _) => string.Concat(args.Select((each, i) => (i > 0 && each?.Kind != NodeKind.String && args[i - 1]?.Kind != NodeKind.String ? " " : "") + Rendering.Show(each)))),
        ["println"] = (0, Many, (args, _) => string.Join(' ', args.Select(Rendering.Show)) + "\n"),
        ["printf"] = (1, Many, (args, _) => Printf.Format(Text(args[0]), args[1..])),
        ["select"] = (1, 2, (args, rendering) => Matches(args, rendering).FirstOrDefault()),
        ["query"] = (1, 2, (args, rendering) => Matches(args, rendering).FirstOrDefault()),
        ["selectMultiple"] = (1, 2, (args, rendering) => ListNode.Create(Matches(args, rendering), NodeHints.Documents)),
        ["queryMultiple"] = (1, 2, (args, rendering) => ListNode.Create(Matches(args, rendering), NodeHints.Documents)),
        ["format"] = (2, 2, (args, rendering) => Format(Template.Parse(Text(args[0]), rendering.Limits), args[1])),
        ["isFirst"] = (0, 0, (_, rendering) => rendering.IsFirst),
        ["isLast"] = (0, 0, (_, rendering) => rendering.IsLast),
        ["newline"] = (0, 0, (_, _) => "\n"),
        ["upper"] = (1, 1, (args, _) => Text(args[0]).ToUpperInvariant()),
        ["lower"] = (1, 1, (args, _) => Text(args[0]).ToLowerInvariant()),
        ["trim"] = (1, 1, (args, _) => Text(args[0]).Trim()),
        ["replace"] = (3, 3, (args, _) => Text(args[0]).Length == 0 ? Text(args[2]) : Text(args[2]).Replace(Text(args[0]), Text(args[1]), StringComparison.Ordinal)),
        ["join"] = (2, 2, (args, _) => args[1] is ListNode list ? string.Join(Text(args[0]), list) : Text(args[1])),
        ["quote"] = (1, Many, (args, _) => string.Join(' ', args.Select(each => JsonText.Quote(Text(each))))),
        ["default"] = (2, 2, (args, _) => Rendering.IsTrue(args[1]) ? args[1] : args[0]),
        ["indent"] = (2, 2, (args, _) => new string(' ', (args[0] ?? Node.Null).GetValue<ushort>()) is var pad ? pad + Text(args[1]).Replace("\n", "\n" + pad, StringComparison.Ordinal) : ""),
        ["toJson"] = (1, 1, (args, _) => JsonText.ToString(args[0] ?? Node.Null)),
        ["b64enc"] = (1, 1, (args, _) => Convert.ToBase64String(Encoding.UTF8.GetBytes(Text(args[0])))),
        ["b64dec"] = (1, 1, (args, _) => Base64Text.Decode(Text(args[0])) ?? throw new EvaluationException($"{args[0]!.Describe()} is not base64 of UTF-8 text")),
    };

    public static Operand Bind(string name, Operand[] arguments, QueryText text, Range place)
    {
        if (name is "and" or "or" && arguments.Length > 0)
        {
            return (dot, rendering) => arguments.Skip(1).Aggregate(arguments[0](dot, rendering), (value, next) => Rendering.IsTrue(value) == (name == "or") ? value : next(dot, rendering));
        }

        if (!Table.TryGetValue(name, out (int Least, int Most, Func<Node?[], Rendering, Node?> Run) function))
        {
            throw text.Error(place, name is "and" or "or" ? $"{name} needs an argument" : $"there is no function {name}{Spelling.Suggest(name, Table.Keys)}");
        }

        if (arguments.Length < function.Least || arguments.Length > function.Most)
        {
            throw text.Error(place, $"{name} takes {(function.Most > function.Least ? "at least " : "")}{function.Least} argument{(function.Least == 1 ? "" : "s")}, not {arguments.Length}");
        }

        return (dot, rendering) =>
        {
            Limits.EnsureStack();
            Node?[] values = Array.ConvertAll(arguments, argument => argument(dot, rendering));
            try
            {
                return function.Run(values, rendering);
            }
            catch (DataSelectException error) when (error is ConversionException or EvaluationException { Location.Line: 0 })
            {
                throw new EvaluationException($"{name}: {error.Reason}", text.Span(place));
            }
        };
    }

    private static string Text(Node? value) => value is null or { Kind: NodeKind.Null } ? "" : value.ToString();

    private static IEnumerable<Node> Matches(Node?[] args, Rendering rendering) =>
        Selector.Parse(Text(args[0]), rendering.Limits).Select(args.Length > 1 ? args[1] ?? Node.Null : rendering.Root).Select(match => match.Node);

    // The matches of selectMultiple are formatted one by one; any other list is one value.
    private static string Format(Template template, Node? value) => value is ListNode { Hints: NodeHints.Documents } matches
        ? string.Concat(matches.Select((match, i) => template.Render(match, i == 0, i == matches.Count - 1)))
        : value is null ? "" : template.Render(value);

    private static Node? Index(Node? container, Node? key) => container switch
    {
        null or { Kind: NodeKind.Null } => null,
        MapNode map => map.Find(Text(key)),
        ListNode list when (key ?? Node.Null).GetValue<int>() is int index => list.Find(index) ?? throw new EvaluationException($"the list has no item {index}"),
        _ => throw new EvaluationException($"{container.Describe()} has no entries"),
    };

    // Beside a number, text that spells one counts as one, since CSV, XML and .env have nothing else.
    private static int? NumericOrder(Node? left, Node? right) =>
        (left?.Kind == NodeKind.Number || right?.Kind == NodeKind.Number) && Digits(left) is { } first && Digits(right) is { } second ? NumberText.Compare(first, second) : null;

    private static string? Digits(Node? value) => value is ScalarNode scalar && (scalar.Kind == NodeKind.Number || NumberText.IsDecimal(scalar.Text)) ? NumberText.Canonical(scalar.Text) : null;

    private static bool AreEqual(Node? left, Node? right) => NumericOrder(left, right) is int order ? order == 0 : Node.DeepEquals(left ?? Node.Null, right ?? Node.Null);

    private static int Order(Node? left, Node? right) => NumericOrder(left, right)
        ?? (left is ScalarNode { Kind: NodeKind.String or NodeKind.Date } first && right is ScalarNode { Kind: NodeKind.String or NodeKind.Date } second
            ? string.CompareOrdinal(first.CanonicalText, second.CanonicalText)
            : throw new EvaluationException($"{left?.Describe() ?? "a missing value"} cannot be compared with {right?.Describe() ?? "a missing value"}"));
}
