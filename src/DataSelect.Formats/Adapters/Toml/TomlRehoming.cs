namespace DataSelect.Formats;

/// <summary>Gives the text of a transplanted table the headers and the indentation of its new place.</summary>
/// <param name="depth">How many keys of each header spell the table's old name; none if it was a whole file.</param>
/// <param name="place">Where it goes.</param>
/// <param name="newLine">The line end there.</param>
/// <param name="isSpaced">Whether a blank line stands between the sections there.</param>
internal sealed class TomlRehoming(int depth, TomlPlace place, string newLine, bool isSpaced)
{
    /// <summary>Null when the text cannot stand there.</summary>
    /// <param name="written">The sections of the table, or of each table of an array.</param>
    /// <param name="isArray">Which of the two it is.</param>
    public string? Fit(string written, bool isArray)
    {
        SourceText text = new(WithoutOuterBlankLines(written));
        if (SampleReading.ReadsWhole(TomlFormat.Default, text) is not { } root)
        {
            return null;
        }

        List<Node> sections = TomlSections.InOrder(root);
        Node? own = isArray ? null : sections.Find(section => TomlText.NameParts(section).Count == depth);

        // The header that starts an item cannot follow those of its subtables.
        if (place.IsItem && own is not null && own != sections[0])
        {
            return null;
        }

        string lines = FitLines(text, root, sections, own);
        bool hasLooseLines = TomlPairs.In(root).Any();
        bool needsHeader = own is null && !isArray && (place.IsItem || hasLooseLines || sections.Count == 0);
        if (!needsHeader)
        {
            return lines + newLine;
        }

        string header = place.Look.HeaderIndent + place.Header + newLine;
        if (text.Length == 0)
        {
            return header;
        }

        bool startsWithSection = !hasLooseLines && sections.Count > 0;
        string gap = startsWithSection && isSpaced ? newLine : "";
        return header + gap + lines + newLine;
    }

    private static string WithoutOuterBlankLines(string written)
    {
        SourceText text = new(written);
        int first = text.SkipWhitespace(0);
        if (first == text.Length)
        {
            return "";
        }

        return text.Slice(text.LineStart(first), text.LineEnd(text.SkipWhitespaceBack(text.Length)));
    }

    private string FitLines(SourceText text, Node root, List<Node> sections, Node? own)
    {
        string oldHeaderIndent = depth > 0 && sections.Count > 0 ? TomlHabits.HeaderIndent(sections[0]) : "";
        string? oldStep = sections.Prepend(root).Select(TomlHabits.StepOf).FirstOrDefault(step => step is not null);
        string oldLineIndent = oldHeaderIndent + oldStep;
        string lineIndent = place.Look.HeaderIndent + (place.Look.Step ?? oldStep);

        Dictionary<int, Node> headers = sections.ToDictionary(section => text.LineStart(section.Span.Start));
        HashSet<int> headComments = [.. headers.Keys.SelectMany(header => CommentLinesAbove(text, header))];
        return new TransplantedLines(text, root).Fit(newLine, FitLine);

        string FitLine(int start, string line)
        {
            if (headers.TryGetValue(start, out Node? section))
            {
                line = HeaderLine(section, isOwn: section == own);
            }
            else if (!headComments.Contains(start))
            {
                return TransplantedLines.Shift(line, oldLineIndent, lineIndent);
            }

            return TransplantedLines.Shift(line, oldHeaderIndent, place.Look.HeaderIndent);
        }
    }

    private static IEnumerable<int> CommentLinesAbove(SourceText text, int header)
    {
        for (int line = CommentStyle.Hash.HeadStart(text, header, floor: 0); line < header; line = text.NextLine(line))
        {
            yield return line;
        }
    }

    private string HeaderLine(Node section, bool isOwn)
    {
        SourceText text = section.Span.Source!;
        int header = section.Span.Start;
        int lineStart = text.LineStart(header);
        int lineEnd = text.LineEnd(header);
        bool changesBrackets = isOwn && place.IsItem != text.Has(header, "[[");
        if (changesBrackets)
        {
            return text.Slice(lineStart, header) + place.Header + text.Slice(TomlText.HeaderEnd(text, header), lineEnd);
        }

        List<int> parts = TomlText.NameParts(section);
        string beforeName = text.Slice(lineStart, parts[0]);
        if (depth == 0)
        {
            return $"{beforeName}{place.Name}.{text.Slice(parts[0], lineEnd)}";
        }

        return beforeName + place.Name + text.Slice(TomlText.SkipKey(text, parts[depth - 1]), lineEnd);
    }
}
