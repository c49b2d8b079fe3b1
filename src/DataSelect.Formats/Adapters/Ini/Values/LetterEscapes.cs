using System.Text;

namespace DataSelect.Formats;

/// <summary>Escapes of a backslash and one character, where any other backslash is plain text.</summary>
/// <param name="letters">The characters that may follow the backslash.</param>
/// <param name="meanings">What each of them stands for, at the same index.</param>
internal sealed class LetterEscapes(string letters, string meanings)
{
    public string Decode(string written)
    {
        StringBuilder text = new();
        for (int i = 0; i < written.Length; i++)
        {
            int escape = written[i] == '\\' ? LetterAt(written, i + 1) : -1;
            if (escape < 0)
            {
                text.Append(written[i]);
                continue;
            }

            text.Append(meanings[escape]);
            i++;
        }

        return text.ToString();
    }

    /// <summary>
    /// Escapes the characters that <paramref name="needsEscape"/> picks by their index, and each backslash that would
    /// otherwise start an escape.
    /// </summary>
    public string Encode(string text, Func<int, bool> needsEscape)
    {
        StringBuilder written = new();
        for (int i = 0; i < text.Length; i++)
        {
            if (needsEscape(i) || WouldStartEscape(text, i, needsEscape))
            {
                written.Append('\\').Append(letters[meanings.IndexOf(text[i], StringComparison.Ordinal)]);
            }
            else
            {
                written.Append(text[i]);
            }
        }

        return written.ToString();
    }

    // A backslash at the end could escape the closing quote.
    private bool WouldStartEscape(string text, int index, Func<int, bool> needsEscape)
    {
        if (text[index] != '\\')
        {
            return false;
        }

        int next = index + 1;
        return next == text.Length || LetterAt(text, next) >= 0 || needsEscape(next);
    }

    private int LetterAt(string text, int index) =>
        index < text.Length ? letters.IndexOf(text[index], StringComparison.Ordinal) : -1;
}
