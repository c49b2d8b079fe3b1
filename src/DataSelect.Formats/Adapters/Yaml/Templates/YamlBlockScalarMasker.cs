namespace DataSelect.Formats;

/// <summary>Keeps the actions of a block scalar in it, however they are indented.</summary>
/// <remarks>An action that would end the scalar, or set another indentation, joins the next line of text.</remarks>
internal sealed class YamlBlockScalarMasker(YamlMask mask)
{
    private readonly List<YamlMaskedLine> _lines = mask.Lines;

    /// <summary>Returns the index of the first line after the text of the scalar that starts on this one.</summary>
    public int Place(int header)
    {
        int end = header + 1;
        if (FindContentIndent(header) is not int indent)
        {
            return end;
        }

        YamlMaskedLine? misplaced = null;
        for (int index = end; index < _lines.Count; index++)
        {
            YamlMaskedLine line = _lines[index];
            bool isOutOfLine = line.Indent < indent || (end == header + 1 && line.Indent > indent);
            if (line.IsOnlyActions && (isOutOfLine || misplaced is not null))
            {
                misplaced ??= line;
            }
            else if (line.Indent >= indent)
            {
                Join(misplaced, line, indent);
                misplaced = null;
                end = index + 1;
            }
            else if (!line.IsBlank)
            {
                break;
            }
        }

        return end;
    }

    private void Join(YamlMaskedLine? first, YamlMaskedLine next, int indent)
    {
        if (first is not null)
        {
            mask.Join(first, next, indent);
            mask.MarkAsLines(first.Start, next.Start);
        }
    }

    private int? FindContentIndent(int header)
    {
        YamlMaskedLine line = _lines[header];
        int parentIndent = line.IsEntry ? line.Column : Math.Max(0, line.Indent - 1);
        if (line.StatedIndent is int stated)
        {
            return parentIndent + stated;
        }

        List<YamlMaskedLine> below = LinesWithin(header, parentIndent);
        if (below.Count == 0)
        {
            return null;
        }

        // Control lines are indented to no rule, so they count only where there is nothing else.
        YamlMaskedLine first = below[0];
        int? ofFirst = first.Indent > parentIndent ? first.Indent : null;
        if (!first.IsOnlyActions || below.Find(each => !each.IsOnlyActions) is not { } text)
        {
            return ofFirst;
        }

        int least = below.Where(each => each.HasYaml).Append(text).Min(each => each.Indent);
        return mask.HasOutputInTrail(first) && ofFirst < least ? ofFirst : least;
    }

    private List<YamlMaskedLine> LinesWithin(int header, int parentIndent)
    {
        List<YamlMaskedLine> within = [];
        for (int index = header + 1; index < _lines.Count; index++)
        {
            YamlMaskedLine line = _lines[index];
            if (line.IsOnlyActions || line.Indent > parentIndent)
            {
                within.Add(line);
            }
            else if (!line.IsBlank)
            {
                break;
            }
        }

        return within;
    }
}
