namespace DataSelect.Formats;

/// <summary>Writes JSON documents, lines and streamed arrays.</summary>
internal static class JsonWriter
{
    private const int UsualIndent = 2;

    private static readonly JsonStyle Indented = new() { Indent = "  ", Colon = ": " };

    public static JsonStyle CompactStyleOf(WriteOptions options)
    {
        if (options.EscapeHtml)
        {
            return new JsonStyle { EscapeHtml = true };
        }

        return JsonStyle.Compact;
    }

    public static void WriteDocument(Node root, WriteContext context)
    {
        JsonStyle style = StyleOf(context.Options);

        // A string has no numbers to refuse, which spares a copy of the style for each one that is printed.
        if (root.Kind != NodeKind.String)
        {
            style = StrictJson.Refusing(style, context);
        }

        JsonText.Write(root, context.Output, style);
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
        JsonStyle style = StrictJson.Refusing(StyleOf(context.Options), context);
        bool isIndented = style.Indent is not null;

        // Every line of an item is one level deep.
        string lineBreak = isIndented ? "\n" + style.Indent : "";
        JsonStyle itemStyle = style with { NewLine = lineBreak };

        TextOutput output = context.Output;
        bool hasItems = false;
        foreach (Node item in items)
        {
            output.Write(hasItems ? ',' : '[');
            output.Write(lineBreak);
            JsonText.Write(item, output, itemStyle);
            hasItems = true;
        }

        if (!hasItems)
        {
            output.Write("[]\n"u8);
        }
        else if (isIndented)
        {
            output.Write("\n]\n"u8);
        }
        else
        {
            output.Write("]\n"u8);
        }
    }

    private static JsonStyle StyleOf(WriteOptions options)
    {
        if (options.Compact || options.Indent == 0)
        {
            return CompactStyleOf(options);
        }

        if (options.Indent is null && !options.EscapeHtml)
        {
            return Indented;
        }

        string indent = new(' ', options.Indent ?? UsualIndent);
        return Indented with { Indent = indent, EscapeHtml = options.EscapeHtml };
    }
}
