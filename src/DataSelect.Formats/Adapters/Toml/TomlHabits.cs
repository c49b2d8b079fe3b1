namespace DataSelect.Formats;

/// <summary>How one file lays out its sections. Each answer is worked out when it is first needed.</summary>
internal sealed class TomlHabits(EditContext context)
{
    private readonly Dictionary<Node, TomlSectionLook> _looks = [];
    private bool? _isSpaced;
    private bool? _nestsHeaders;

    /// <summary>Whether the file has blank lines between its sections.</summary>
    public bool IsSpaced => _isSpaced ??= new SectionSpacing(context, CommentStyle.Hash).IsSpaced(TellingHeader());

    public SectionGap Gap => field ??= new SectionGap(
        context.Source, CommentStyle.Hash, () => Sections.Select(section => section.Span.Start));

    private List<Node> Sections => field ??= TomlSections.InOrder(context.Root);

    private Node[] SectionsWithLines => field ??= [.. Sections.Where(HasLines)];

    private bool NestsHeaders => _nestsHeaders ??= Sections.Exists(section => HeaderIndent(section).Length > 0);

    /// <summary>How much further than its header the lines of a section are indented; null if it has none.</summary>
    public static string? StepOf(Node section)
    {
        if (TomlPairs.In(section).FirstOrDefault() is not { } line)
        {
            return null;
        }

        string indent = section.Span.Source!.IndentAt(line.Span.EntryStart);
        return TransplantedLines.Shift(indent, HeaderIndent(section), indent: "");
    }

    /// <summary>The indentation of the header at which a table starts, or of nothing for the root.</summary>
    public static string HeaderIndent(Node table) =>
        table.Form == TomlForm.Root ? "" : table.Span.Source!.IndentAt(table.Span.Start);

    /// <summary>The look for lines that go under the header of a written table.</summary>
    public TomlSectionLook LookOf(Node table)
    {
        if (_looks.TryGetValue(table, out TomlSectionLook? look))
        {
            return look;
        }

        Node? model = HasLines(table) ? table : SectionsWithLines.LastOrDefault();
        string? step = model is null ? null : StepOf(model);
        TomlStyle style = model == table ? TomlStyle.Of(table) : TomlStyle.Usual;
        look = new TomlSectionLook(HeaderIndent(table), step, NestsHeaders, style);
        _looks[table] = look;
        return look;
    }

    /// <summary>The look for a new section inside a written table: that of the last one which is there.</summary>
    public TomlSectionLook LookInside(Node table)
    {
        List<Node> inside = TomlSections.InOrder(table).FindAll(section => section != table);
        if (inside.Count == 0)
        {
            return table.Form == TomlForm.Root ? LookOf(table) with { Step = null } : LookOf(table).OfSubtable;
        }

        // The first header inside a table is that of a child, where later ones may be those of its subtables.
        TomlSectionLook look = LookOf(inside.FindLast(HasLines) ?? inside[^1]);
        bool allHaveLiterals = look.Style.HasLiteralStrings && !inside.Exists(HasBasicString);
        TomlStyle style = look.Style with { HasLiteralStrings = allHaveLiterals };
        return look with { HeaderIndent = HeaderIndent(inside[0]), Style = style };
    }

    // A subtable may stand close below its parent in a file that sets all other tables apart.
    private int? TellingHeader()
    {
        for (int i = Sections.Count - 1; i > 0; i--)
        {
            if (TomlText.NameParts(Sections[i]).Count <= TomlText.NameParts(Sections[i - 1]).Count)
            {
                return Sections[i].Span.Start;
            }
        }

        return Sections.LastOrDefault()?.Span.Start;
    }

    private static bool HasLines(Node section) => StepOf(section) is not null;

    private static bool HasBasicString(Node section) =>
        TomlStyle.HasString(TomlPairs.In(section), '"');
}
