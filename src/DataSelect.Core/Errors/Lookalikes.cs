using System.Text;
using DataSelect.Plugins;

namespace DataSelect;

/// <summary>
/// Names the characters that text picks up from web pages and word processors, and that an excerpt cannot tell from the
/// right ones.
/// </summary>
internal static class Lookalikes
{
    // How far before and after an error the search for an odd blank goes.
    private const int NearBytes = 120;

    /// <summary>What to add to the reason for a syntax error at this place; mostly nothing.</summary>
    public static string Note(SourceSpan place)
    {
        if (place.Source is not { Length: > 0 } source)
        {
            return "";
        }

        int at = Math.Clamp(place.Start, 0, source.Length);
        char here = CharacterAt(source, at);
        string? name = NameOfBlank(here) ?? NameOfPunctuation(here);
        if (name is not null)
        {
            return $"; the character here is {WithCode(name, here)}";
        }

        return NoteOnBlankNear(source, at);
    }

    /// <summary>The name of the first odd blank in a text, or null.</summary>
    public static string? BlankIn(string text)
    {
        foreach (char character in text)
        {
            if (NameOfBlank(character) is { } name)
            {
                return WithCode(name, character);
            }
        }

        return null;
    }

    // A parser often takes an odd blank for part of a word, and fails only later on that line or the next.
    private static string NoteOnBlankNear(SourceText source, int at)
    {
        int lineStart = source.LineStart(at);
        int start = Math.Max(StartOfLineAbove(source, lineStart), at - NearBytes);
        int end = Math.Min(source.LineEnd(at), at + NearBytes);
        for (int offset = start; offset < end; offset++)
        {
            char character = CharacterAt(source, offset);
            if (NameOfBlank(character) is { } name)
            {
                SourceLocation found = source.Locate(offset);
                string line = offset < lineStart ? $"line {found.Line}, " : "";
                return $"; {line}column {found.Column} holds {WithCode(name, character)}";
            }
        }

        return "";
    }

    // Going back only one byte could land between a CR and its LF. Going back two skips an empty line that ends in
    // a single byte, and then the search starts one line higher.
    private static int StartOfLineAbove(SourceText source, int lineStart)
    {
        const int LongestLineEnd = 2;
        int inLineAbove = Math.Max(0, lineStart - LongestLineEnd);
        return source.LineStart(inLineAbove);
    }

    private static string WithCode(string name, char character) => $"{name} (U+{(int)character:X4})";

    // Inside a character, or for one beyond U+FFFF, this gives a character that has no name here.
    private static char CharacterAt(SourceText source, int offset)
    {
        Rune.DecodeFromUtf8(source.Utf8[offset..], out Rune rune, out _);
        return rune.IsBmp ? (char)rune.Value : '\0';
    }

    private static string? NameOfBlank(char character) => character switch
    {
        '\u00A0' => "a no-break space",
        '\u2007' or '\u202F' => "a narrow no-break space",
        (>= '\u2000' and <= '\u200A') or '\u205F' => "a typographic space",
        '\u3000' => "an ideographic space",
        '\u200B' or '\u2060' => "a zero-width space",
        '\u200E' or '\u200F' or (>= '\u202A' and <= '\u202E') => "an invisible direction mark",
        '\u2028' or '\u2029' => "a Unicode line separator",
        '\u00AD' => "a soft hyphen",
        '\uFEFF' => "a byte order mark",
        _ => null,
    };

    private static string? NameOfPunctuation(char character) => character switch
    {
        >= '\u2018' and <= '\u201F' => "a curly quote",
        (>= '\u2010' and <= '\u2015') or '\u2212' => "a typographic dash",
        '\uFF0C' or '\uFF1A' or '\uFF1B' or '\uFF1D' => "full-width punctuation",
        _ => null,
    };
}
