using System.Globalization;
using DataSelect.Selectors;

namespace DataSelect.JsonPath;

/// <summary>Parses a segment in square brackets, such as <c>['a', 1:3]</c> or <c>[?@.price]</c>.</summary>
internal sealed class SelectionParser(QueryScanner scanner, JsonPathParser paths, bool descends)
{
    // 2^53 - 1, up to which a double holds every integer.
    private const long LargestInteger = 9_007_199_254_740_991;

    public Step Parse()
    {
        scanner.Expect("[");
        List<Step> members = [];
        do
        {
            scanner.SkipBlanks();
            members.Add(ParseMember());
            scanner.SkipBlanks();
        }
        while (scanner.Take(","));

        scanner.Expect("]");
        return UnionStep.Of(members);
    }

    private static bool TryParseInteger(string text, out long value)
    {
        bool hasLeadingZero = text is ['0', _, ..] or ['-', '0', ..];
        bool isNumber = long.TryParse(text, CultureInfo.InvariantCulture, out value);
        return isNumber && !hasLeadingZero && value is >= -LargestInteger and <= LargestInteger;
    }

    private Step ParseMember()
    {
        if (scanner.Current is '\'' or '"')
        {
            return scanner.Key(paths.ReadQuoted());
        }

        if (scanner.Take("*"))
        {
            return EveryChild();
        }

        if (scanner.Take("?"))
        {
            FilterPart<bool> test = new FilterParser(scanner, paths).Parse();
            return new PathFilterStep(test, EveryChild());
        }

        return ParseIndexOrSlice();
    }

    // A descent reaches every element as the child of another, so it must not address an element's own repetitions too.
    private WildcardStep EveryChild() => new(Bracketed: !descends);

    private Step ParseIndexOrSlice()
    {
        long? first = ParseOptionalInteger();
        if (scanner.Take(":"))
        {
            return ParseSliceFrom(first);
        }

        if (first is not long index)
        {
            throw scanner.Unexpected("a quoted name, an index, a slice, \"*\" or \"?\"");
        }

        return new IndexStep(index);
    }

    private SliceStep ParseSliceFrom(long? start)
    {
        long? end = ParseOptionalInteger();
        if (scanner.Take(":") && ParseOptionalInteger() is long stride)
        {
            return new SliceStep(start, end, stride);
        }

        return new SliceStep(start, end);
    }

    private long? ParseOptionalInteger()
    {
        scanner.SkipBlanks();
        int start = scanner.Position;
        string sign = scanner.TakeOneOf("-") ?? "";
        string text = sign + scanner.TakeWhile(char.IsAsciiDigit);
        if (text.Length == 0)
        {
            return null;
        }

        if (!TryParseInteger(text, out long value))
        {
            const string Rule = "an index is an integer below 2^53 without leading zeros";
            throw scanner.Text.Error(start..scanner.Position, Rule);
        }

        scanner.SkipBlanks();
        return value;
    }
}
