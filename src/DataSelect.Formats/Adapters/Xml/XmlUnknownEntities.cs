using System.Buffers;
using System.Text;
using System.Xml;

namespace DataSelect.Formats;

/// <summary>Keeps references to entities that are declared elsewhere, as in an external DTD, as written.</summary>
/// <remarks>
/// The parser refuses an entity that it does not know. So it is given a declaration for each, whose text is the
/// reference with a mark in place of its ampersand, and the marks are taken out of the values again.
/// </remarks>
internal sealed class XmlUnknownEntities(ReadContext context, XmlLayout layout)
{
    // Unicode reserves these two for a program's own use, so no document has them side by side.
    private const string Mark = "\uFDD0\uFDEF";

    private const string EntityDeclaration = "<!ENTITY";
    private const int MarkBytes = 6;

    private static readonly SearchValues<byte> NameStops = SearchValues.Create("&;#<>\"'% \t\r\n"u8);

    private readonly SourceText _source = context.Source;

    /// <summary>The declarations that stand in for the missing ones.</summary>
    public string Declarations { get; private set; } = "";

    /// <summary>How much they add to the document, which must not count against the limits.</summary>
    public long AddedBytes { get; private set; }

    /// <summary>Declares each entity that the text refers to and does not declare itself.</summary>
    public void Declare()
    {
        HashSet<string> declared = ["amp", "lt", "gt", "quot", "apos", .. NamesDeclaredInProlog()];
        HashSet<string> unknown = [];
        foreach (string name in NamesReferredTo().Where(name => !declared.Contains(name)))
        {
            unknown.Add(name);
            AddedBytes += MarkBytes + name.Length + ";".Length;
        }

        Declarations = string.Concat(unknown.Where(IsName).Select(name => $"<!ENTITY {name} '{Mark}{name};'>"));
        AddedBytes += Declarations.Length;
    }

    /// <summary>Makes the node for text that the parser has decoded.</summary>
    public ScalarNode CreateValue(string decoded, in SourceSpan span, NodeHints hints = NodeHints.None)
    {
        if (Declarations.Length == 0 || !decoded.Contains(Mark, StringComparison.Ordinal))
        {
            return ScalarNode.Create(NodeKind.String, decoded, span, hints);
        }

        string[] pieces = decoded.Split(Mark);
        StringBuilder joined = new(pieces[0]);
        HashSet<int> starts = [];
        foreach (string piece in pieces.AsSpan(1))
        {
            starts.Add(joined.Length);
            joined.Append('&').Append(piece);
        }

        ScalarNode value = ScalarNode.Create(NodeKind.String, joined.ToString(), span, hints);
        layout.Add(value, new XmlReferences(value.Text, starts));

        string firstName = pieces[1].Split(';', count: 2)[0];
        context.WarnIfConverted(
            value,
            $"the entity &{firstName}; becomes plain text, because the DTD that declares it is never loaded");
        return value;
    }

    // What stands in a comment or in CDATA need not be a name.
    private static bool IsName(string name) =>
        XmlConvert.IsStartNCNameChar(name[0]) && name.All(XmlConvert.IsNCNameChar);

    private IEnumerable<string> NamesReferredTo()
    {
        for (int start = _source.After(0, "&"u8); start < _source.Length; start = _source.After(start, "&"u8))
        {
            int length = _source.Utf8[start..].IndexOfAny(NameStops);
            if (length > 0 && _source[start + length] == ';')
            {
                yield return context.Key(_source.Utf8.Slice(start, length));
            }
        }
    }

    private IEnumerable<string> NamesDeclaredInProlog()
    {
        foreach (int markup in XmlText.MarkupIn(_source, 0, XmlText.NextTag(_source, 0)))
        {
            if (_source.Has(markup, EntityDeclaration))
            {
                int name = _source.SkipWhitespace(markup + EntityDeclaration.Length);
                yield return _source.Slice(name, XmlText.NameEnd(_source, name));
            }
        }
    }
}
