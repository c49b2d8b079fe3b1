namespace DataSelect.Formats;

/// <summary>Writes a map as a status line, if it has a status, and one line for each value of each header.</summary>
internal static class HeadersWriter
{
    public static void Write(Node root, WriteContext context)
    {
        if (root is not MapNode headers)
        {
            throw context.CannotHold(root, "is not a map, which headers need; --wrap KEY names the header");
        }

        if (context.Previous is not null)
        {
            context.Output.Write("\n");
        }

        if (headers.TryGetValue(HeadersFormat.StatusKey, out Node? status))
        {
            context.Output.Write(StatusLine(status, context));
        }

        foreach ((string name, Node value) in headers.Without(HeadersFormat.StatusKey))
        {
            foreach (Node repeat in RepeatedEntry.Values(in value))
            {
                context.Output.Write(HeaderLine(name, repeat, context));
            }
        }
    }

    private static string StatusLine(Node status, WriteContext context)
    {
        string code = status.PlainText;
        if (code.Length != HeadersFormat.StatusDigits || !code.All(char.IsAsciiDigit))
        {
            throw context.CannotHold(status, "is not a status of three digits");
        }

        return $"HTTP/1.1 {code}\n";
    }

    private static string HeaderLine(string name, Node value, WriteContext context)
    {
        if (name.Length == 0 || !name.All(HeadersReader.IsInName))
        {
            throw context.CannotHold(value, $"has the name {JsonText.Quote(name)}, which a header cannot have");
        }

        if (!value.Children.IsEmpty)
        {
            throw context.CannotHold(value, "is not a scalar, which the value of a header must be");
        }

        string text = value.PlainText;
        if (text.AsSpan().ContainsAny('\n', '\r', '\0'))
        {
            throw context.CannotHold(value, "has a line break or a NUL, which would end the header");
        }

        if (BareText.HasSpaceAtEnd(text))
        {
            throw context.CannotHold(value, "has a blank at one end, which a header would lose");
        }

        return $"{name}: {text}".TrimEnd(' ') + "\n";
    }
}
