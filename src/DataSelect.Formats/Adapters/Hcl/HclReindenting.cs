using System.Text;

namespace DataSelect.Formats;

/// <summary>Indents transplanted statements for their new place.</summary>
/// <remarks>
/// The lines of an expression stay as they are, since the data holds its source. So do those of a heredoc, unless it
/// has a margin.
/// </remarks>
/// <param name="oldIndent">The indentation of the statements where they were read.</param>
/// <param name="indent">What they get.</param>
/// <param name="oldStep">How much further each level is indented there, if that is known.</param>
/// <param name="step">The same for the new place.</param>
internal sealed class HclReindenting(string oldIndent, string indent, string? oldStep, string? step)
{
    /// <summary>Null when the text is not valid on its own.</summary>
    public string? Fit(string statements, string newLine)
    {
        SourceText text = new(statements + newLine);
        if (SampleReading.ReadsWhole(HclFormat.Default, text) is not { } root)
        {
            return null;
        }

        // For each line of a heredoc that may shift, the indentation of the line that opens it.
        Dictionary<int, string> openings = [];
        return new TransplantedLines(text, root, scalar => MayShift(scalar, openings)).Fit(newLine, FitLine);

        string FitLine(int start, string line)
        {
            string own = openings.GetValueOrDefault(start) ?? text.IndentAt(start);
            return TransplantedLines.Shift(line, own, Convert(own));
        }
    }

    private static bool MayShift(Node scalar, Dictionary<int, string> openings)
    {
        SourceSpan span = scalar.Span;
        SourceText text = span.Source!;
        if (!HclHeredocWriter.IsHeredoc(scalar) || !text.Has(span.Start, HclScanner.IndentedHeredocOpen))
        {
            return false;
        }

        // All lines must move alike, or the margin would cut them differently.
        string opening = text.IndentAt(span.Start);
        bool allHaveIndent = true;
        for (int line = text.NextLine(span.Start); line < span.End; line = text.NextLine(line))
        {
            openings[line] = opening;
            allHaveIndent &= text.IsBlankLine(line) || text.Has(line, opening);
        }

        return allHaveIndent;
    }

    private string Convert(string written)
    {
        ReadOnlySpan<char> deeper = written.AsSpan(written.AsSpan().CommonPrefixLength(oldIndent));
        StringBuilder converted = new(indent);
        while (oldStep is not null && step is not null && deeper.StartsWith(oldStep, StringComparison.Ordinal))
        {
            converted.Append(step);
            deeper = deeper[oldStep.Length..];
        }

        return converted.Append(deeper).ToString();
    }
}
