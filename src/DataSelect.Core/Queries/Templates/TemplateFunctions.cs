using DataSelect.Plugins;
using DataSelect.Selectors;
using static DataSelect.Templates.TemplateFunction;
using static DataSelect.Templates.TemplateValues;

namespace DataSelect.Templates;

/// <summary>
/// The functions of templates by name. <c>and</c> and <c>or</c> are in <see cref="FunctionCall"/>, since they do not
/// compute all their arguments.
/// </summary>
internal static class TemplateFunctions
{
    private static readonly Dictionary<string, TemplateFunction> Table = new()
    {
        ["eq"] = AtLeast(2, (args, _) => TemplateComparison.EqualsAny(args[0], args.AsSpan(1))),
        ["ne"] = Exactly(2, (args, _) => !TemplateComparison.AreEqual(args[0], args[1])),
        ["lt"] = Exactly(2, (args, _) => TemplateComparison.Compare(args[0], args[1]) < 0),
        ["le"] = Exactly(2, (args, _) => TemplateComparison.Compare(args[0], args[1]) <= 0),
        ["gt"] = Exactly(2, (args, _) => TemplateComparison.Compare(args[0], args[1]) > 0),
        ["ge"] = Exactly(2, (args, _) => TemplateComparison.Compare(args[0], args[1]) >= 0),
        ["not"] = Exactly(1, (args, _) => !IsTrue(args[0])),

        ["len"] = Exactly(1, (args, _) => Length(args[0])),
        ["index"] = AtLeast(1, (args, _) => Index(args[0], keys: args.AsSpan(1))),

        ["print"] = AtLeast(0, (args, _) => TextFunctions.Print(args)),
        ["println"] = AtLeast(0, (args, _) => TextFunctions.PrintLine(args)),
        ["printf"] = AtLeast(1, (args, _) => Printf.Format(TextOf(args[0]), values: args[1..])),

        ["select"] = OneOrTwo(FirstMatch),
        ["query"] = OneOrTwo(FirstMatch),
        ["selectMultiple"] = OneOrTwo(AllMatches),
        ["queryMultiple"] = OneOrTwo(AllMatches),
        ["format"] = Exactly(2, (args, rendering) => Format(TextOf(args[0]), args[1], rendering.Limits)),
        ["isFirst"] = Exactly(0, (_, rendering) => rendering.IsFirst),
        ["isLast"] = Exactly(0, (_, rendering) => rendering.IsLast),
        ["newline"] = Exactly(0, (_, _) => "\n"),

        ["upper"] = Exactly(1, (args, _) => TextOf(args[0]).ToUpperInvariant()),
        ["lower"] = Exactly(1, (args, _) => TextOf(args[0]).ToLowerInvariant()),
        ["trim"] = Exactly(1, (args, _) => TextOf(args[0]).Trim()),
        ["replace"] = Exactly(3, (args, _) => TextFunctions.Replace(args[0], args[1], args[2])),
        ["join"] = Exactly(2, (args, _) => TextFunctions.Join(args[0], args[1])),
        ["quote"] = AtLeast(1, (args, _) => TextFunctions.Quote(args)),
        ["default"] = Exactly(2, (args, _) => Default(fallback: args[0], value: args[1])),
        ["indent"] = Exactly(2, (args, _) => TextFunctions.Indent(args[0], args[1])),
        ["toJson"] = Exactly(1, (args, _) => JsonText.ToString(args[0] ?? Node.Null)),
        ["b64enc"] = Exactly(1, (args, _) => TextFunctions.EncodeBase64(args[0])),
        ["b64dec"] = Exactly(1, (args, _) => TextFunctions.DecodeBase64(args[0])),
    };

    public static IEnumerable<string> Names => Table.Keys;

    public static bool TryFind(string name, out TemplateFunction function) => Table.TryGetValue(name, out function);

    private static int Length(Node? value)
    {
        if (value is null or { Kind: NodeKind.Null })
        {
            return 0;
        }

        return FactStep.LengthOf(value);
    }

    private static Node? Default(Node? fallback, Node? value) => IsTrue(value) ? value : fallback;

    private static Node? Index(Node? value, ReadOnlySpan<Node?> keys)
    {
        foreach (Node? key in keys)
        {
            value = EntryOf(value, key);
        }

        return value;
    }

    private static Node? EntryOf(Node? container, Node? key) => container switch
    {
        null or { Kind: NodeKind.Null } => null,
        MapNode map => map.Find(TextOf(key)),
        ListNode list => ItemOf(list, key ?? Node.Null),
        _ => throw new EvaluationException($"{container.Describe()} has no entries"),
    };

    private static Node ItemOf(ListNode list, Node key)
    {
        int index = key.GetValue<int>();
        return list.Find(index) ?? throw new EvaluationException($"the list has no item {index}");
    }

    private static Node? FirstMatch(Node?[] args, Rendering rendering) => Matches(args, rendering).FirstOrDefault();

    private static ListNode AllMatches(Node?[] args, Rendering rendering) =>
        ListNode.Create(Matches(args, rendering), NodeHints.Documents);

    // The arguments are a selector and perhaps the value to search, which is otherwise the root.
    private static IEnumerable<Node> Matches(Node?[] args, Rendering rendering)
    {
        Selector selector = Selector.Parse(TextOf(args[0]), rendering.Limits);
        Node searched = rendering.Root;
        if (args.Length > 1)
        {
            searched = args[1] ?? Node.Null;
        }

        return selector.Select(searched).Select(match => match.Node);
    }

    private static string Format(string templateText, Node? value, Limits limits)
    {
        Template template = Template.Parse(templateText, limits);
        if (value is null)
        {
            return "";
        }

        // The matches of selectMultiple are formatted one by one; any other list is one value.
        if (value is not ListNode { Hints: NodeHints.Documents } matches)
        {
            return template.Render(value);
        }

        int last = matches.Count - 1;
        return string.Concat(matches.Select((match, i) => template.Render(match, isFirst: i == 0, isLast: i == last)));
    }
}
