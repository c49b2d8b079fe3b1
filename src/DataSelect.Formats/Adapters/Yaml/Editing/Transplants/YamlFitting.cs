namespace DataSelect.Formats;

/// <summary>Fits the text of one value to its new place.</summary>
internal sealed class YamlFitting(YamlTransplanter transplanter, YamlDonor donor, YamlWriter style, YamlTarget target)
{
    private readonly Node _written = donor.Written;

    public bool IsPossible()
    {
        if (!donor.CanTravel() || BringsActionsToTemplate())
        {
            return false;
        }

        if (target.Is(YamlStyle.InFlow))
        {
            // Only between brackets do later lines mean the same at any depth.
            bool mayTakeLines = target.Indent != YamlTarget.OneLine && _written is not ScalarNode;
            if (_written.Is(YamlStyle.Block) || !(donor.IsOneLine || mayTakeLines))
            {
                return false;
            }
        }
        else if (HasBorrowedBrackets())
        {
            return false;
        }

        if (_written.IsBlockScalar)
        {
            // The digit in a header counts from a key or a dash, which a root does not have.
            bool involvesRoot = target.Is(YamlStyle.Root) || _written.Is(YamlStyle.Root);
            return FindMisfit() is null && !(involvesRoot && YamlText.StatesIndent(donor.Source, _written));
        }

        return !donor.IsPlainLine || CanBringPlainLine();
    }

    /// <summary>The text, with the anchor under this name, or without it for null.</summary>
    public YamlTransplant Spell(string? anchorName)
    {
        string properties = SpellProperties(anchorName);
        string body = new YamlCopyEditor(transplanter, donor, FindMisfit()).Capture();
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

    // A collection between brackets had no choice, and an alias that is written out has no look of its own.
    private bool HasBorrowedBrackets()
    {
        if (_written is ScalarNode || _written.IsBlockCollection)
        {
            return false;
        }

        bool joinsBlocks = _written.Is(YamlStyle.InFlow) && style.Look?.AreBlocks(_written.Kind) == true;
        return joinsBlocks || (donor.Follower is { IsAlias: true } && !transplanter.IsForeign(donor));
    }

    // The writer spells a bare word as it was by itself, so only what stands before the word is a reason to come here.
    private bool CanBringPlainLine()
    {
        bool bringsAnchor = donor.Anchor is not null && !donor.IsFollowed;
        bool hasTag = donor.Properties.Tag is not null;
        if (!bringsAnchor && (target.KeepsQuotes || !hasTag))
        {
            return false;
        }

        if (donor.Start == donor.End)
        {
            return !target.Is(YamlStyle.InFlow | YamlStyle.Root) && target.Anchor is null;
        }

        bool entersFlow = target.Is(YamlStyle.InFlow) && !_written.Is(YamlStyle.InFlow);
        return YamlAsWritten.FitsNewPlace(donor.Source.Slice(donor.Start, donor.End), entersFlow);
    }

    // The engine would run them, even in a comment. The writer leaves comments out, and knows how to quote the rest.
    private bool BringsActionsToTemplate() =>
        transplanter.IsForTemplate
        && donor.Layout.Template is null
        && YamlActionScanner.MayOccur(donor.Source.Utf8[donor.Start..donor.End]);

    // The block scalar that the value ends in, if it would take in what follows it here.
    private Node? FindMisfit()
    {
        Node last = donor.Wanted;
        while (last.IsBlockCollection && last.Children is [.., { IsMerged: false } child])
        {
            last = child;
        }

        if (donor.Wanted is ScalarNode)
        {
            last = _written;
        }

        if (!last.IsBlockScalar || YamlLayout.Of(last) != donor.Layout)
        {
            return null;
        }

        bool keepsBlankLines = YamlText.BlockHeader(donor.Source, last).Contains('+', StringComparison.Ordinal);
        bool needsLineEnd = ((ScalarNode)last).Utf8.EndsWith("\n"u8);
        bool hasEnd = style.AllowsBlocks || (style.EndsFile && !needsLineEnd);
        return hasEnd && (style.AllowsKeep || !keepsBlankLines) ? null : last;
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
        int shallowest = lines.Skip(1).Where(NeedsIndent).Select(YamlTextLines.IndentOf).DefaultIfEmpty(margin + 1).Min();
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
