using System.Globalization;
using System.Text;

namespace DataSelect.Selectors;

/// <summary>Parses the steps of a selector. <see cref="ConditionParser"/> reads what stands between round brackets.</summary>
internal sealed class SelectorParser(QueryText text)
{
    private readonly QueryScanner _scan = new(text);

    public Step[] Parse()
    {
        Step[] steps = ParseSteps(inCondition: false);
        return _scan.AtEnd ? steps : throw _scan.Unexpected("\".\", \"[\" or the end of the selector");
    }

    /// <summary>Reads steps up to the end of the text or, in a condition, up to an operator or the closing bracket.</summary>
    public Step[] ParseSteps(bool inCondition)
    {
        List<Step> steps = [];
        while (true)
        {
            int start = _scan.Position;
            bool descends = _scan.Take("..");
            bool dotted = descends || _scan.Take(".");
            if (AtStop(inCondition) || (inCondition && _scan.Current == ' ' && (!dotted || steps.Count == 0)))
            {
                return !dotted || (!descends && steps.Count == 0) ? [.. steps] : throw _scan.Unexpected("a key after the dot");
            }

            if (!dotted && steps.Count > 0 && _scan.Current is not ('[' or '('))
            {
                return [.. steps];
            }

            text.CheckDepth(steps.Count + 1, start);
            int stepStart = descends ? start : _scan.Position;
            Step step = ParseStep(inCondition);
            steps.AddRange((descends ? Descend(step) : [step]).Select(each => each with { Range = stepStart.._scan.Position }));
        }
    }

    private static Step[] Descend(Step step) => step switch
    {
        KeyStep key => [new SearchStep((_, entry) => entry.Name == key.Name, IncludesSelf: false)],
        WildcardStep => [new SearchStep((_, _) => true, IncludesSelf: false)],
        FilterStep filter => [new SearchStep(filter.Condition.Holds, IncludesSelf: false)],
        SearchStep => [step],
        _ => [new SearchStep((_, _) => true, IncludesSelf: true), step],
    };

    private bool AtStop(bool inCondition) => _scan.AtEnd || _scan.Current == ')' || (inCondition && ConditionParser.SeesOperator(_scan));

    private Step ParseStep(bool inCondition) => _scan.Current switch
    {
        '[' => ParseBrackets(),
        '(' => new ConditionParser(_scan, this).ParseStep(),
        '"' => new KeyStep(_scan.ReadQuoted()),
        _ => ParseBare(inCondition),
    };

    private Step ParseBare(bool inCondition)
    {
        int start = _scan.Position;
        StringBuilder name = new();
        int escapedUpTo = 0;
        while (!AtStop(inCondition) && _scan.Current is not ('.' or '[' or ']' or '(' or '"'))
        {
            if (_scan.Take("\\"))
            {
                escapedUpTo = _scan.AtEnd ? throw _scan.Unexpected("a character after the backslash") : name.Length + 1;
            }

            name.Append(text[_scan.Position++]);
        }

        while (inCondition && AtStop(inCondition) && name.Length > escapedUpTo && char.IsWhiteSpace(name[^1]))
        {
            name.Length--;
        }

        return name.ToString() switch
        {
            "" => throw _scan.Unexpected("a key"),
            "*" when escapedUpTo == 0 => new WildcardStep(Bracketed: false),
            "-" when escapedUpTo == 0 => new KeysStep(),
            string key => new KeyStep(key, escapedUpTo == 0 && text[start] != '+' && TryIndex(key, out long index) ? new IndexStep(index) : null),
        };
    }

    private Step ParseBrackets()
    {
        _scan.Expect("[");
        _scan.SkipBlanks();
        Step step = _scan.Take("*") ? new WildcardStep(Bracketed: true)
            : _scan.Take("#") ? FactStep.Length
            : _scan.Take("@") ? FactStep.Type
            : _scan.Take("+") || _scan.Sees("]") ? new IndexStep(IndexStep.Append)
            : ParseUnion();
        _scan.SkipBlanks();
        _scan.Expect("]");
        return step;
    }

    private Step ParseUnion()
    {
        List<Step> members = [];
        do
        {
            _scan.SkipBlanks();
            members.Add(_scan.Current is '"' or '\'' ? new KeyStep(_scan.ReadQuoted()) : ParseIndexOrSlice());
            _scan.SkipBlanks();
        }
        while (_scan.Take(","));
        return members.Count == 1 ? members[0] : new UnionStep([.. members]);
    }

    private Step ParseIndexOrSlice()
    {
        long? first = ParseIndex();
        return _scan.Take(":") ? new SliceStep(first, ParseIndex())
            : new IndexStep(first ?? throw _scan.Unexpected("an index, a slice, a quoted key, *, # or @"));
    }

    private long? ParseIndex()
    {
        _scan.SkipBlanks();
        int start = _scan.Position;
        string digits = _scan.TakeWhile(c => c == '-' || char.IsAsciiDigit(c));
        _scan.SkipBlanks();
        return digits.Length == 0 ? null
            : TryIndex(digits, out long index) ? index
            : throw text.Error(start..(start + digits.Length), $"{digits} is not an index");
    }

    private static bool TryIndex(string digits, out long index) =>
        long.TryParse(digits, NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out index) && index != IndexStep.Append;
}
