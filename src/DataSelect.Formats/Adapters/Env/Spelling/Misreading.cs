namespace DataSelect.Formats;

/// <summary>Tells who would not get a name or a text back. <c>.ci/readers</c> checks it on the real ones.</summary>
internal static class Misreading
{
    // What follows a backslash that python-dotenv takes for an escape.
    private const string PythonSingleEscapes = @"\'";
    private const string PythonDoubleEscapes = @"\'""abfnrtv";

    private static readonly (EnvReaders Reader, string Name)[] ReaderNames =
    [
        (EnvReaders.Sh, "sh"),
        (EnvReaders.NodeDotenv, "Node's dotenv"),
        (EnvReaders.PythonDotenv, "python-dotenv"),
    ];

    public static string Names(EnvReaders readers) =>
        string.Join(" and ", ReaderNames.Where(each => readers.HasFlag(each.Reader)).Select(each => each.Name));

    /// <param name="name">Letters, digits, <c>_</c>, <c>.</c> and <c>-</c>.</param>
    public static EnvReaders OfName(string name)
    {
        if (!name.All(char.IsAscii))
        {
            return EnvReaders.Sh | EnvReaders.NodeDotenv;
        }

        return ShellMarks.NameEnd(name, 0) == name.Length ? EnvReaders.None : EnvReaders.Sh;
    }

    /// <param name="text">A text without <c>'</c> and CR, which single quotes cannot hold.</param>
    public static EnvReaders InSingleQuotes(string text)
    {
        EnvReaders misreaders = InAnyQuotes(text);
        if (HasEscape(text, PythonSingleEscapes))
        {
            misreaders |= EnvReaders.PythonDotenv;
        }

        return misreaders;
    }

    /// <param name="text">The text that is meant.</param>
    /// <param name="escaped">How it is written between the quotes.</param>
    public static EnvReaders InDoubleQuotes(string text, string escaped)
    {
        EnvReaders misreaders = InAnyQuotes(text);

        // The escape \r is the only way to give the libraries a CR, and sh does not know it.
        if (text.Contains('\r', StringComparison.Ordinal))
        {
            misreaders |= EnvReaders.Sh;
        }

        // Node knows no escapes but \n and \r.
        string toNode = escaped
            .Replace(@"\n", "\n", StringComparison.Ordinal)
            .Replace(@"\r", "\r", StringComparison.Ordinal);
        if (toNode != text)
        {
            misreaders |= EnvReaders.NodeDotenv;
        }

        // Python leaves the backslash in \$ and \`.
        string withoutPairs = escaped.Replace(@"\\", "", StringComparison.Ordinal);
        if (HasEscape(withoutPairs, "$`"))
        {
            misreaders |= EnvReaders.PythonDotenv;
        }

        return misreaders;
    }

    /// <summary>Whether python-dotenv would find an escape in this text between double quotes.</summary>
    public static bool HasPythonEscape(string text) => HasEscape(text, PythonDoubleEscapes);

    private static EnvReaders InAnyQuotes(string text)
    {
        // To both libraries the backslash hides the closing quote, if they find another further down.
        if (text.EndsWith('\\'))
        {
            return EnvReaders.NodeDotenv | EnvReaders.PythonDotenv;
        }

        return HasPythonReference(text) ? EnvReaders.PythonDotenv : EnvReaders.None;
    }

    // It replaces ${NAME} and ${NAME:-default} whatever the quotes, and to it a name is anything without : and }.
    private static bool HasPythonReference(string text)
    {
        int lastBrace = text.LastIndexOf('}');
        int start = text.IndexOf("${", StringComparison.Ordinal);
        while (start >= 0 && start < lastBrace)
        {
            int nameEnd = text.IndexOfAny([':', '}'], start);
            if (text[nameEnd] == '}' || text[nameEnd + 1] == '-')
            {
                return true;
            }

            start = text.IndexOf("${", nameEnd, StringComparison.Ordinal);
        }

        return false;
    }

    private static bool HasEscape(string text, string escaped)
    {
        for (int i = 1; i < text.Length; i++)
        {
            if (text[i - 1] == '\\' && escaped.Contains(text[i]))
            {
                return true;
            }
        }

        return false;
    }
}
