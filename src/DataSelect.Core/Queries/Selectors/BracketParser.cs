namespace DataSelect.Selectors;

/// <summary>Parses a step in square brackets, such as <c>[0]</c>, <c>[1:3]</c> or <c>["a", "b"]</c>.</summary>
internal sealed class BracketParser(QueryScanner scanner)
{
    public Step Parse()
    {
        scanner.Expect("[");
        scanner.SkipBlanks();
        Step step = ParseContent();
        scanner.SkipBlanks();
        scanner.Expect("]");
        return step;
    }

    private Step ParseContent()
    {
        if (scanner.Take("*"))
        {
            return new WildcardStep(Bracketed: true);
        }

        if (scanner.Take("#"))
        {
            return FactStep.Length;
        }

        if (scanner.Take("@"))
        {
            string name = scanner.TakeWhile(c => char.IsAsciiLetterOrDigit(c) || c is '-' or '_');
            return name.Length == 0 ? FactStep.Type : new EmbeddedStep(name, scanner.Text);
        }

        if (scanner.Take("+") || scanner.Sees("]"))
        {
            return new IndexStep(IndexStep.Append);
        }

        return ParseUnion();
    }

    private Step ParseUnion()
    {
        List<Step> members = [];
        do
        {
            scanner.SkipBlanks();
            members.Add(ParseMember());
            scanner.SkipBlanks();
        }
        while (scanner.Take(","));

        return UnionStep.Of(members);
    }

    private Step ParseMember()
    {
        if (scanner.Current is '"' or '\'')
        {
            return scanner.Key(scanner.ReadQuoted());
        }

        long? first = ParseOptionalIndex();
        if (scanner.Take(":"))
        {
            long? end = ParseOptionalIndex();
            return new SliceStep(first, end);
        }

        if (first is not long index)
        {
            throw scanner.Unexpected("an index, a slice, a quoted key, *, # or @");
        }

        return new IndexStep(index);
    }

    private long? ParseOptionalIndex()
    {
        scanner.SkipBlanks();
        int start = scanner.Position;
        string digits = scanner.TakeWhile(c => c == '-' || char.IsAsciiDigit(c));
        if (digits.Length == 0)
        {
            return null;
        }

        if (!IndexStep.TryParseIndex(digits, out long index))
        {
            throw scanner.Text.Error(start..scanner.Position, $"{digits} is not an index");
        }

        scanner.SkipBlanks();
        return index;
    }
}
