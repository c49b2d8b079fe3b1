using System.Text;

namespace DataSelect.Selectors;

/// <summary>
/// Parses a chain of steps: a whole selector, or the left side of a test in a condition. <see cref="BracketParser"/>
/// reads what stands in square brackets, and <see cref="ConditionParser"/> what stands in round ones.
/// </summary>
internal sealed class SelectorParser(QueryScanner scanner, bool inCondition)
{
    private enum Separator
    {
        None,
        Dot,
        TwoDots,
    }

    public static Step[] Parse(QueryText text)
    {
        QueryScanner scanner = new(text);
        Step[] steps = new SelectorParser(scanner, inCondition: false).ParseSteps();
        if (!scanner.AtEnd)
        {
            throw scanner.Unexpected("\".\", \"[\" or the end of the selector");
        }

        return steps;
    }

    /// <summary>
    /// Reads steps up to the end of the text or, in a condition, up to an operator or the closing bracket.
    /// </summary>
    public Step[] ParseSteps()
    {
        List<Step> steps = [];
        while (true)
        {
            int separatorStart = scanner.Position;
            Separator separator = ReadSeparator();
            if (!StepFollows(separator, isFirst: steps.Count == 0))
            {
                return [.. steps];
            }

            scanner.Text.CheckDepth(steps.Count + 1, separatorStart);
            int stepStart = scanner.Position;
            Step step = ParseStep();
            if (separator == Separator.TwoDots)
            {
                foreach (Step part in AtAnyDepth(step))
                {
                    steps.Add(part with { Range = separatorStart..scanner.Position });
                }
            }
            else
            {
                steps.Add(step with { Range = stepStart..scanner.Position });
            }
        }
    }

    // What a step means after "..".
    private static Step[] AtAnyDepth(Step step) => step switch
    {
        KeyStep key => [SearchStep.For(key)],
        WildcardStep => [SearchStep.Everything(includesSelf: false)],
        FilterStep filter => [new SearchStep(filter.Condition.Holds, IncludesSelf: false)],
        SearchStep => [step],
        _ => [SearchStep.Everything(includesSelf: true), step],
    };

    // Without an escape in it, a word may be more than a key.
    private Step StepForPlainWord(string word)
    {
        if (word == "*")
        {
            return new WildcardStep(Bracketed: false);
        }

        if (word == "-")
        {
            return new KeysStep();
        }

        if (!word.StartsWith('+') && IndexStep.TryParseIndex(word, out long index))
        {
            return scanner.Key(word, new IndexStep(index));
        }

        return scanner.Key(word);
    }

    private Separator ReadSeparator()
    {
        if (scanner.Take(".."))
        {
            return Separator.TwoDots;
        }

        return scanner.Take(".") ? Separator.Dot : Separator.None;
    }

    // Throws where the separator demands a step and none follows.
    private bool StepFollows(Separator separator, bool isFirst)
    {
        // In a condition, a space ends the chain, except after a dot between steps: there it starts a key.
        bool spaceEndsChain = inCondition && (separator == Separator.None || isFirst);
        if (AtStop() || (spaceEndsChain && scanner.Current == ' '))
        {
            bool isLoneDot = separator == Separator.Dot && isFirst;
            if (separator != Separator.None && !isLoneDot)
            {
                throw scanner.Unexpected("a key after the dot");
            }

            return false;
        }

        // Only the first step and those in brackets can do without a dot.
        return separator != Separator.None || isFirst || scanner.Current is '[' or '(';
    }

    private bool AtStop()
    {
        if (scanner.AtEnd || scanner.Current == ')')
        {
            return true;
        }

        return inCondition && (ConditionParser.SeesJoin(scanner) || ComparisonParser.SeesOperator(scanner));
    }

    private Step ParseStep() => scanner.Current switch
    {
        '[' => new BracketParser(scanner).Parse(),
        '(' => new ConditionParser(scanner).ParseStep(),
        '"' => scanner.Key(scanner.ReadQuoted()),
        _ => ParseWord(),
    };

    private Step ParseWord()
    {
        const int NoEscape = -1;

        StringBuilder word = new();
        int lastEscaped = NoEscape;
        while (!AtStop() && scanner.Current is not ('.' or '[' or ']' or '(' or '"'))
        {
            if (scanner.Take("\\"))
            {
                if (scanner.AtEnd)
                {
                    throw scanner.Unexpected("a character after the backslash");
                }

                lastEscaped = word.Length;
            }

            word.Append(scanner.Current);
            scanner.Position++;
        }

        // The blanks before an operator are no part of the key, unless they are escaped.
        if (inCondition && AtStop())
        {
            while (word.Length - 1 > lastEscaped && char.IsWhiteSpace(word[^1]))
            {
                word.Length--;
            }
        }

        if (word.Length == 0)
        {
            throw scanner.Unexpected("a key");
        }

        if (lastEscaped != NoEscape)
        {
            return scanner.Key(word.ToString());
        }

        return StepForPlainWord(word.ToString());
    }
}
