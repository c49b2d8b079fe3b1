using System.Runtime.CompilerServices;
using System.Text;
using System.Text.RegularExpressions;
using System.Xml;

namespace DataSelect.Formats;

/// <summary>Spells text and the values of attributes so that they read back the same.</summary>
/// <remarks>
/// A reference to an entity that was not loaded stays one in the value that had it, and in a text that replaces that
/// value. Anywhere else, it is text.
/// </remarks>
/// <param name="context">Where errors and warnings go.</param>
/// <param name="document">What is being edited or written, whose entities new text could be meant to use.</param>
internal sealed class XmlEscaper(WriteContext context, Node document)
{
    private const char NoQuote = '\0';

    private readonly XmlLayout? _layout = document.Span.Source?.Layout as XmlLayout;

    /// <summary>The text between the tags of an element.</summary>
    /// <param name="value">The text.</param>
    /// <param name="old">The written value that it replaces.</param>
    /// <param name="lineBreak">What stands for a line break; null where a plain one would not be read as such.</param>
    public string Text(Node value, Node? old, string? lineBreak) => Escape(value, old, NoQuote, lineBreak);

    public string Attribute(Node value, Node? old, char quote) => Escape(value, old, quote, lineBreak: null);

    /// <summary>Text of one line as it can stand between tags and in either kind of quotes.</summary>
    public static string ForAnyPlace(string text) =>
        string.Concat(text.Select(each => ReferenceFor(each, '"') ?? ReferenceFor(each, '\'') ?? each.ToString()));

    /// <summary>Whitespace that is read as text even beside a comment or a child.</summary>
    public static string Blanks(string text) => string.Concat(text.Select(blank => $"&#{(int)blank};"));

    /// <summary>The reference that must stand for a character, or null when it needs none.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static string? ReferenceFor(char character, char quote) => character switch
    {
        '&' => "&amp;",
        '<' => "&lt;",
        '>' => "&gt;",
        '"' when quote == '"' => "&quot;",
        '\'' when quote == '\'' => "&apos;",
        '\t' when quote != NoQuote => "&#9;",
        '\r' => "&#13;",
        _ => null,
    };

    private string Escape(Node value, Node? old, char quote, string? lineBreak)
    {
        if (!value.Children.IsEmpty)
        {
            throw context.CannotHold(value, XmlShape.NotAScalar);
        }

        string text = value.PlainText;
        HashSet<int>? references = FindReferences(text, value, old);
        StringBuilder escaped = new(text.Length);
        for (int i = 0; i < text.Length; i++)
        {
            char character = text[i];
            if (character == '&' && references?.Contains(i) == true)
            {
                escaped.Append(character);
            }
            else if (ReferenceFor(character, quote) is { } reference)
            {
                escaped.Append(reference);
            }
            else if (character == '\n')
            {
                escaped.Append(lineBreak ?? "&#10;");
            }
            else if (XmlConvert.IsXmlChar(character) || char.IsSurrogate(character))
            {
                escaped.Append(character);
            }
            else
            {
                throw context.CannotHold(value, $"holds the character U+{(int)character:X4}, which XML cannot");
            }
        }

        return escaped.ToString();
    }

    /// <summary>Where the ampersands stand that must stay as they are.</summary>
    private HashSet<int>? FindReferences(string text, Node value, Node? old)
    {
        // A value that was read from XML stays what it was.
        bool isNew = !XmlText.IsFromXml(value);
        XmlReferences? references = XmlLayout.ReferencesIn(isNew ? old : value);
        bool mayBeMeantAsReference = isNew && _layout is { KeepsReferences: true };
        if (references is null && !mayBeMeantAsReference)
        {
            return null;
        }

        HashSet<int> starts = [];
        Predicate<Match>? isReference = references?.TestFor(text);
        foreach (Match found in XmlReferences.Lookalikes(text))
        {
            if (isReference?.Invoke(found) == true)
            {
                starts.Add(found.Index);
            }
            else if (mayBeMeantAsReference && _layout!.Keeps(found.Value))
            {
                context.Warn(
                    value,
                    $"{found.Value} is written as text; to use the entity, put the element as a document");
            }
        }

        return starts;
    }
}
