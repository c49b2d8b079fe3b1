namespace DataSelect.Templates;

/// <summary>Reads the words and delimiters of an action, the part of a template between double braces.</summary>
internal static class ActionScanning
{
    public static bool IsNameCharacter(char character) => char.IsLetterOrDigit(character) || character == '_';

    /// <summary>Takes the first of the words that stands whole after any blanks. Null if none does.</summary>
    public static string? TakeKeyword(this QueryScanner scanner, params ReadOnlySpan<string> keywords)
    {
        scanner.SkipBlanks();
        foreach (string keyword in keywords)
        {
            bool wordGoesOn = IsNameCharacter(scanner.Peek(keyword.Length));
            if (!wordGoesOn && scanner.Take(keyword))
            {
                return keyword;
            }
        }

        return null;
    }

    /// <summary>Reads a name that starts with a letter. Empty if there is none.</summary>
    public static string ReadName(this QueryScanner scanner)
    {
        if (!char.IsLetter(scanner.Current))
        {
            return "";
        }

        return scanner.TakeWhile(IsNameCharacter);
    }

    /// <summary>Reads the <c>$</c> at the cursor and the name after it, which may be empty.</summary>
    public static string ReadVariable(this QueryScanner scanner)
    {
        scanner.Expect("$");
        return "$" + scanner.TakeWhile(IsNameCharacter);
    }

    public static bool AtCommandEnd(this QueryScanner scanner) =>
        scanner.AtEnd || scanner.Current is '|' or ')' || scanner.Sees("}}") || scanner.Sees("-}}");

    /// <summary>Reads <c>}}</c>, or <c>-}}</c> and the white space after it.</summary>
    public static void CloseAction(this QueryScanner scanner)
    {
        scanner.SkipBlanks();
        bool trims = scanner.Take("-");
        scanner.Expect("}}");
        if (trims)
        {
            scanner.TakeWhile(char.IsWhiteSpace);
        }
    }
}
