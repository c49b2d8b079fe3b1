using System.Text.RegularExpressions;

namespace DataSelect.Formats;

/// <summary>Tells the entity references in one value from text that only looks like them.</summary>
/// <remarks>Both <c>&amp;nbsp;</c> and <c>&amp;amp;nbsp;</c> are read as <c>&amp;nbsp;</c>.</remarks>
internal sealed partial class XmlReferences
{
    private readonly string _text;
    private readonly HashSet<int> _starts;
    private readonly HashSet<string> _distinct = [];
    private readonly HashSet<string> _alsoText = [];

    /// <param name="text">The value.</param>
    /// <param name="starts">Where the ampersands stand that start references.</param>
    public XmlReferences(string text, HashSet<int> starts)
    {
        _text = text;
        _starts = starts;
        foreach (Match found in Lookalikes(text))
        {
            HashSet<string> kind = starts.Contains(found.Index) ? _distinct : _alsoText;
            kind.Add(found.Value);
        }
    }

    public IReadOnlySet<string> Distinct => _distinct;

    /// <summary>All in a text that has the form of a reference.</summary>
    public static MatchCollection Lookalikes(string text) => Reference().Matches(text);

    /// <summary>Tells which lookalikes are references, in this value or in a text that replaces it.</summary>
    public Predicate<Match> TestFor(string text)
    {
        if (text == _text)
        {
            return found => _starts.Contains(found.Index);
        }

        return found => _distinct.Contains(found.Value) && !_alsoText.Contains(found.Value);
    }

    [GeneratedRegex(@"&[^\s&;#<>]+;")]
    private static partial Regex Reference();
}
