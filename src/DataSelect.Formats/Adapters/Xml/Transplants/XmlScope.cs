using System.Collections.Immutable;

namespace DataSelect.Formats;

/// <summary>The namespaces that are in force, by the keys of the attributes that declare them.</summary>
internal sealed class XmlScope(ImmutableDictionary<string, string> namespaces)
{
    public static XmlScope Empty { get; } = new(ImmutableDictionary<string, string>.Empty);

    public string? Find(string key) => namespaces.GetValueOrDefault(key);

    /// <summary>The scope inside an element.</summary>
    public XmlScope Enter(Node element)
    {
        if (element is not MapNode map)
        {
            return this;
        }

        ImmutableDictionary<string, string> inner = namespaces;
        foreach ((string key, Node value) in map)
        {
            if (key.StartsWith(XmlShape.PrefixDeclaration, StringComparison.Ordinal))
            {
                inner = inner.SetItem(key, value.PlainText);
            }
        }

        return inner == namespaces ? this : new XmlScope(inner);
    }
}
