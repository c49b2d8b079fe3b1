namespace DataSelect.Formats;

/// <summary>
/// Flattens a document into the keys of <c>IConfiguration</c>, by the conventions of .NET's own providers.
/// </summary>
internal static class ConfigurationKeys
{
    private const string Separator = ":";

    public static Dictionary<string, string?> Of(Node root, IDataFormat format)
    {
        if (format is XmlFormat && root is MapNode { Values: [MapNode rootElement] })
        {
            root = rootElement;
        }

        Dictionary<string, string?> settings = new(StringComparer.OrdinalIgnoreCase);
        foreach ((string path, Node value) in Flattening.Leaves(root, Separator))
        {
            string key = KeyOf(path, format);
            bool isNew = settings.TryAdd(key, TextOf(value));
            if (!isNew)
            {
                throw new ConversionException(
                    $"two values would get the key {JsonText.Quote(key)}, and configuration keys ignore letter case",
                    value.Span);
            }
        }

        return settings;
    }

    private static string KeyOf(string path, IDataFormat format) => format switch
    {
        EnvFormat => path.Replace("__", Separator, StringComparison.Ordinal),
        XmlFormat => WithoutXmlMarks(path),
        _ => path,
    };

    // An element's text goes by the element's own key, and an attribute by its name without the dash.
    private static string WithoutXmlMarks(string path)
    {
        IEnumerable<string> names = path.Split(Separator).Where(part => part != XmlText.TextKey);
        return string.Join(Separator, names.Select(name => name.TrimStart('-')));
    }

    private static string? TextOf(Node value)
    {
        if (value is not ScalarNode scalar || scalar.Kind == NodeKind.Null)
        {
            return null;
        }

        // The binder reads decimal digits only. Other numbers keep their spelling: 1.10 and 007 may be meant as text.
        if (scalar.Kind == NodeKind.Number && HasUnderscoreOrRadix(scalar.Text))
        {
            return scalar.CanonicalText;
        }

        return scalar.PlainText;
    }

    private static bool HasUnderscoreOrRadix(string number) => number.Any(c => c is '_' or 'x' or 'o' or 'b');
}
