using System.Text;

namespace DataSelect.Formats;

/// <summary>Edits a run of <c>key = value</c> lines.</summary>
/// <remarks>
/// A new line copies what stands before and after its neighbour's key: next to <c>export A=1</c> it is
/// <c>export B=2</c>, and next to <c>a : 1</c> it is <c>b : 2</c>.
/// </remarks>
/// <param name="comments">The comments that may stand between the lines.</param>
/// <param name="usualSeparator">What stands between a key and its value when there is no entry to copy.</param>
internal abstract class AssignmentEditor(CommentStyle comments, string usualSeparator)
{
    /// <summary>The edit whose text the lines go into. Null when writing afresh.</summary>
    public EditContext? Editing { get; init; }

    /// <summary>Has comments for some of the new lines of <see cref="Apply"/>, by their keys.</summary>
    public CommentCarrier? Carried { get; init; }

    /// <summary>Which spellings are the same key, where not only equal ones are.</summary>
    protected virtual IEqualityComparer<string>? KeyComparer => null;

    /// <summary>Whether blanks before a separator mean nothing, so that they may line signs up.</summary>
    protected virtual bool MayAlign => true;

    private AssignmentParts Parts => field ??= new AssignmentParts(KeyOf, usualSeparator);

    /// <summary>Spells one assignment afresh, without a line end.</summary>
    public string Line(string key, Node value, WriteContext context) =>
        Line(key, value, new LineModel(usualSeparator, new LineBreak("\n", Indent: "")), context);

    /// <summary>Writes a flat map afresh.</summary>
    public void Write(MapNode entries, WriteContext context)
    {
        foreach ((string key, Node value) in entries)
        {
            context.Output.Write(Line(key, value, context) + "\n");
        }
    }

    /// <summary>Applies a plan. A new key whose default stands commented out goes directly under that.</summary>
    /// <param name="plan">The change.</param>
    /// <param name="emptyAt">Where new lines go when there is no line yet.</param>
    /// <param name="like">The written entry that those copy.</param>
    /// <param name="context">Takes the splices.</param>
    /// <param name="ranges">The lines that belong to the container; null for all of the text.</param>
    public void Apply(EntryPlan plan, int emptyAt, Node? like, EditContext context, Range[]? ranges = null)
    {
        Node? quoted = plan.HasInserted ? ValueQuotes.ModelAmong(WrittenIn(plan)) : null;
        DefaultLines defaults = new(context, comments) { KeyOf = KeyOf, KeyComparer = KeyComparer, Spell = SpellUnder };
        defaults.Place(plan, ranges ?? [0..context.Source.Length]);
        if (plan.Count == 0)
        {
            string newLine = context.Source.NewLine;
            context.Insert(emptyAt, Lines(plan.InsertedFirst, like, siblings: [], newLine, context.Writing));
            return;
        }

        SignSyntax signs = new(comments, LineOf, entry => SpellKey(entry.Key!, entry.New!, context.Writing));
        Alignment alignment = new(context, plan, signs);
        LineLayout layout = new(context, comments)
        {
            Render = SpellBeside,
            EditInside = entry => EditEntry(entry, alignment, context),
            FitMoved = alignment.Repad,
        };
        layout.Apply(plan);
        alignment.RepadTheRest();

        string SpellUnder(EntryChange entry, Node commented, LineBreak lineBreak)
        {
            LineModel model = Parts.ModelOf(commented, lineBreak.NewLine);
            model = model with { LineBreak = lineBreak, Old = commented };
            return WithComments(entry.Key!, Line(entry.Key!, entry.New!, model, context.Writing), model);
        }

        string SpellBeside(EntryChange entry, Placement place)
        {
            LineModel model = Parts.ModelOf(place.Neighbour, place.NewLine) with { Quoted = quoted };
            if (MayAlign)
            {
                model = model with { Separator = alignment.Separator(entry, model.Separator) };
            }

            return WithComments(entry.Key!, Line(entry.Key!, entry.New!, model, context.Writing), model);
        }
    }

