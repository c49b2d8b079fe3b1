using DataSelect.Plugins;

namespace DataSelect.Cli;

/// <summary>The value of a <c>put</c>, read from the command line.</summary>
/// <param name="valueFor">Makes the node, given the one that it replaces and the document's format.</param>
internal sealed class PutValue(Func<Node?, IDataFormat?, Node> valueFor)
{
    public static readonly string[] Types = ["string", "str", "int", "integer", "float", "bool", "boolean", "null", "date", "json", "object", "document"];

    /// <summary>Takes the TYPE word, unless too few operands follow it: in <c>put date today</c>, "date" is the selector.</summary>
    public static string? TakeType(Invocation call)
    {
        Flags flags = call.Flags;
        string? word = call.Operands.FirstOrDefault();
        int needed = (call.Has(flags.Selector) ? 0 : 1) + (word is "null" or "object" || call.Has(flags.PutValue) || call.Has(flags.ValueFile) ? 0 : 1);
        bool looksLikeSelector = call.Operands.ElementAtOrDefault(1) is ['.' or '[' or '$', ..];
        return Types.Contains(word) && (call.Operands.Count > needed || looksLikeSelector) && (word == "object" || !call.Has(flags.Type)) ? call.Take("TYPE")
            : call.Texts(flags.Type) is { Length: <= 1 } given ? given.FirstOrDefault()
            : throw new UsageException("only put object takes several -t");
    }

    public static PutValue Take(Invocation call, string? type)
    {
        call.Refuse(call.Flags.PutValue, call.Flags.ValueFile);
        if (type == "object")
        {
            return TakeObject(call);
        }

        string text = call.Text(call.Flags.PutValue) ?? (call.Text(call.Flags.ValueFile) is { } file ? ReadText(file, call) : type == "null" ? "null" : call.Take("VALUE"));
        if (type is null)
        {
            return new PutValue((old, format) => Infer(text, old, format));
        }

        if (type != "document")
        {
            Node typed = Parse(type, text, call);

            // A file mode such as 0755 keeps its zero where the old value had one.
            return new PutValue((old, _) => old is ScalarNode { IsInteger: true, Text: ['0', >= '0' and <= '9', ..] } && typed.Kind == NodeKind.Number && text.All(char.IsAsciiDigit)
                ? ScalarNode.Create(NodeKind.Number, text)
                : typed);
        }

        IDataFormat? named = call.Text(call.Flags.DocumentFormat) is { } name ? call.Settings.Load.Formats.Get(name) : null;
        (IDataFormat? Format, Node? Root) parsed = default;
        return new PutValue((_, format) => (parsed = parsed.Root is not null && parsed.Format == format ? parsed : (format, ParseDocument(text, named ?? format, call))).Root!);
    }

    public Node For(Node? replaced, IDataFormat? format) => valueFor(replaced, format);

    // Where everything is text, "null" must stay those four letters. An HCL expression only reads as a string, and is none.
    private static ScalarNode Infer(string text, Node? replaced, IDataFormat? format) =>
        text == "null" && format?.Traits.HasFlag(FormatTraits.TextOnly) == true ? Node.FromString(text)
        : ScalarNode.Infer(text, format is HclFormat && replaced?.Span is { Source: { } source } span && source[span.Start] is not ('"' or '<') ? null : replaced);

    private static PutValue TakeObject(Invocation call)
    {
        string[] types = call.Texts(call.Flags.Type);
        string[][] pairs = [.. call.Operands.Select(operand => operand.Split('=', 2) is [_, _] pair ? pair : throw new UsageException($"{JsonText.Quote(operand)} is not KEY=VALUE; put object takes its file with -f"))];
        call.Operands.Clear();
        return types.Length > 1 && types.Length != pairs.Length
            ? throw new UsageException($"there are {types.Length} -t for {pairs.Length} KEY=VALUE; give one for each, one for all, or none")
            : new PutValue((_, format) => MapNode.Create(pairs.Select((pair, i) =>
                KeyValuePair.Create(pair[0], types.Length == 0 ? Infer(pair[1], null, format) : Parse(types[Math.Min(i, types.Length - 1)], pair[1], call)))));
    }

    private static Node Parse(string type, string text, Invocation call)
    {
        ScalarNode? As(NodeKind kind) => ScalarNode.TryParse(kind, text.Trim(), out ScalarNode? scalar) ? scalar : null;
        return type switch
        {
            "string" or "str" => Node.FromString(text),
            "int" or "integer" when text is ['0', 'x', _, ..] && text[2..].All(char.IsAsciiHexDigit) => ScalarNode.Create(NodeKind.Number, text),
            "int" or "integer" when text is ['0', 'o', _, ..] && text[2..].All(digit => digit is >= '0' and <= '7') => ScalarNode.Create(NodeKind.Number, text),
            "int" or "integer" => As(NodeKind.Number) is { IsInteger: true } whole ? whole : null,
            "float" => As(NodeKind.Number) is { IsInteger: true } round ? ScalarNode.Infer(round.Text + ".0") : As(NodeKind.Number),
            "bool" or "boolean" => As(NodeKind.Boolean),
            "date" => As(NodeKind.Date),
            "null" => Node.Null,
            "json" => text.Trim().Length > 0 && ParseDocument(text, JsonFormat.Default, call) is { Hints: NodeHints.None } json ? json : null,
            _ => throw new UsageException($"unknown type {JsonText.Quote(type)}; the types are string, int, float, bool, null, date and json"),
        } ?? throw new UsageException($"{JsonText.Quote(text)} is not {type switch { "json" => "one JSON value", "date" => "a date such as 2024-01-31 or 2024-01-31T08:00:00Z", ['i', ..] => "an int", _ => "a " + type }}");
    }

    private static Node ParseDocument(string text, IDataFormat? format, Invocation call)
    {
        DataDocument document = DataFile.Parse(text, format, new LoadOptions { Name = "value", Limits = call.Settings.Load.Limits, Formats = call.Settings.Load.Formats });
        call.Warn(document.Warnings);
        return document.Root;
    }

    private static string ReadText(string file, Invocation call) =>
        new Input(file, call).Load(new LoadOptions { Format = new WholeText(), Limits = call.Settings.Load.Limits }).Root.ToString();

    /// <summary>A file as one string, so that a value file is decoded like any other input.</summary>
    private sealed class WholeText : IDataFormat
    {
        public string Name => "value";

        public Node Read(ReadContext context) => context.Source.ToString();

        public void Write(Node root, WriteContext context) => context.Output.Write(root.ToString());
    }
}
