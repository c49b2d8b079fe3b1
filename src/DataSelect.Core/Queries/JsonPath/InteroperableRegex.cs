using System.Text.RegularExpressions;
using DataSelect.Patterns;

namespace DataSelect.JsonPath;

/// <summary>I-Regexp, the subset of regular expressions that RFC 9485 defines.</summary>
internal static partial class InteroperableRegex
{
    // The grammar of the RFC. A closing parenthesis counts as a plain character, since it too may take a quantifier.
    private const string PlainCharacter = @"[^(*+?\[\\\]{|}]";
    private const string Escape = @"\\[-()*+.?\[\\\]^nrt{|}]";
    private const string CategoryName = "(?:L[lmotu]?|M[cen]?|N[dlo]?|P[cdefios]?|Z[lps]?|S[ckmo]?|C[cfno]?)";
    private const string Category = $@"\\[pP]\{{{CategoryName}\}}";
    private const string ClassCharacter = $@"(?:[^-\[\\\]]|{Escape})";
    private const string ClassMember = $"(?:{ClassCharacter}(?:-{ClassCharacter})?|{Category})";
    private const string Class = $@"\[(?>\^?)(?:-|{ClassMember})(?>{ClassMember}*)-?\]";
    private const string Atom = $"(?:{PlainCharacter}|{Escape}|{Category}|{Class})";
    private const string Quantifier = @"(?:[*+?]|\{[0-9]+(?:,[0-9]*)?\})?";

    /// <summary>
    /// The pattern for the whole of a text or for any part of it. Null when it is not I-Regexp, which matches nothing.
    /// </summary>
    public static CodePointRegex? Compile(string pattern, bool whole)
    {
        MatchCollection pieces = Piece().Matches(pattern);
        if (!AreBalanced(pieces))
        {
            return null;
        }

        // The pieces stop at the first thing that the grammar lacks, such as \d.
        int lengthRead = pieces.Sum(piece => piece.Length);
        if (lengthRead != pattern.Length)
        {
            return null;
        }

        string translated = string.Concat(pieces.Select(piece => Translate(piece.Value)));
        if (whole)
        {
            translated = $@"\A(?:{translated})\z";
        }

        try
        {
            return new CodePointRegex(translated, RegexOptions.NonBacktracking | RegexOptions.ExplicitCapture);
        }
        catch (ArgumentException)
        {
            return null;
        }
    }

    private static bool AreBalanced(MatchCollection pieces)
    {
        int depth = 0;
        foreach (Match piece in pieces)
        {
            char first = piece.ValueSpan[0];
            if (first == '(')
            {
                depth++;
            }
            else if (first == ')')
            {
                depth--;
            }

            if (depth < 0)
            {
                return false;
            }
        }

        return depth == 0;
    }

    // The framework's dot would match a carriage return, and its $ would match before a final line feed.
    private static string Translate(string piece) => piece switch
    {
        ['.', .. string quantifier] => @"[^\n\r]" + quantifier,
        "$" => @"\z",
        _ => piece,
    };

    // An opening parenthesis, a bar, or an atom with its quantifier.
    [GeneratedRegex($@"\G(?:[(|]|{Atom}{Quantifier})")]
    private static partial Regex Piece();
}
