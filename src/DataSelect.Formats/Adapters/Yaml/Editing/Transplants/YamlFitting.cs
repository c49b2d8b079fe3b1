namespace DataSelect.Formats;

/// <summary>Fits the text of one value to its new place.</summary>
internal sealed class YamlFitting(YamlTransplanter transplanter, YamlDonor donor, YamlWriter style, YamlTarget target)
{
    private readonly Node _written = donor.Written;

    /// <summary>The text, with the anchor under this name, or without it for null.</summary>
    /// <remarks>The misfit is a block scalar in it that must go in quotes.</remarks>
    public YamlTransplant Spell(string? anchorName, Node? misfit)
    {
        string properties = SpellProperties(anchorName);
        string body = new YamlCopyEditor(transplanter, donor, misfit).Capture();
        string dash = target.NeedsDash ? "-" : "";
        if (StaysBelowKey())
        {
            string[] below = YamlTextLines.Split(donor.Source.IndentAt(donor.Start) + body);
            string shifted = YamlTextLines.Shift(below, donor.Margin, target.Indent, style.NewLine);
            return new YamlTransplant(properties + style.NewLine + shifted, IsBlock: true);
        }

        if (!_written.IsBlockCollection)
        {
            string gap = body.Length > 0 ? " " : "";
            return new YamlTransplant(dash + properties + gap + FitLaterLines(body), _written.IsBlockScalar);
        }

        string[] lines = LinesOfBlock(body);
        if (target.MayShareLine && properties.Length == 0 && Hang(lines) is { } hanging)
        {
            return new YamlTransplant(hanging, IsBlock: true);
        }

        return new YamlTransplant(dash + properties + style.NewLine + Shift(lines, ColumnOfBlock()), IsBlock: true);
    }

    // Long text and brackets may start on the line after their key.
    private bool StaysBelowKey()
    {
        const YamlStyle Others = YamlStyle.Block | YamlStyle.Root | YamlStyle.AfterDash | YamlStyle.InFlow;
        return target.Style == YamlStyle.None && !_written.Is(Others) && donor.Source.StartsLine(donor.Start);
    }

    private string SpellProperties(string? anchorName)
    {
        YamlProperties properties = donor.Properties;
        string anchor = anchorName is null ? "" : " &" + anchorName;
        if (properties.Tag is null || target.HasTag)
        {
            return anchor;
        }

        // A handle that a directive defines means nothing here.
        string tag = donor.Source.Slice(properties.TagStart, properties.TagEnd);
        if (donor.Layout.HasTagDirectives)
        {
            tag = YamlScalarText.Tag(properties.Tag);
        }

        return properties.TagEnd == properties.End ? $"{anchor} {tag}" : $" {tag}{anchor}";
    }

    private string FitLaterLines(string body)
    {
        string[] lines = YamlTextLines.Split(body);
        if (lines.Length == 1)
        {
            return body;
        }

        int margin = donor.Margin;
        int indent = target.Indent;
        IEnumerable<int> indents = lines.Skip(1).Where(NeedsIndent).Select(YamlTextLines.IndentOf);
        int shallowest = indents.DefaultIfEmpty(margin + 1).Min();
        if (shallowest <= margin)
        {
            // Only a root, or a value between brackets, can have gone on without indentation.
            margin = shallowest;
            indent += style.Step;
        }

        return lines[0] + style.NewLine + YamlTextLines.Shift(lines.AsSpan(1), margin, indent, style.NewLine);
    }

    private bool NeedsIndent(string line)
    {
        if (YamlTextLines.IsBlank(line))
        {
            return false;
        }

        return _written is ScalarNode || line.AsSpan().TrimStart(" \t") is not [']' or '}' or '#', ..];
    }

    // Whole lines, of which the first has its indentation too.
    private string[] LinesOfBlock(string body)
    {
        string[] lines = YamlTextLines.Split(new string(' ', donor.Source.Column(donor.Start)) + body);
        bool staysUnderKey = !_written.Is(YamlStyle.Root | YamlStyle.AfterDash) && target.Style == YamlStyle.None;
        int first = staysUnderKey ? 0 : Array.FindIndex(lines, line => !YamlTextLines.IsBlank(line));
        return lines[first..^1];
    }

    private int ColumnOfBlock()
    {
        if (target.Is(YamlStyle.Root))
        {
            return 0;
        }

        if (target.Is(YamlStyle.AfterDash))
        {
            return target.Indent + (style.Look?.DashWidth ?? YamlWriter.DashWidth);
        }

        return target.Indent + transplanter.StepFor(donor, style);
    }

    // The first entry goes on the line of the dash, so the comments above it must go above the dash.
    private string? Hang(string[] lines)
    {
        int first = Array.FindIndex(lines, line => !YamlTextLines.IsBlank(line) && !YamlTextLines.IsComment(line));
        string gap = new(' ', ColumnOfBlock() - target.Indent - "-".Length);
        string entries = gap + Shift(lines.AsSpan(first), ColumnOfBlock()).TrimStart(' ');
        if (first == 0)
        {
            return target.NeedsDash ? "-" + entries : entries;
        }

        if (!target.NeedsDash)
        {
            return null;
        }

        string comments = Shift(lines.AsSpan(0, first), target.Indent).TrimStart(' ');
        return $"{comments}{style.NewLine}{new string(' ', target.Indent)}-{entries}";
    }

    private string Shift(ReadOnlySpan<string> lines, int column) =>
        YamlTextLines.Shift(lines, donor.Source.Column(_written.Span.Start), column, style.NewLine);
}
