namespace DataSelect.Selectors;

/// <summary>Completes the last step of a partly typed selector from the keys and indexes of a document.</summary>
internal sealed class SelectorCompleter(Node root, string typed, FormatRegistry? formats)
{
    private const int MostChildren = 1000;

    public IEnumerable<string> Complete()
    {
        int cut = LastStepBefore(typed.Length);
        while (true)
        {
            try
            {
                return [.. Candidates(cut).Where(selector => selector.StartsWith(typed, StringComparison.Ordinal))];
            }
            catch (QuerySyntaxException) when (cut > 0)
            {
                // The cut fell inside quotes or brackets; an earlier one will do.
                cut = LastStepBefore(cut);
            }
        }
    }

    // The step to each child, spelled as a selector of its own: .name or .[0].
    private static IEnumerable<string> StepsFrom(SelectorMatch parent)
    {
        foreach (SelectorMatch repetition in parent.Repetitions())
        {
            foreach (SelectorMatch child in repetition.EachChild().Take(MostChildren))
            {
                yield return LastStepOf(child.Path).ToString();
            }
        }
    }

    private static NodePath LastStepOf(NodePath path)
    {
        if (path.Key is null)
        {
            return NodePath.Root.Append(path.Index);
        }

        return NodePath.Root.Append(path.Key);
    }

    private IEnumerable<string> StepsInto(SelectorMatch text)
    {
        if (formats is null || HostString.In(text) is null)
        {
            return [];
        }

        return formats.Select(format => format.Name).Append(Base64String.StepName).Select(name => $".[@{name}]");
    }

    // Where the last step may start: at the last dot or bracket, or else at the start of the text.
    private int LastStepBefore(int end) => Math.Max(0, typed.AsSpan(0, end).LastIndexOfAny('.', '['));

    // Everything that can follow the text before the cut.
    private IEnumerable<string> Candidates(int cut)
    {
        string parent = typed[..cut];
        Selector parents = Selector.Parse(parent == "." ? "" : parent);
        if (formats is not null)
        {
            parents = parents.WithFormats(formats);
        }

        bool opensString = typed.AsSpan(cut).StartsWith("[@", StringComparison.Ordinal);
        Func<SelectorMatch, IEnumerable<string>> next = opensString ? StepsInto : StepsFrom;
        IEnumerable<string> steps = parents.Select(root).SelectMany(next).Distinct();
        return steps.Select(step => Join(parent, step));
    }

    // A step has a dot in front, which is left out where it is optional and was not typed.
    private string Join(string parent, string step)
    {
        string withoutDot = step[1..];
        if (parent.Length == 0)
        {
            bool keepsDot = typed.Length == 0 || typed.StartsWith('.');
            return keepsDot ? step : withoutDot;
        }

        bool isBracketTypedWithoutDot = typed[parent.Length] == '[' && !parent.EndsWith('.');
        if (isBracketTypedWithoutDot && withoutDot.StartsWith('['))
        {
            return parent + withoutDot;
        }

        return parent.TrimEnd('.') + step;
    }
}
