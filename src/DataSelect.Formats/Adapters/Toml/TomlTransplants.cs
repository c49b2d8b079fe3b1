namespace DataSelect.Formats;

/// <summary>Takes the text that values and tables have in a TOML file, and fits it to their new places.</summary>
/// <param name="context">The edit of the file that they come to.</param>
internal sealed class TomlTransplants(EditContext context)
{
    // A value is read again after this, to tell its strings from its layout.
    private const string AnyKey = "a = ";

    private readonly Dictionary<EditContext, TomlHabits> _habits = [];
    private readonly HashSet<int> _endsOfTaken = [];

    public TomlHabits HabitsOf(EditContext text)
    {
        if (!_habits.TryGetValue(text, out TomlHabits? habits))
        {
            habits = new TomlHabits(text);
            _habits[text] = habits;
        }

        return habits;
    }

    /// <summary>Whether the section of the edited file that ends at this offset was transplanted.</summary>
    public bool HasTaken(int sectionEnd) => _endsOfTaken.Contains(sectionEnd);

    /// <summary>A writer that asks for the text of each value before it spells one.</summary>
    public TomlValueWriter Writer(TomlStyle style) => new(context.Writing) { Style = style, Transplant = Value };

    /// <summary>The text of a value that followed an equals sign, or stood in an array; else null.</summary>
    public string? Value(Node value, LineBreak line)
    {
        if (value.SourceForm != TomlForm.Value)
        {
            return null;
        }

        return context.Transplant(value, donor => TakeValue(donor, line));
    }

    /// <summary>The lines of a table that had headers, or of such an array, under its new name; else null.</summary>
    public string? Sections(Node value, TomlPlace place)
    {
        bool hasItsKind = value is ListNode == (value.Form == TomlForm.TableArray);
        if (!value.ComesFromSections || !hasItsKind)
        {
            return null;
        }

        return context.Transplant(value, donor => TakeSections(donor, place));
    }

    // The number of keys that lead to a table. One that has no header counts back from the first below it.
    private static int DepthOf(Node table)
    {
        Limits.EnsureStack();
        return table.Form switch
        {
            TomlForm.Root => 0,
            TomlForm.Implicit => DepthOf(table.Children[0]) - 1,
            _ => TomlText.NameParts(table).Count,
        };
    }

    // The reader of this file may know only TOML 1.0.
    private bool BringsNewerSyntax(Donor donor, string text) =>
        donor.Context.Root != context.Root && TomlNewerSyntax.OccursIn(new SourceText(text));

    private string? TakeValue(Donor donor, LineBreak line)
    {
        if (donor.Change is { Entries: null })
        {
            return null;
        }

        SourceSpan span = donor.Written.Span;
        string text = donor.Context.Capture(span.Start, span.End, () => EditValue(donor));
        if (BringsNewerSyntax(donor, text))
        {
            return null;
        }

        if (!MultilineText.HasLineBreak(text))
        {
            return text;
        }

        SourceText pair = new(AnyKey + text);
        if (SampleReading.ReadsWhole(TomlFormat.Default, pair) is not { } root)
        {
            return null;
        }

        string oldIndent = donor.Context.Source.IndentAt(span.Start);
        return new TransplantedLines(pair, root).Fit(line.NewLine, Fit)[AnyKey.Length..];

        string Fit(int start, string written) =>
            start == 0 ? written : TransplantedLines.Shift(written, oldIndent, line.Indent);
    }

    private void EditValue(Donor donor)
    {
        if (donor.Change is { } change)
        {
            new TomlSplicer(donor.Context, this).Pairs.EditInline(change);
        }
    }

    private string? TakeSections(Donor donor, TomlPlace place)
    {
        if (donor.Change is { Entries: null })
        {
            return null;
        }

        int depth = DepthOf(donor.Written);
        TomlSections sections = new(donor.Context, HabitsOf(donor.Context));
        string text = sections.Capture(donor.Written, () => EditSections(donor, depth));
        if (BringsNewerSyntax(donor, text))
        {
            return null;
        }

        TomlRehoming rehoming = new(depth, place, context.Source.NewLine, HabitsOf(context).IsSpaced);
        string? fitted = rehoming.Fit(text, isArray: donor.Written is ListNode);
        if (fitted is not null && donor.Context.Root == context.Root)
        {
            _endsOfTaken.UnionWith(TomlSections.Of(donor.Written).Select(section => section.Span.End));
        }

        return fitted;
    }

    // The text is read again before its headers are renamed, so those that the edit adds get the old name too.
    private void EditSections(Donor donor, int depth)
    {
        if (donor.Change is not { } change)
        {
            return;
        }

        TomlSplicer splicer = new(donor.Context, this);
        if (depth == 0)
        {
            splicer.EditTable(change, prefix: "");
            return;
        }

        SourceText source = donor.Context.Source;
        List<int> parts = TomlText.NameParts(donor.Written);
        splicer.EditSections(change, source.Slice(parts[0], TomlText.SkipKey(source, parts[depth - 1])));
    }
}
