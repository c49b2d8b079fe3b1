using System.Text;
using DataSelect.Selectors;

namespace DataSelect.JsonPath;

/// <summary>Parses the segments of RFC 9535 into the steps that native selectors use too.</summary>
internal sealed class JsonPathParser(QueryScanner scanner)
{
    /// <summary>Whether the text is meant as JSONPath. Keys such as <c>$ref</c> are not.</summary>
    public static bool IsJsonPath(string text)
    {
        if (text is not ['$', ..])
        {
            return false;
        }

        ReadOnlySpan<char> rest = text.AsSpan(1).TrimStart(" \t\r\n");
        return rest.IsEmpty || rest[0] is '.' or '[';
    }

    /// <summary>Parses a text that <see cref="IsJsonPath"/> has accepted.</summary>
    public static Step[] Parse(QueryText text)
    {
        QueryScanner scanner = new(text) { Position = "$".Length };
        Step[] steps = new JsonPathParser(scanner).ParseSegments();
        if (!scanner.AtEnd)
        {
            throw scanner.Unexpected("\".\" or \"[\"");
        }

        return steps;
    }

    /// <summary>Reads what follows a <c>$</c> or <c>@</c>.</summary>
    public Step[] ParseSegments()
    {
        List<Step> steps = [];
        while (SkipToSegment())
        {
            int start = scanner.Position;
            Step step = ParseSegment();
            steps.Add(step with { Range = start..scanner.Position });
        }

        return [.. steps];
    }

    /// <summary>Reads a string literal. Unlike that of a native selector, it may hold no control character.</summary>
    public string ReadQuoted()
    {
        int start = scanner.Position;
        char quote = scanner.TakeCharacter();
        StringBuilder value = new();
        while (scanner.Current != quote)
        {
            if (scanner.AtEnd)
            {
                throw scanner.Text.Error(start, "this quote is never closed");
            }

            if (scanner.Current < ' ')
            {
                throw scanner.Text.Error(scanner.Position, "a control character must be escaped");
            }

            if (scanner.Current == '\\')
            {
                value.Append(scanner.ReadEscape(quote));
            }
            else
            {
                value.Append(scanner.TakeCharacter());
            }
        }

        scanner.Position++;
        return value.ToString();
    }

    private static bool IsNameCharacter(char character) =>
        char.IsAsciiLetterOrDigit(character) || character == '_' || !char.IsAscii(character);

    // Blanks may stand before a segment, but not at the end of a query, so those that lead to none stay unread.
    private bool SkipToSegment()
    {
        int beforeBlanks = scanner.Position;
        scanner.SkipBlanks();
        if (scanner.Current is '.' or '[')
        {
            return true;
        }

        scanner.Position = beforeBlanks;
        return false;
    }

    private Step ParseSegment()
    {
        if (scanner.Take(".."))
        {
            Step inner = scanner.Current == '[' ? ParseBrackets(descends: true) : ParseShorthand();
            return new DescendantStep(inner);
        }

        if (scanner.Take("."))
        {
            return ParseShorthand();
        }

        return ParseBrackets(descends: false);
    }

    private Step ParseBrackets(bool descends) => new SelectionParser(scanner, this, descends).Parse();

    // The name or the star after a dot.
    private Step ParseShorthand()
    {
        if (scanner.Take("*"))
        {
            return new WildcardStep(Bracketed: false);
        }

        string name = ReadName();
        if (scanner.Current == '-')
        {
            const string Advice = "in JSONPath a key with \"-\" goes in brackets, as in $['a-b']";
            throw scanner.Text.Error(scanner.Position, Advice);
        }

        if (name.Length == 0)
        {
            throw scanner.Unexpected("a name or \"*\"");
        }

        return scanner.Key(name);
    }

    private string ReadName()
    {
        if (char.IsAsciiDigit(scanner.Current))
        {
            return "";
        }

        return scanner.TakeWhile(IsNameCharacter);
    }
}
