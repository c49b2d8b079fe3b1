using System.Globalization;
using System.Text;
using DataSelect.Selectors;

namespace DataSelect.JsonPath;

/// <summary>Parses the segments of RFC 9535 into the steps that native selectors use too.</summary>
internal sealed class JsonPathParser(QueryScanner scanner)
{
    private const long LargestInteger = (1L << 53) - 1;

    /// <summary>Whether the text is meant as JSONPath. Keys such as <c>$ref</c> are not.</summary>
    public static bool IsJsonPath(string text) => text is ['$', ..] && text.AsSpan(1).TrimStart(" \t\r\n") is [] or ['.' or '[', ..];

    public static Step[] Parse(QueryText text)
    {
        QueryScanner scanner = new(text) { Position = 1 };
        Step[] steps = new JsonPathParser(scanner).Segments();
        return scanner.AtEnd ? steps : throw scanner.Unexpected("\".\" or \"[\"");
    }

    /// <summary>The segments that follow a <c>$</c> or <c>@</c>.</summary>
    public Step[] Segments()
    {
        List<Step> steps = [];
        while (true)
        {
            int before = scanner.Position;
            scanner.SkipBlanks();
            if (scanner.Current is not ('.' or '['))
            {
                scanner.Position = before;
                return [.. steps];
            }

            int start = scanner.Position;
            Step step = scanner.Take("..") ? new DescendantStep(scanner.Current == '[' ? Bracketed(descends: true) : Shorthand())
                : scanner.Take(".") ? Shorthand()
                : Bracketed(descends: false);
            steps.Add(step with { Range = start..scanner.Position });
        }
    }

    public string Quoted()
    {
        (int start, char quote) = (scanner.Position, scanner.Current);
        StringBuilder value = new();
        for (scanner.Position++; !scanner.Take(quote.ToString());)
        {
            value.Append(scanner.AtEnd ? throw scanner.Text.Error(start, "this quote is never closed")
                : scanner.Current < ' ' ? throw scanner.Text.Error(scanner.Position, "a control character must be escaped")
                : scanner.Current == '\\' ? scanner.ReadEscape(quote)
                : scanner.Text[scanner.Position++].ToString());
        }

        return value.ToString();
    }

    private Step Shorthand()
    {
        if (scanner.Take("*"))
        {
            return new WildcardStep(Bracketed: false);
        }

        string name = char.IsAsciiDigit(scanner.Current) ? "" : scanner.TakeWhile(c => char.IsAsciiLetterOrDigit(c) || c is '_' or >= '\u0080');
        return scanner.Current == '-' ? throw scanner.Text.Error(scanner.Position, "in JSONPath a key with \"-\" goes in brackets, as in $['a-b']")
            : name.Length > 0 ? new KeyStep(name)
            : throw scanner.Unexpected("a name or \"*\"");
    }

    private Step Bracketed(bool descends)
    {
        scanner.Expect("[");
        List<Step> members = [];
        do
        {
            scanner.SkipBlanks();
            members.Add(Member(descends));
            scanner.SkipBlanks();
        }
        while (scanner.Take(","));
        scanner.Expect("]");
        return members is [Step only] ? only : new UnionStep([.. members]);
    }

    // A descent reaches every element as the child of another, so it must not address an element's own repetitions too.
    private Step Member(bool descends) =>
        scanner.Current is '\'' or '"' ? new KeyStep(Quoted())
        : scanner.Take("*") ? new WildcardStep(Bracketed: !descends)
        : scanner.Take("?") ? new PathFilterStep(new FilterParser(scanner, this).Test(), new WildcardStep(Bracketed: !descends))
        : IndexOrSlice();

    private Step IndexOrSlice()
    {
        long? start = Integer();
        if (!scanner.Take(":"))
        {
            return new IndexStep(start ?? throw scanner.Unexpected("a quoted name, an index, a slice, \"*\" or \"?\""));
        }

        long? end = Integer();
        return new SliceStep(start, end, (scanner.Take(":") ? Integer() : null) ?? 1);
    }

    private long? Integer()
    {
        scanner.SkipBlanks();
        int start = scanner.Position;
        string text = (scanner.Take("-") ? "-" : "") + scanner.TakeWhile(char.IsAsciiDigit);
        Range range = start..scanner.Position;
        scanner.SkipBlanks();
        return text.Length == 0 ? null
            : text is not (['0', _, ..] or ['-', '0', ..]) && long.TryParse(text, CultureInfo.InvariantCulture, out long value) && value is >= -LargestInteger and <= LargestInteger ? value
            : throw scanner.Text.Error(range, "an index is an integer below 2^53 without leading zeros");
    }
}
