using System.Text;
using System.Text.RegularExpressions;

namespace DataSelect.Formats;

/// <summary>Gathers the text of one element and tells it from the layout around it.</summary>
/// <remarks>
/// Text alone is kept exactly, but for pieces that are only a line break and indentation. Beside child elements, each
/// line break with its indentation counts as one space, and as nothing at either end.
/// </remarks>
internal sealed partial class XmlContent
{
    // Stands for a line break that was written on purpose. XML cannot contain this character.
    private const char KeptBreak = '\uFFFF';

    private readonly StringBuilder _alone = new();
    private readonly StringBuilder _mixed = new();
    private bool _hasText;

    /// <param name="piece">Text, as the parser decoded it.</param>
    /// <param name="isDeliberate">Whether none of it can be layout, as in CDATA or with character references.</param>
    public void Add(string piece, bool isDeliberate)
    {
        _hasText |= isDeliberate || !piece.AsSpan().Trim(" \t\n").IsEmpty;
        _alone.Append(!isDeliberate && IsLayout(piece) ? "" : piece);
        _mixed.Append(isDeliberate ? piece.Replace('\n', KeptBreak) : piece);
    }

    public string Text(bool hasChildren)
    {
        string mixed = _mixed.ToString();
        return !_hasText ? ""
            : !hasChildren ? _alone.ToString()
            : LineBreak().Replace(mixed, found => found.Index == 0 || found.Index + found.Length == mixed.Length ? "" : " ").Replace(KeptBreak, '\n');
    }

    private static bool IsLayout(string piece) => piece.Contains('\n', StringComparison.Ordinal) && piece.AsSpan().Trim(" \t\n").IsEmpty;

    [GeneratedRegex(@"(?<![ \t])[ \t]*\n[ \t\n]*")]
    private static partial Regex LineBreak();
}
