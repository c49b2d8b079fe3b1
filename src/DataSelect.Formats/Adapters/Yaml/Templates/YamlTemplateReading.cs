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

    private readonly SourceText _source = context.Source;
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
        Attempt attempt = new(new YamlActionScanner(_source).FindAll(), Skipped: []) { Error = plainError };
        if (attempt.Actions.Count > 0)
        {
            // Control characters mask the actions, and inside an action no escape could stand for one.
            YamlInput.RefuseControlCharacters(context, strictly: true);
            attempt = Try(attempt);
        }

        while (attempt.Root is null && GetFurther(attempt) is { } further)
        {
            attempt = further;
        }

        if (attempt.Root is not null)
        {
            return attempt.Root;
        }

        DataFormatException error = attempt.Error!;
        if (error.Location == plainError.Location && !YamlTemplateSigns.LooksLikeTemplate(_source))
        {
            throw plainError;
        }

        throw new DataFormatException($"cannot read this template as YAML: {error.Reason}", error);
    }

    // An attempt that skips one more part, and so gets past the error.
    private Attempt? GetFurther(Attempt failed)
    {
        int line = failed.Error!.Location.Line;
        YamlMisfits misfits = new(_source, failed.Actions);
        foreach (YamlAction part in misfits.Above(line).TakeWhile(_ => _attempts < MostAttempts))
        {
            Attempt next = Try(new Attempt(misfits.Without(part), [.. failed.Skipped, part.Start]));
            if (next.Root is not null || next.Error!.Location.Line > line)
            {
                return next;
            }
        }

        return null;
    }

    private Attempt Try(Attempt attempt)
    {
        _attempts++;
        context.Restart();
        foreach (int start in attempt.Skipped.Distinct())
        {
            context.Warn(start, "this part of the template is not read, because it does not fit the YAML around it");
        }

        try
        {
            YamlTemplate template = YamlMasker.Mask(_source, attempt.Actions);
            Node root = YamlReader.Read(context, new YamlReading { OnlyMeasures = onlyMeasures, Template = template });
            new YamlTemplateReach(template).NoteLossesIfRewritten(root, context);
            return attempt with { Root = root };
        }
        catch (DataFormatException error)
        {
            return attempt with { Error = error };
        }
    }

    /// <summary>One way to read the template, and what came of it.</summary>
    /// <param name="Actions">What is masked.</param>
    /// <param name="Skipped">Where the parts start that are masked whole.</param>
    private sealed record Attempt(List<YamlAction> Actions, List<int> Skipped)
    {
        public Node? Root { get; init; }

        public DataFormatException? Error { get; init; }
    }
}
