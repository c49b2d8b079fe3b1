using System.Text;

namespace DataSelect.Formats;

/// <summary>Spells the new sections of an edit. Whatever has TOML text already brings it along.</summary>
internal sealed class TomlSectionWriter(EditContext context, TomlTransplants transplants, TomlHabits habits)
{
    private readonly string _newLine = context.Source.NewLine;

    /// <summary>Whether a value was read from after an equals sign or from dotted keys, and so stays a line.</summary>
    public static bool StaysOnLines(Node value)
    {
        if (value is ListNode { SourceForm: null, Count: > 0 } built)
        {
            return built.All(item => item.SourceForm == TomlForm.Value);
        }

        return value.SourceForm is TomlForm.Value or TomlForm.Dotted && !HoldsSections(value);
    }

    /// <summary>Whether a value brings headers of its own, or is built around one that does.</summary>
    public static bool BringsSections(Node value)
    {
        if (!TomlWriter.FitsSections(value))
        {
            return false;
        }

        return value.ComesFromSections || (value.SourceForm is null && HoldsSections(value));
    }

    /// <summary>A table, or each table of a list, under its header.</summary>
    public string Sections(string name, Node value, TomlSectionLook look)
    {
        StringBuilder text = new();
        AppendSections(text, name, value, look);
        return text.ToString();
    }

    /// <summary>One table of an array, under its header.</summary>
    public string Item(string name, MapNode item, TomlSectionLook look)
    {
        StringBuilder text = new();
        AppendItem(text, name, item, look);
        return text.ToString();
    }

    /// <summary>The lines of a table that has no others. Their keys are spelled already.</summary>
    public string Lines(IReadOnlyList<EntryChange> lines, TomlSectionLook look, CommentCarrier? comments = null)
    {
        TomlValueWriter values = transplants.Writer(look.Style);
        LineBreak place = new(_newLine, look.LineIndent);
        string[] keys = [.. lines.Select(line => line.Key!)];
        string[]? paddings = look.Style.IsAligned ? Alignment.Paddings(keys) : null;

        StringBuilder text = new();
        for (int i = 0; i < keys.Length; i++)
        {
            string separator = paddings is null ? look.Style.Separator : paddings[i] + "= ";
            string line = place.Indent + keys[i] + separator + SpellValue(lines[i], values, place);
            text.Append(comments?.Around(keys[i], line, place.Indent) ?? line).Append(_newLine);
        }

        return text.ToString();
    }

    private static bool HoldsSections(Node value)
    {
        if (value.IsAsRead)
        {
            return false;
        }

        Limits.EnsureStack();
        return value.Children.ToArray().Any(BringsSections);
    }

    private string SpellValue(EntryChange line, TomlValueWriter values, LineBreak place)
    {
        if (line.New is ListNode tables && TomlWriter.FitsSections(tables) && !context.Writing.Options.Compact)
        {
            return values.OnLines(tables, place);
        }

        return values.LikeNeighbours(line.New!, place);
    }

    private void AppendSections(StringBuilder text, string name, Node value, TomlSectionLook look)
    {
        Limits.EnsureStack();
        if (transplants.Sections(value, new TomlPlace(name, IsItem: false, look)) is { } transplanted)
        {
            Append(text, transplanted);
        }
        else if (value is MapNode table)
        {
            AppendTable(text, name, table, isItem: false, look);
        }
        else
        {
            foreach (Node item in value.Children)
            {
                AppendItem(text, name, (MapNode)item, look);
            }
        }
    }

    private void AppendItem(StringBuilder text, string name, MapNode item, TomlSectionLook look)
    {
        if (transplants.Sections(item, new TomlPlace(name, IsItem: true, look)) is { } transplanted)
        {
            Append(text, transplanted);
        }
        else
        {
            AppendTable(text, name, item, isItem: true, look);
        }
    }

    private void AppendTable(StringBuilder text, string name, MapNode table, bool isItem, TomlSectionLook look)
    {
        List<EntryChange> lines = [];
        List<(string Key, Node Value)> sections = [];
        int firstSection = TomlWriter.FirstSection(table);
        for (int i = 0; i < table.Count; i++)
        {
            Node value = table.Values[i];
            string key = TomlText.KeyOf(table.Keys[i], value);
            if (BringsSections(value) || (i >= firstSection && !StaysOnLines(value)))
            {
                sections.Add((key, value));
            }
            else
            {
                AddLines(key, value, lines, sections);
            }
        }

        // The header [a.b] implies [a], so a table that holds only sections needs none of its own.
        if (isItem || lines.Count > 0 || sections.Count == 0)
        {
            string header = new TomlPlace(name, isItem, look).Header;
            Append(text, look.HeaderIndent + header + _newLine + Lines(lines, look));
            look = look.OfSubtable;
        }

        foreach ((string key, Node value) in sections)
        {
            AppendSections(text, $"{name}.{key}", value, look);
        }
    }

    // A header would take in the lines after it, so a table that comes before one takes dotted keys.
    private static void AddLines(string key, Node value, List<EntryChange> lines, List<(string, Node)> sections)
    {
        Limits.EnsureStack();
        if (value is not MapNode { Count: > 0, SourceForm: not TomlForm.Value } table)
        {
            lines.Add(new EntryChange(key, Old: null, value));
            return;
        }

        foreach ((string name, Node inner) in table)
        {
            string dottedKey = $"{key}.{TomlText.KeyOf(name, inner)}";
            if (BringsSections(inner))
            {
                sections.Add((dottedKey, inner));
            }
            else
            {
                AddLines(dottedKey, inner, lines, sections);
            }
        }
    }

    private void Append(StringBuilder text, string section)
    {
        if (text.Length > 0 && habits.IsSpaced)
        {
            text.Append(habits.Gap.Text);
        }

        text.Append(section);
    }
}
