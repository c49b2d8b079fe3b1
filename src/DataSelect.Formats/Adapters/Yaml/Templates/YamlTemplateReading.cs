namespace DataSelect.Formats;

/// <summary>Reads a text as plain YAML if it is that, and else as a Go or Jinja template.</summary>
/// <remarks>
/// The branches of a block are read one after the other. Where they do not fit together, as with a list in one and a
/// map in the next, only the last is read.
/// </remarks>
internal sealed class YamlTemplateReading(ReadContext context, bool onlyMeasures)
{
    // Each attempt reads the whole text again.
    private const int MostAttempts = 32;

    // The parser may notice a misfit only after some further blocks.
    private const int BranchesToSuspect = 3;

    private readonly SourceText _source = context.Source;
    private List<YamlAction> _actions = [];
    private List<int> _skipped = [];
    private int _attempts;

    public static Node Read(ReadContext context, bool allowsTemplates, bool onlyMeasures = false)
    {
        if (!YamlActionScanner.MayOccur(context.Source.Utf8))
        {
            return YamlReader.Read(context, new YamlReading { OnlyMeasures = onlyMeasures });
        }

        if (!allowsTemplates || context.Strict)
        {
            return ReadOnlyPlain(context, onlyMeasures);
        }

        try
        {
            YamlReading watchful = new() { OnlyMeasures = onlyMeasures, Signs = new YamlTemplateSigns(context) };
            return YamlReader.Read(context, watchful);
        }
        catch (DataFormatException plainError)
        {
            return new YamlTemplateReading(context, onlyMeasures).ReadTemplate(plainError);
        }
    }

    private static Node ReadOnlyPlain(ReadContext context, bool onlyMeasures)
    {
        try
        {
            return YamlReader.Read(context, new YamlReading { OnlyMeasures = onlyMeasures });
        }
        catch (DataFormatException error) when (YamlTemplateSigns.LooksLikeTemplate(context.Source))
        {
            throw new DataFormatException($"{error.Reason} (it looks like a template, and not plain YAML)", error);
        }
    }

    private Node ReadTemplate(DataFormatException plainError)
    {
        _actions = new YamlActionScanner(_source).FindAll();
        DataFormatException error = plainError;
        Node? root = null;
        if (_actions.Count > 0)
        {
            root = TryRead(_actions, _skipped, ref error);
        }

        bool mayGetFurther = true;
        while (root is null && mayGetFurther)
        {
            int line = error.Location.Line;
            root = TrySkippingBranch(ref error);
            mayGetFurther = error.Location.Line > line;
        }

        if (root is not null)
        {
            return root;
        }

        if (error.Location == plainError.Location && !YamlTemplateSigns.LooksLikeTemplate(_source))
        {
            throw plainError;
        }

        throw new DataFormatException($"cannot read this template as YAML: {error.Reason}", error);
    }

    // A branch stays skipped if that gets the reading past the error, which is then replaced by the next one.
    private Node? TrySkippingBranch(ref DataFormatException error)
    {
        foreach (int branch in SuspectsAbove(error.Location.Line))
        {
            if (_attempts >= MostAttempts || WithoutBranchesBefore(branch, out int start) is not { } actions)
            {
                continue;
            }

            DataFormatException next = error;
            List<int> skipped = [.. _skipped, start];
            Node? root = TryRead(actions, skipped, ref next);
            if (root is not null || next.Location.Line > error.Location.Line)
            {
                (_actions, _skipped, error) = (actions, skipped, next);
                return root;
            }
        }

        return null;
    }

    // The indexes of the nearest "else" actions.
    private List<int> SuspectsAbove(int line)
    {
        List<int> suspects = [];
        for (int i = _actions.Count - 1; i >= 0 && suspects.Count < BranchesToSuspect; i--)
        {
            if (_actions[i].Role == YamlActionRole.Else && _source.Locate(_actions[i].Start).Line <= line)
            {
                suspects.Add(i);
            }
        }

        return suspects;
    }

    // The actions, with a single one in place of all that stands between an "else" and its "if".
    private List<YamlAction>? WithoutBranchesBefore(int branch, out int start)
    {
        start = 0;
        if (FindOpener(branch) is not int opener)
        {
            return null;
        }

        start = _source.SkipWhitespace(_actions[opener].End);
        int end = _source.SkipWhitespaceBack(_actions[branch].Start);
        if (end <= start)
        {
            return null;
        }

        YamlAction skipped = new(start, end, YamlActionRole.Output);
        return [.. _actions[..(opener + 1)], skipped, .. _actions[branch..]];
    }

    private int? FindOpener(int branch)
    {
        int depth = 0;
        for (int i = branch - 1; i >= 0; i--)
        {
            if (_actions[i].Role == YamlActionRole.Close)
            {
                depth++;
            }
            else if (_actions[i].Opens && depth == 0)
            {
                return i;
            }
            else if (_actions[i].Opens)
            {
                depth--;
            }
        }

        return null;
    }

    private Node? TryRead(List<YamlAction> actions, List<int> skipped, ref DataFormatException failure)
    {
        _attempts++;
        context.Restart();
        foreach (int start in skipped.Distinct())
        {
            context.Warn(start, "this branch of the template is not read, because the next has another shape");
        }

        try
        {
            YamlTemplate template = YamlMasker.Mask(_source, actions);
            Node root = YamlReader.Read(context, new YamlReading { OnlyMeasures = onlyMeasures, Template = template });
            new YamlTemplateReach(template).NoteLossesIfRewritten(root, context);
            return root;
        }
        catch (DataFormatException error)
        {
            failure = error;
            return null;
        }
    }
}
