using System.Text.RegularExpressions;
using DataSelect.Patterns;

namespace DataSelect.JsonPath;

/// <summary>I-Regexp, the subset of regular expressions that RFC 9485 defines.</summary>
internal static partial class InteroperableRegex
{
    private const string Escape = @"\\[-()*+.?\[\\\]^nrt{|}]";
    private const string Category = @"\\[pP]\{(?:L[lmotu]?|M[cen]?|N[dlo]?|P[cdefios]?|Z[lps]?|S[ckmo]?|C[cfno]?)\}";
    private const string ClassCharacter = $@"(?:[^-\[\\\]]|{Escape})";
    private const string ClassMember = $"(?:{ClassCharacter}(?:-{ClassCharacter})?|{Category})";
    private const string Quantifier = @"(?:[*+?]|\{[0-9]+(?:,[0-9]*)?\})?";

    /// <summary>The pattern for the whole of a text or for any part of it. Null when it is not I-Regexp, which matches nothing.</summary>
    public static CodePointRegex? Compile(string pattern, bool whole)
    {
        MatchCollection pieces = Piece().Matches(pattern);
        int depth = 0;
        bool isBalanced = pieces.All(piece => (depth += piece.Value[0] switch { '(' => 1, ')' => -1, _ => 0 }) >= 0) && depth == 0;
        if (!isBalanced || pieces.Sum(piece => piece.Length) != pattern.Length)
        {
            return null;
        }

        string translated = string.Concat(pieces.Select(piece => piece.Value switch
        {
            ['.', .. string count] => @"[^\n\r]" + count,
            "$" => @"\z",
            _ => piece.Value,
        }));
        try
        {
            return new CodePointRegex(whole ? $@"\A(?:{translated})\z" : translated, RegexOptions.NonBacktracking | RegexOptions.ExplicitCapture);
        }
        catch (ArgumentException)
        {
            return null;
        }
    }

    [GeneratedRegex($@"\G(?:[(|]|(?:[^(*+?\[\\\]{{|}}]|{Escape}|{Category}|\[(?>\^?)(?:-|{ClassMember})(?>{ClassMember}*)-?\]){Quantifier})")]
    private static partial Regex Piece();
}
