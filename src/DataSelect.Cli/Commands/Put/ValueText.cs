using DataSelect.Plugins;

namespace DataSelect.Cli;

/// <summary>Turns the text of a value into a node, by the type that was named or by its spelling.</summary>
internal static class ValueText
{
    public static readonly string[] Types =
        ["string", "str", "int", "integer", "float", "bool", "boolean", "null", "date", "json", "object", "document"];

    /// <summary>For text without a type. In place of a string or a date, it stays one.</summary>
    public static ScalarNode Infer(string text, Node? replaced, IDataFormat? format)
    {
        // Where everything is text, "null" must stay those four letters.
        if (text == "null" && format is not null && format.Traits.HasFlag(FormatTraits.TextOnly))
        {
            return Node.FromString(text);
        }

        // An HCL expression reads as a string but is none, so the new value need not be one.
        if (format is HclFormat && IsUnquoted(replaced))
        {
            return ScalarNode.Infer(text);
        }

        // This asks the value for its format, so it serves for YAML wherever that stands, and for all others too.
        return YamlFormat.Infer(text, replaced);
    }

    /// <exception cref="UsageException">The type is unknown, or the text is not of that type.</exception>
    public static Node Parse(string type, string text, Invocation call)
    {
        Node? value = type switch
        {
            "string" or "str" => Node.FromString(text),
            "int" or "integer" => ParseInteger(text),
            "float" => ParseFloat(text),
            "bool" or "boolean" => ParseScalar(NodeKind.Boolean, text),
            "date" => ParseScalar(NodeKind.Date, text),
            "null" => Node.Null,
            "json" => ParseJson(text, call),
            _ => throw new UsageException(
                $"unknown type {JsonText.Quote(type)}; the types are string, int, float, bool, null, date and json"),
        };

        if (value is null)
        {
            throw new UsageException($"{JsonText.Quote(text)} is not {Describe(type)}");
        }

        return value;
    }

    public static Node ParseDocument(string text, IDataFormat? format, Invocation call)
    {
        LoadOptions given = call.Settings.Load;
        LoadOptions options = new() { Name = "value", Limits = given.Limits, Formats = given.Formats };
        DataDocument document = DataFile.Parse(text, format, options);
        call.Warn(document.Warnings);
        return document.Root;
    }

    /// <summary>The same data in new maps and lists, which are laid out like their neighbours.</summary>
    public static Node WithoutLayout(Node node)
    {
        Limits.EnsureStack();
        if (node.Tag is not null)
        {
            return node;
        }

        return node switch
        {
            MapNode map => MapNode.Create(map.Select(pair => KeyValuePair.Create(pair.Key, WithoutLayout(pair.Value)))),
            ListNode list => ListNode.Create(list.Select(WithoutLayout)),
            _ => node,
        };
    }

    // A string of HCL starts with a quote, or with the << of a heredoc.
    private static bool IsUnquoted(Node? node)
    {
        if (node?.Span is not { Source: { } source } span)
        {
            return false;
        }

        return source[span.Start] is not ('"' or '<');
    }

    private static ScalarNode? ParseInteger(string text)
    {
        if (IsHexadecimal(text) || IsOctal(text))
        {
            return ScalarNode.Create(NodeKind.Number, text);
        }

        ScalarNode? number = ParseScalar(NodeKind.Number, text);
        return number is { IsInteger: true } ? number : null;
    }

    private static bool IsHexadecimal(string text) =>
        text is ['0', 'x', .. { Length: > 0 } digits] && digits.All(char.IsAsciiHexDigit);

    private static bool IsOctal(string text) =>
        text is ['0', 'o', .. { Length: > 0 } digits] && digits.All(digit => digit is >= '0' and <= '7');

    private static ScalarNode? ParseFloat(string text)
    {
        ScalarNode? number = ParseScalar(NodeKind.Number, text);
        if (number is { IsInteger: true })
        {
            return ScalarNode.Infer(number.Text + ".0");
        }

        return number;
    }

    private static ScalarNode? ParseScalar(NodeKind kind, string text) =>
        ScalarNode.TryParse(kind, text.Trim(), out ScalarNode? scalar) ? scalar : null;

    private static Node? ParseJson(string text, Invocation call)
    {
        if (string.IsNullOrWhiteSpace(text))
        {
            return null;
        }

        // Several values in a row read as a list with the hint that it holds documents.
        Node root = ParseDocument(text, JsonFormat.Default, call);
        bool isOneValue = root.Hints == NodeHints.None;

        // Typed JSON is data, and not a piece of a document with a look of its own.
        return isOneValue ? WithoutLayout(root) : null;
    }

    private static string Describe(string type) => type switch
    {
        "json" => "one JSON value",
        "date" => "a date such as 2024-01-31 or 2024-01-31T08:00:00Z",
        "int" or "integer" => "an int",
        _ => "a " + type,
    };
}
