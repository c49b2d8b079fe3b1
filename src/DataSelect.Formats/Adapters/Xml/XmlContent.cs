using System.Text;
using System.Text.RegularExpressions;

namespace DataSelect.Formats;

/// <summary>Gathers the text of one element and tells it from the layout around it.</summary>
/// <remarks>
/// Text alone is kept exactly, but for pieces that are only a line break and indentation. Beside child elements, each
/// line break with its indentation counts as one space, and as nothing at either end. So this text is "one two":
/// <code><![CDATA[
/// <p>
///   one
///   two<br/>
/// </p>
/// ]]></code>
/// Under <c>xml:space="preserve"</c> all is kept, but whitespace alone between children is still no text.
/// </remarks>
internal sealed partial class XmlContent
{
    // Stands for a line break that was written on purpose. XML cannot contain this character.
    private const char KeptBreak = '\uFFFF';

    // Whether the element has children is known only at its end, so the text is gathered both ways.
    private readonly StringBuilder _alone = new();
    private readonly StringBuilder _besideChildren = new();
    private bool _hasText;

    public static bool IsWhitespace(string text) => text.AsSpan().Trim(" \t\n").IsEmpty;

    /// <param name="piece">Text, as the parser decoded it.</param>
    /// <param name="isDeliberate">Whether none of it can be layout, as in CDATA or with character references.</param>
    public void Add(string piece, bool isDeliberate)
    {
        bool isText = isDeliberate || !IsWhitespace(piece);
        _hasText |= isText;

        bool isLayout = !isText && piece.Contains('\n', StringComparison.Ordinal);
        if (!isLayout)
        {
            _alone.Append(piece);
        }

        _besideChildren.Append(isDeliberate ? piece.Replace('\n', KeptBreak) : piece);
    }

    public string Text(bool hasChildren, bool keepsSpace)
    {
        if (keepsSpace && (_hasText || !hasChildren))
        {
            return _besideChildren.ToString().Replace(KeptBreak, '\n');
        }

        if (!_hasText)
        {
            return "";
        }

        if (hasChildren)
        {
            return FoldLineBreaks(_besideChildren.ToString());
        }

        return _alone.ToString();
    }

    private static string FoldLineBreaks(string text)
    {
        string folded = LineBreak().Replace(text, found => IsAtEitherEnd(found, text) ? "" : " ");
        return folded.Replace(KeptBreak, '\n');
    }

    private static bool IsAtEitherEnd(Capture found, string text) =>
        found.Index == 0 || found.Index + found.Length == text.Length;

    // A line break and the whitespace around it. The lookbehind keeps a long run of blanks from being tried at each.
    [GeneratedRegex(@"(?<![ \t])[ \t]*\n[ \t\n]*")]
    private static partial Regex LineBreak();
}
