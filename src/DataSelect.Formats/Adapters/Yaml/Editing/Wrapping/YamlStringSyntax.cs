namespace DataSelect.Formats;

/// <summary>The units of a string in double quotes.</summary>
internal sealed class YamlStringSyntax : StringSyntax
{
    // Each letter stands for the character at the same index.
    private const string Letters = "0abt\tnvfre \"/\\N_LP";
    private const string Meanings = "\0\a\b\t\t\n\v\f\r\e \"/\\\u0085\u00A0\u2028\u2029";

    private const string Blanks = " \t";

    public override StringUnit? Read(ReadOnlySpan<char> text)
    {
        if (text[0] == '\\')
        {
            if (LineEndLength(text[1..]) == 0)
            {
                return ReadEscape(text, Letters, Meanings);
            }

            (int length, int blankLines) = ReadLineEnds(text[1..]);
            return StringUnit.Joint(1 + length, new string('\n', blankLines));
        }

        int blanks = text.Length - text.TrimStart(Blanks).Length;
        if (LineEndLength(text[blanks..]) > 0)
        {
            (int length, int blankLines) = ReadLineEnds(text[blanks..]);
            return StringUnit.Joint(blanks + length, blankLines == 0 ? " " : new string('\n', blankLines));
        }

        return blanks > 0 ? StringUnit.Run(blanks) : StringUnit.Character(text);
    }

    // A line end, the blank lines after it, and the indentation of the next.
    private static (int Length, int BlankLines) ReadLineEnds(ReadOnlySpan<char> text)
    {
        ReadOnlySpan<char> rest = text;
        int count = 0;
        while (LineEndLength(rest) > 0)
        {
            rest = rest[LineEndLength(rest)..].TrimStart(Blanks);
            count++;
        }

        return (text.Length - rest.Length, count - 1);
    }
}
