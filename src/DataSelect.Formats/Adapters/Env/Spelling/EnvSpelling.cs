using System.Numerics;
using System.Text;

namespace DataSelect.Formats;

/// <summary>A way to write a value, in which a shell expands only the references that are meant to be live.</summary>
/// <param name="Written">With its quotes, and with LF for line ends.</param>
/// <param name="Misreaders">Those who would get something else from it.</param>
internal sealed record EnvSpelling(string Written, EnvReaders Misreaders)
{
    /// <summary>In <c>A= # note</c>, python-dotenv takes the comment for the value.</summary>
    public const string EmptyBeforeComment = "''";

    // These mean nothing to any of the readers in a value without quotes.
    private const string HarmlessPunctuation = "_@%+=:,./-";

    // What a reference may have besides, as in ${A:-~/b} and ${A:?}.
    private const string ReferencePunctuation = "${}?*~";

    // A backslash before one of these is an escape to a shell, between double quotes.
    private const string ShellEscapes = "$`\"\\\n\r";

    /// <summary>The spelling that most readers take, and of those the one with the preferred quotes.</summary>
    /// <param name="text">The value.</param>
    /// <param name="live">The references in it that a shell is to expand, in order.</param>
    /// <param name="preferred">The quotes that the value had.</param>
    public static EnvSpelling Choose(string text, IReadOnlyList<ShellMark> live, Quoting preferred)
    {
        string masked = Mask(text, live);
        if (preferred == Quoting.None && CanBeBare(text, masked))
        {
            return new EnvSpelling(text, EnvReaders.None);
        }

        // A CR between quotes would be taken for a line end, so it needs the escape that only double quotes have.
        EnvSpelling inDouble = InDoubleQuotes(text, masked);
        if (live.Count > 0 || text.AsSpan().ContainsAny('\'', '\r'))
        {
            return inDouble;
        }

        EnvSpelling inSingle = new($"'{text}'", Misreading.InSingleQuotes(text));
        if (inSingle.MisreaderCount() != inDouble.MisreaderCount())
        {
            return inSingle.MisreaderCount() < inDouble.MisreaderCount() ? inSingle : inDouble;
        }

        bool keepsDouble = preferred == Quoting.Double && inDouble.Misreaders == EnvReaders.None;
        return keepsDouble ? inDouble : inSingle;
    }

    // Whether a reader expands a reference is its own affair, so each is judged as if it were a word.
    private static string Mask(string text, IReadOnlyList<ShellMark> live)
    {
        if (live.Count == 0)
        {
            return text;
        }

        char[] masked = text.ToCharArray();
        int maskedEnd = 0;
        foreach (ShellMark reference in live)
        {
            if (reference.Start >= maskedEnd)
            {
                Array.Fill(masked, ShellMarks.Masked, reference.Start, reference.End - reference.Start);
                maskedEnd = reference.End;
            }
        }

        return new string(masked);
    }

    private static bool CanBeBare(string text, string masked)
    {
        for (int i = 0; i < text.Length; i++)
        {
            bool isHarmless = char.IsLetterOrDigit(text[i]) || HarmlessPunctuation.Contains(text[i]);
            bool isOfReference = masked[i] == ShellMarks.Masked && ReferencePunctuation.Contains(text[i]);
            if (!isHarmless && !isOfReference)
            {
                return false;
            }
        }

        return true;
    }

    // Node takes no backslash away, so nothing is escaped without need.
    private static EnvSpelling InDoubleQuotes(string text, string masked)
    {
        bool escapesBackslashes = HasEscapingBackslash(text);
        StringBuilder written = new();
        StringBuilder judged = new();
        for (int i = 0; i < text.Length; i++)
        {
            string? escape = masked[i] switch
            {
                '"' => "\\\"",
                '`' => @"\`",
                '\r' => @"\r",
                '$' when ShellMarks.StartsExpansion(text, i) => @"\$",
                '\\' when escapesBackslashes => @"\\",
                _ => null,
            };
            if (escape is null)
            {
                written.Append(text[i]);
                judged.Append(masked[i]);
            }
            else
            {
                written.Append(escape);
                judged.Append(escape);
            }
        }

        return new EnvSpelling($"\"{written}\"", Misreading.InDoubleQuotes(masked, judged.ToString()));
    }

    private static bool HasEscapingBackslash(string text)
    {
        for (int i = 0; i < text.Length; i++)
        {
            if (text[i] == '\\' && (i + 1 == text.Length || ShellEscapes.Contains(text[i + 1])))
            {
                return true;
            }
        }

        return Misreading.HasPythonEscape(text);
    }

    private int MisreaderCount() => BitOperations.PopCount((uint)Misreaders);
}
