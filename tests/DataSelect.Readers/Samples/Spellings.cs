using System.Security;

namespace DataSelect.Readers;

/// <summary>Ways in which one might write a text. Which of them work is for the real reader to say.</summary>
internal static class Spellings
{
    public static IEnumerable<string> OnLines(string text)
    {
        string escaped = Escape(text, @"\""");
        yield return text;
        yield return $"'{text}'";
        yield return $"\"{text}\"";
        yield return $"\"{escaped}\"";
        yield return $"\"{EscapeBreaks(escaped)}\"";
        yield return $"\"{Escape(text, @"\""$`")}\"";
        yield return EscapeBreaks(escaped);
        yield return EscapeBreaks(Escape(text, @"\#;=: "));
        yield return text.Replace("\n", "\n    ", StringComparison.Ordinal);
        yield return text.Replace("\n", "\\\n", StringComparison.Ordinal);
    }

    /// <summary>Beyond ASCII they use escapes, since Java takes the bytes for Latin-1.</summary>
    public static IEnumerable<string> InProperties(string text) =>
        OnLines(text).Select(spelling => string.Concat(spelling.Select(EscapeBeyondAscii)));

    public static IEnumerable<string> InXml(string text)
    {
        string escaped = SecurityElement.Escape(text);
        yield return text;
        yield return escaped;
        yield return string.Concat(text.EnumerateRunes().Select(rune => $"&#{rune.Value};"));
        yield return $"<![CDATA[{text}]]>";
    }

    private static string Escape(string text, string marks) =>
        string.Concat(text.Select(character => marks.Contains(character) ? $@"\{character}" : $"{character}"));

    private static string EscapeBreaks(string text) => text
        .Replace("\n", @"\n", StringComparison.Ordinal)
        .Replace("\r", @"\r", StringComparison.Ordinal)
        .Replace("\t", @"\t", StringComparison.Ordinal);

    private static string EscapeBeyondAscii(char character) =>
        char.IsAscii(character) ? $"{character}" : $@"\u{(int)character:X4}";
}
