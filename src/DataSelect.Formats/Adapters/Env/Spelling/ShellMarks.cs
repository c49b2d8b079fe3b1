namespace DataSelect.Formats;

/// <summary>Finds what a shell would expand in a value.</summary>
internal static class ShellMarks
{
    /// <summary>Stands in for each character of a reference. No value holds it.</summary>
    public const char Masked = '\0';

    // What may follow a dollar sign besides a name. To bash, $[ starts arithmetic.
    private const string Parameters = "0123456789@*#?-$!";
    private const string Brackets = "{([";

    // Shells differ over these between the braces of a reference.
    private const string NotInBraces = "\"'\\`\r\n";

    // What may follow the name in braces. Bash's other forms evaluate arithmetic or prompts, which can run commands.
    private static readonly string[] Operators = ["}", "-", ":-", "=", ":=", "?", ":?", "+", ":+", "%", "#"];

    /// <summary>The marks in the text of a value, nested ones too, in order.</summary>
    public static List<ShellMark> InText(string text) => Find(text, isWritten: false);

    /// <summary>The marks in a value as it is written, bare or between double quotes.</summary>
    public static List<ShellMark> InWritten(string written) => Find(written, isWritten: true);

    public static bool StartsExpansion(string text, int dollar)
    {
        if (dollar + 1 == text.Length)
        {
            return false;
        }

        char next = text[dollar + 1];
        return char.IsAsciiLetter(next) || next == '_' || Parameters.Contains(next) || Brackets.Contains(next);
    }

    /// <summary>Whether a shell would put a home folder into this text, were it not quoted.</summary>
    public static bool HasTilde(string text) => text.StartsWith('~') || text.Contains(":~", StringComparison.Ordinal);

    /// <summary>Where the name of a variable ends, which is at its start if there is none.</summary>
    public static int NameEnd(string text, int start)
    {
        if (start < text.Length && char.IsAsciiDigit(text[start]))
        {
            return start;
        }

        int end = start;
        while (end < text.Length && (char.IsAsciiLetterOrDigit(text[end]) || text[end] == '_'))
        {
            end++;
        }

        return end;
    }

    private static List<ShellMark> Find(string text, bool isWritten)
    {
        List<ShellMark> marks = [];
        Stack<int> unclosed = [];
        bool isEscaped = false;
        for (int i = 0; i < text.Length; i++)
        {
            char character = text[i];
            if (character == '`' || (character == '$' && StartsExpansion(text, i)))
            {
                if (text.AsSpan(i).StartsWith("${"))
                {
                    unclosed.Push(marks.Count);
                }

                marks.Add(MarkAt(text, i, isLive: !isEscaped));
            }

            if (character == '}' && unclosed.TryPop(out int index))
            {
                marks[index] = Closed(marks[index], text, end: i + 1);
            }
            else if (NotInBraces.Contains(character))
            {
                unclosed.Clear();
            }

            // In $$, the second sign is the parameter, and starts nothing.
            bool hidesNext = character == '\\' || text.AsSpan(i).StartsWith("$$");
            isEscaped = isWritten && !isEscaped && hidesNext;
        }

        return marks;
    }

    // A mark with a brace counts as an unknown form until it is closed.
    private static ShellMark MarkAt(string text, int start, bool isLive)
    {
        bool mayRun = text[start] == '`' || Brackets.Contains(text[start + 1]);
        int nameEnd = NameEnd(text, start + 1);
        if (mayRun || nameEnd == start + 1)
        {
            return new ShellMark(start, start + 1, Name: null, isLive, mayRun);
        }

        return new ShellMark(start, nameEnd, text[(start + 1)..nameEnd], isLive, MayRun: false);
    }

    private static ShellMark Closed(ShellMark mark, string text, int end)
    {
        int nameStart = mark.Start + "${".Length;
        int nameEnd = NameEnd(text, nameStart);
        if (nameEnd == nameStart || !Operators.Any(sign => text.AsSpan(nameEnd).StartsWith(sign)))
        {
            return mark;
        }

        return mark with { End = end, Name = text[nameStart..nameEnd], MayRun = false };
    }
}
