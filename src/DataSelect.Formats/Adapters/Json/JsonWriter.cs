namespace DataSelect.Formats;

/// <summary>Writes JSON documents, lines and streamed arrays.</summary>
internal static class JsonWriter
{
    private static readonly JsonStyle Indented = new() { Indent = "  ", Colon = ": " };

    public static JsonStyle StyleOf(WriteOptions options) =>
        options.Compact || options.Indent == 0 ? CompactStyleOf(options)
        : options is { Indent: null, EscapeHtml: false } ? Indented
        : Indented with { Indent = new string(' ', options.Indent ?? 2), EscapeHtml = options.EscapeHtml };

    public static JsonStyle CompactStyleOf(WriteOptions options) => options.EscapeHtml ? new JsonStyle { EscapeHtml = true } : JsonStyle.Compact;

    public static void Write(Node root, WriteContext context, JsonStyle style)
    {
        JsonText.Write(root, context.Output, root.Kind == NodeKind.String ? style : StrictJson.Refusing(style, context));
        context.Output.Write('\n');
    }

    public static void WriteLines(IEnumerable<Node> items, WriteContext context)
    {
        JsonStyle style = StrictJson.Refusing(CompactStyleOf(context.Options), context);
        foreach (Node item in items)
        {
            JsonText.Write(item, context.Output, style);
            context.Output.Write('\n');
        }
    }

    public static void WriteArray(IEnumerable<Node> items, WriteContext context)
    {
        JsonStyle style = StyleOf(context.Options);
        style = StrictJson.Refusing(style, context) with { NewLine = style.Indent is null ? "" : "\n" + style.Indent };
        char before = '[';
        foreach (Node item in items)
        {
            context.Output.Write(before);
            context.Output.Write(style.NewLine);
            JsonText.Write(item, context.Output, style);
            before = ',';
        }

        context.Output.Write(before == '[' ? "[]\n"u8 : style.Indent is null ? "]\n"u8 : "\n]\n"u8);
    }
}
