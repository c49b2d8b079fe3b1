namespace DataSelect.Formats;

/// <summary>Fits the text of containers that come from JSON to their new places in one file.</summary>
/// <param name="target">The edit of that file.</param>
/// <param name="oneLineEach">Whether the roots are lists of lines, as in JSON Lines.</param>
internal sealed class JsonTransplanter(EditContext target, bool oneLineEach)
{
    private readonly Dictionary<EditContext, JsonSplicer> _splicers = [];
    private bool? _takesComments;

    private bool TakesComments =>
        _takesComments ??= target.Writing.Options.KeepComments || JsonComments.HasComments(target.Source);

    /// <summary>The one splicer of a text, which remembers what it has found of its spacing.</summary>
    public JsonSplicer SplicerOf(EditContext context)
    {
        if (!_splicers.TryGetValue(context, out JsonSplicer? splicer))
        {
            splicer = new JsonSplicer(context, oneLineEach, this);
            _splicers[context] = splicer;
        }

        return splicer;
    }

    /// <summary>The text that a container brings, or null if it has none that suits the place.</summary>
    /// <param name="value">The container.</param>
    /// <param name="line">The line that it will start on, or null if it must fit on that.</param>
    /// <param name="spacing">The spacing of the text that it goes into.</param>
    public string? Bring(Node value, LineBreak? line, JsonSpacing spacing)
    {
        if (value.Span.Source is null || target.Writing.Options.EscapeHtml || (line is null && spacing.IsMinified))
        {
            return null;
        }

        return target.Transplant(value, donor => Fit(donor, line, spacing));
    }

    // A closing bracket that starts its line shows the margin, even if the opening one stands deep in another line.
    private static string MarginOf(SourceSpan container, SourceText source)
    {
        int close = container.End - 1;
        return source.IndentAt(source.StartsLine(close) ? close : container.Start);
    }

    private string? Fit(Donor donor, LineBreak? line, JsonSpacing spacing)
    {
        SourceText source = donor.Context.Source;
        SourceSpan span = donor.Written.Span;
        JsonSplicer splicer = SplicerOf(donor.Context);
        if (!HasBrackets(donor) || splicer.Spacing.IsMinified)
        {
            return null;
        }

        bool isMultiLine = source.SpansLines(span.Start, span.End);
        if (isMultiLine && line is null)
        {
            return null;
        }

        // An empty container has no layout for the entries that it gets.
        if (donor.Change is not null && (donor.Change.Entries is null || donor.Written.Children.IsEmpty))
        {
            return null;
        }

        string text = donor.Context.Capture(span.Start, span.End, () =>
        {
            if (donor.Change is { } change)
            {
                splicer.EditEntries(change, mayBreakLines: false);
            }
        });

        if (span.Source != target.Root.Span.Source)
        {
            text = WithoutForeignSyntax(text);
        }

        if (!isMultiLine)
        {
            return text;
        }

        string oldIndent = MarginOf(span, source);
        return Reindenting.Apply(text, oldIndent, line!.Value, splicer.Spacing.IndentStep, spacing.IndentStep);
    }

    private bool HasBrackets(Donor donor)
    {
        bool isListOfLines = oneLineEach && donor.Written == donor.Context.Root;
        return !isListOfLines && !donor.Written.IsDocuments && !donor.Written.IsEmptyInput;
    }

    // A reader that takes comments need not take trailing commas.
    private string WithoutForeignSyntax(string text)
    {
        if (text.Contains('/', StringComparison.Ordinal) && !TakesComments)
        {
            text = JsonRefitting.WithoutComments(text);
        }

        return JsonRefitting.WithoutTrailingCommas(text);
    }
}
