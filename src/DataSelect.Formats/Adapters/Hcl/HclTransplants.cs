namespace DataSelect.Formats;

/// <summary>Takes the text that values and bodies have in an HCL file, and indents it for their new places.</summary>
/// <param name="context">The edit of the text that they come to.</param>
/// <param name="writers">Spell what changes inside them on the way.</param>
internal sealed class HclTransplants(EditContext context, HclWriters writers)
{
    // Text is read again after one of these, to tell its strings from its layout.
    private const string AnyKey = "a = ";
    private const string AnyType = "a ";

    // Lining signs up asks for a value before it is written.
    private readonly Dictionary<(Node Value, string Indent), string?> _values = [];

    /// <summary>The text of a value that followed an equals sign, or stood in a list; else null.</summary>
    public string? Value(Node value, HclPlace place)
    {
        if (!value.IsFromHcl || value.IsHclBlocks || value.IsHclBody)
        {
            return null;
        }

        if (!place.EndsLine && HclHeredocWriter.IsHeredoc(value))
        {
            return null;
        }

        if (!_values.TryGetValue((value, place.Indent), out string? text))
        {
            text = context.Transplant(value, donor => TakeValue(donor, place));
            _values[(value, place.Indent)] = text;
        }

        return text;
    }

    /// <summary>The braces of a block and the text between them, if the body was a block's or a file's.</summary>
    public string? Body(MapNode body, string indent, HclBodyKind kind)
    {
        if (!body.IsHclBody || (body.Hcl == HclForm.Root && body.Count == 0))
        {
            return null;
        }

        return context.Transplant(body, donor => TakeBody(donor, indent, kind));
    }

    private string? TakeValue(Donor donor, HclPlace place)
    {
        if (donor.Change is { Entries: null })
        {
            return null;
        }

        SourceSpan span = donor.Written.Span;
        string text = donor.Context.Capture(span.Start, span.End, () => EditValue(donor));
        return Fit(AnyKey, text, donor, place.Indent);
    }

    private void EditValue(Donor donor)
    {
        if (donor.Change is { } change)
        {
            new HclValueSplicer(donor.Context, writers.For(donor.Context).Values).EditEntries(change);
        }
    }

    private string? TakeBody(Donor donor, string indent, HclBodyKind kind)
    {
        SourceSpan span = donor.Written.Span;
        if (donor.Written.Hcl == HclForm.Body)
        {
            string braces = donor.Context.Capture(span.Start, span.End, () => EditBody(donor, kind));
            return Fit(AnyType, braces, donor, indent);
        }

        HclWriter writer = writers.For(context);
        string file = donor.Context.Capture(0, donor.Context.Source.Length, () => EditBody(donor, kind));
        HclReindenting deeper = Reindenting(donor, oldIndent: "", indent + writer.Step);
        if (deeper.Fit(file.Trim('\r', '\n'), writer.NewLine) is not { } statements)
        {
            return null;
        }

        return $"{{{writer.NewLine}{statements}{writer.NewLine}{indent}}}";
    }

    private void EditBody(Donor donor, HclBodyKind kind)
    {
        if (donor.Change is { } change)
        {
            new HclBodySplicer(donor.Context, writers.For(donor.Context)).Edit(change, kind);
        }
    }

    private string? Fit(string opening, string text, Donor donor, string indent)
    {
        if (!MultilineText.HasLineBreak(text))
        {
            return text;
        }

        string oldIndent = donor.Context.Source.IndentAt(donor.Written.Span.Start);
        HclReindenting reindenting = Reindenting(donor, oldIndent, indent);
        string? statement = reindenting.Fit(oldIndent + opening + text, context.Source.NewLine);
        return statement?[(indent.Length + opening.Length)..];
    }

    private HclReindenting Reindenting(Donor donor, string oldIndent, string indent) =>
        new(oldIndent, indent, writers.StepOf(donor.Context), writers.StepOf(context));
}