    /// <summary>Spells lines that have no written neighbour, each with its indentation and its end.</summary>
    /// <param name="entries">Their keys and values.</param>
    /// <param name="like">A written entry elsewhere, whose manner they follow.</param>
    /// <param name="siblings">Those beside it, which show whether signs line up and values are quoted.</param>
    /// <param name="newLine">The line end.</param>
    /// <param name="context">Takes the warnings.</param>
    protected string Lines(
        IReadOnlyList<EntryChange> entries, Node? like, Node[] siblings, string newLine, WriteContext context)
    {
        LineModel model = Parts.ModelOf(like, newLine) with { Quoted = ValueQuotes.ModelAmong(siblings) };
        string[]? paddings = null;
        if (new SignGroup([.. siblings.Select(LineOf).OfType<SignLine>()]).LinesUpWhereKeysFit)
        {
            paddings = Alignment.Paddings([.. entries.Select(entry => SpellKey(entry.Key!, entry.New!, context))]);
        }

        StringBuilder lines = new();
        foreach ((int index, EntryChange entry) in entries.Index())
        {
            string separator = paddings is null
                ? Alignment.WithoutPadding(model.Separator)
                : paddings[index] + model.Separator.TrimStart(' ', '\t');
            string line = Line(entry.Key!, entry.New!, model with { Separator = separator }, context);
            lines.Append(model.LineBreak.Indent).Append(WithComments(entry.Key!, line, model)).Append(newLine);
        }

        return lines.ToString();
    }

    public static string IndentOf(Node? entry)
    {
        if (entry?.Span.Source is not { } source)
        {
            return "";
        }

        return source.IndentAt(entry.Span.EntryStart);
    }

    /// <summary>Where the key of a written entry stands.</summary>
    protected abstract (int Start, int End) KeyOf(Node entry, SourceText source);

    /// <summary>Spells a key, or refuses one that the format cannot hold.</summary>
    protected abstract string SpellKey(string key, Node value, WriteContext context);

    /// <summary>The separator for a new line with this key, given the one that its neighbours have.</summary>
    protected virtual string SeparatorAfter(string key, string usual) => usual;

    /// <summary>Whether a line is only its key, without a separator.</summary>
    protected virtual bool StandsAlone(string key, Node value) => false;

    /// <summary>Spells a value, in the style of the model's old value if there is one and that can hold it.</summary>
    protected abstract string SpellValue(string key, Node value, LineModel model, WriteContext context);

    /// <summary>The text of a value that was read in this format, or null where it would mean something else.</summary>
    protected virtual string? Transplant(Node written, LineModel model) => null;

    private static bool StartsBelowKey(string spelledValue) => spelledValue is ['\n' or '\r', ..];

    private static string WithoutTrailingSpaces(string separator) => separator.TrimEnd(' ', '\t');

    private static IEnumerable<Node> WrittenIn(EntryPlan plan) => Enumerable.Range(0, plan.Count).Select(plan.Written);

    private SignLine? LineOf(Node entry) => MayAlign ? SignLine.Of(entry, KeyOf(entry, entry.Span.Source!).End) : null;

    private string WithComments(string key, string line, LineModel model) =>
        Carried?.AroundUnindented(key, line, model.LineBreak.Indent) ?? line;

    private string TextOf(string key, Node value, LineModel model, WriteContext context)
    {
        string? transplanted = Editing?.Transplant(
            value, donor => donor.Change is null ? Transplant(donor.Written, model) : null);
        return transplanted ?? SpellValue(key, value, model, context);
    }

    private string Line(string key, Node value, LineModel model, WriteContext context)
    {
        string start = model.Prefix + SpellKey(key, value, context);
        if (StandsAlone(key, value))
        {
            return start;
        }

        string separator = SeparatorAfter(key, model.Separator);
        string spelledValue = TextOf(key, value, model, context);
        if (StartsBelowKey(spelledValue))
        {
            separator = WithoutTrailingSpaces(separator);
        }

        return start + separator + spelledValue;
    }

    private void EditEntry(EntryChange entry, Alignment alignment, EditContext context)
    {
        (int keyStart, int keyEnd) = KeyOf(entry.Old!, context.Source);
        if (entry.OldKey is not null)
        {
            context.Replace(keyStart, keyEnd, SpellKey(entry.Key!, entry.New!, context.Writing));
        }

        if (entry.Inner is not null)
        {
            ReplaceValue(entry, keyEnd, alignment, context);
        }
    }

    private void ReplaceValue(EntryChange entry, int keyEnd, Alignment alignment, EditContext context)
    {
        (string key, Node old, Node value) = (entry.Key!, entry.Old!, entry.New!);
        SourceText source = context.Source;
        SourceSpan span = old.Span;
        LineModel model = Parts.ModelInPlaceOf(old, source);
        string separator = alignment.TakeSeparator(old, model.Separator);
        if (StandsAlone(key, value))
        {
            context.Delete(keyEnd, span.End);
            return;
        }

        string spelledValue = TextOf(key, value, model, context.Writing);
        if (!StartsBelowKey(spelledValue))
        {
            context.Replace(keyEnd, span.End, separator + spelledValue);
            return;
        }

        // When the value goes to the lines below, its comment stays with the key.
        int lineEnd = source.LineEnd(span.End);
        string comment = source.Slice(span.End, lineEnd);
        context.Replace(keyEnd, lineEnd, WithoutTrailingSpaces(separator) + comment + spelledValue);
    }
}
