using System.Globalization;
using System.Text.RegularExpressions;

namespace DataSelect.Formats;

/// <summary>What the references in a text stand for. The parser has found them well-formed already.</summary>
internal sealed partial class XmlEntities
{
    private readonly Dictionary<string, string> _declared = [];

    public XmlEntities(SourceText source)
    {
        string doctype = XmlProlog.Doctype(source) ?? "";
        foreach (Match found in Declaration().Matches(doctype).Where(found => found.Groups["name"].Success))
        {
            string value = CharacterReference().Replace(found.Groups["value"].Value, each => Character(each.Value));

            // The first declaration of a name is the one that counts.
            _declared.TryAdd($"&{found.Groups["name"].Value};", value);
            HoldMarkup |= value.Contains('<', StringComparison.Ordinal);
        }
    }

    /// <summary>Whether an entity holds markup. Its elements have no tags, so no span in the text is sure.</summary>
    public bool HoldMarkup { get; }

    /// <summary>The text that a reference is read as. One to an unknown entity is read as it is written.</summary>
    public string Expand(string reference)
    {
        if (reference.StartsWith("&#", StringComparison.Ordinal))
        {
            return Character(reference);
        }

        if (Predefined(reference) is { } character)
        {
            return character;
        }

        if (!_declared.TryGetValue(reference, out string? value))
        {
            return reference;
        }

        Limits.EnsureStack();
        return Reference().Replace(value, inner => Expand(inner.Value));
    }

    /// <summary>Writes out each entity in a piece of this text that its new document does not declare alike.</summary>
    /// <param name="xml">Elements, content or an attribute.</param>
    /// <param name="target">The entities of the new document, if it has any.</param>
    /// <returns>Null if that would change a value.</returns>
    public string? Resolve(string xml, XmlEntities? target)
    {
        if (_declared.Count == 0 || target == this)
        {
            return xml;
        }

        bool isFaithful = true;
        string resolved = ReferenceOrMarkup().Replace(xml, found =>
        {
            string reference = found.Value;
            if (!_declared.ContainsKey(reference) || target?.Expand(reference) == Expand(reference))
            {
                return reference;
            }

            // Line breaks are read by rules of their own, and an ampersand may start an unknown entity.
            string text = Expand(reference);
            isFaithful &= !text.AsSpan().ContainsAny("\t\r\n") && XmlReferences.Lookalikes(text).Count == 0;
            return XmlEscaper.ForAnyPlace(text);
        });
        return isFaithful ? resolved : null;
    }

    private static string? Predefined(string reference) => reference switch
    {
        "&amp;" => "&",
        "&lt;" => "<",
        "&gt;" => ">",
        "&quot;" => "\"",
        "&apos;" => "'",
        _ => null,
    };

    private static string Character(string reference)
    {
        string digits = reference["&#".Length..^";".Length];
        if (digits.StartsWith('x'))
        {
            return char.ConvertFromUtf32(Convert.ToInt32(digits[1..], fromBase: 16));
        }

        return char.ConvertFromUtf32(int.Parse(digits, CultureInfo.InvariantCulture));
    }

    // Comments, instructions and other quoted text are matched so that nothing inside them is.
    [GeneratedRegex(
        """<!ENTITY\s+(?<name>[^\s%]+)\s+(?:"(?<value>[^"]*)"|'(?<value>[^']*)')"""
            + """|<!--.*?-->|<\?.*?\?>|"[^"]*"|'[^']*'""",
        RegexOptions.Singleline)]
    private static partial Regex Declaration();

    [GeneratedRegex("&#(?:[0-9]+|x[0-9A-Fa-f]+);")]
    private static partial Regex CharacterReference();

    [GeneratedRegex(@"&[^\s&;]+;")]
    private static partial Regex Reference();

    [GeneratedRegex(@"&[^\s&;]+;|<!--.*?-->|<!\[CDATA\[.*?\]\]>|<\?.*?\?>", RegexOptions.Singleline)]
    private static partial Regex ReferenceOrMarkup();
}
