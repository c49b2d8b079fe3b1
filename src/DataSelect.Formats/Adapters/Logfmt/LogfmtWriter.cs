namespace DataSelect.Formats;

/// <summary>Writes each map as one line of <c>key=value</c> pairs.</summary>
internal static class LogfmtWriter
{
    private const char Delete = '\u007F';
    private const char ByteOrderMark = '\uFEFF';

    public static void Write(IEnumerable<Node> lines, WriteContext context)
    {
        foreach (Node line in lines)
        {
            context.Output.Write(Line(line, context));
        }
    }

    private static string Line(Node line, WriteContext context)
    {
        if (line is not MapNode { Count: > 0 })
        {
            throw context.CannotHold(line, "is not a map with entries, which a line of logfmt must be");
        }

        MapNode pairs = Flattening.ToStrings(line, ".", "logfmt", context);
        return string.Join(' ', pairs.Select(pair => Pair(pair.Key, pair.Value, context))) + "\n";
    }

    private static string Pair(string key, Node value, WriteContext context)
    {
        if (NeedsQuotes(key))
        {
            throw context.CannotHold(
                value,
                $"would get the name {JsonText.Quote(key)}, but logfmt keys have no blanks, quotes or =");
        }

        string text = value.PlainText;
        string spelled = NeedsQuotes(text) ? JsonText.Quote(text) : text;
        return $"{key}={spelled}";
    }

    private static bool NeedsQuotes(string text) =>
        text.Length == 0 || text.Any(character => character is <= ' ' or '=' or '"' or Delete or ByteOrderMark);
}
