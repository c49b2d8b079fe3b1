namespace DataSelect.Formats;

/// <summary>Flattens a document into the keys of <c>IConfiguration</c>, by the conventions of .NET's own providers.</summary>
internal static class ConfigurationKeys
{
    public static Dictionary<string, string?> Of(Node root, IDataFormat format)
    {
        Dictionary<string, string?> settings = new(StringComparer.OrdinalIgnoreCase);
        root = format is XmlFormat && root is MapNode { Values: [MapNode element] } ? element : root;
        foreach ((string path, Node value) in Flattening.Leaves(root, ":"))
        {
            string key = format switch
            {
                EnvFormat => path.Replace("__", ":", StringComparison.Ordinal),
                XmlFormat => string.Join(':', path.Split(':').Where(part => part != XmlText.TextKey).Select(part => part.TrimStart('-'))),
                _ => path,
            };
            if (!settings.TryAdd(key, value is ScalarNode { Kind: not NodeKind.Null } ? TextOf((ScalarNode)value) : null))
            {
                throw new ConversionException($"two values would get the key {JsonText.Quote(key)}, and configuration keys ignore letter case", value.Span);
            }
        }

        return settings;
    }

    // The binder reads decimal digits only, but 1.10 and 007 may well be meant as text.
    private static string TextOf(ScalarNode value) => value.Kind == NodeKind.Number && value.Text.Any(c => c is '_' or 'x' or 'o' or 'b') ? value.CanonicalText : value.PlainText;
}
