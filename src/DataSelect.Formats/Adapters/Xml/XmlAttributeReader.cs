using System.Runtime.InteropServices;
using System.Xml;

namespace DataSelect.Formats;

/// <summary>Adds the attributes of a start tag to the element that is being built, each with its place.</summary>
internal sealed class XmlAttributeReader(
    ReadContext context, XmlSandbox sandbox, XmlUnknownEntities unknown, DeferredBuilder values)
{
    private readonly SourceText _source = context.Source;
    private readonly Dictionary<string, string> _keysByName = [];
    private readonly Dictionary<(string Name, string Value), Node> _defaults = [];

    // The parser replaces references, and turns tabs and line ends into spaces.
    private static ReadOnlySpan<byte> ChangedByParser => "&\t\n\r"u8;

    /// <param name="reader">The parser, which stands on the start tag.</param>
    /// <param name="nameEnd">Just past the name in that tag.</param>
    /// <param name="isLiteral">Whether the text spells the values, with no DTD to change them.</param>
    public void Read(XmlReader reader, int nameEnd, bool isLiteral)
    {
        int at = nameEnd;
        while (reader.MoveToNextAttribute())
        {
            string key = KeyFor(reader.Name);
            if (reader.IsDefault)
            {
                values.Add(key, ReadDefault(reader, at));
                continue;
            }

            int entryStart = _source.SkipWhitespace(at);
            int quote = _source.SkipWhitespace(_source.After(entryStart, "="u8));
            at = _source.SkipQuoted(quote, backslashEscapes: false);
            SourceSpan span = context.Span(entryStart, quote, at, (byte)XmlForm.Attribute);
            if (isLiteral && !_source.Utf8[quote..at].ContainsAny(ChangedByParser))
            {
                values.AddLiteral(key, NodeKind.String, span, quoted: true);
            }
            else
            {
                string decoded = reader.Value;
                sandbox.CountDecoded(decoded, quote);
                values.Add(key, unknown.CreateValue(decoded, span));
            }
        }
    }

    private string KeyFor(string name)
    {
        ref string? key = ref CollectionsMarshal.GetValueRefOrAddDefault(_keysByName, name, out _);
        key ??= "-" + name;
        return key;
    }

    // Every element that has this default shares one node.
    private Node ReadDefault(XmlReader reader, int offset)
    {
        string value = reader.Value;
        sandbox.CountDefault(reader.Name, value, offset);

        ref Node? shared = ref CollectionsMarshal.GetValueRefOrAddDefault(_defaults, (reader.Name, value), out _);
        shared ??= unknown.CreateValue(value, span: default, NodeHints.Inherited);
        return shared;
    }
}
