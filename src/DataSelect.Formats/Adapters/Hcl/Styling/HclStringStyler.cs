namespace DataSelect.Formats;

/// <summary>Turns strings in quotes into heredocs, and back. What is evaluated stays so, and so does text.</summary>
internal sealed class HclStringStyler(HclFormat format, EditContext context, string step)
{
    private const string Marker = "EOT";

    private readonly SourceText _source = context.Source;

    /// <param name="scalar">A string.</param>
    /// <param name="style">A style that it does not have yet.</param>
    public void Set(ScalarNode scalar, ValueStyle style)
    {
        if (style is ValueStyle.SingleQuoted or ValueStyle.Folded)
        {
            throw context.CannotStyle(scalar, style, "HCL has only double quotes and heredocs");
        }

        if (scalar.Hcl == HclForm.Expression)
        {
            if (style != ValueStyle.Flow)
            {
                context.Writing.Warn(scalar, "an expression is no string, and stays as it is");
            }

            return;
        }

        // A heredoc is the ordinary form of several lines.
        bool isHeredoc = _source[scalar.Span.Start] != '"';
        if (style == ValueStyle.Literal)
        {
            WriteHeredoc(scalar);
        }
        else if (isHeredoc && style != ValueStyle.Plain)
        {
            context.Replace(scalar.Span.Start, scalar.Span.End, OnOneLine(scalar));
        }
    }

    public string OnOneLine(ScalarNode scalar)
    {
        if (scalar.Hcl == HclForm.Expression)
        {
            throw context.Writing.CannotHold(scalar, "is an expression of several lines, which cannot be put on one");
        }

        return Writer(scalar).Spell(scalar, old: null);
    }

    private HclStringWriter Writer(ScalarNode scalar) =>
        new(format, context.Writing, _source.NewLineAt(scalar.Span.End));

    private void WriteHeredoc(ScalarNode scalar)
    {
        SourceSpan span = scalar.Span;
        string heredoc = Writer(scalar).Spell(scalar, SampleHeredoc(scalar));
        if (!heredoc.StartsWith(HclScanner.HeredocOpen, StringComparison.Ordinal))
        {
            throw context.CannotStyle(scalar, ValueStyle.Literal, "a heredoc ends in a line break, and holds no CR");
        }

        // Nothing may follow either marker, so a comment goes above the entry, and a comma below it.
        string lineBreak = _source.NewLineAt(span.End) + _source.IndentAt(span.Start);
        int next = _source.SkipSpaces(span.End);
        if (!HclFormat.CommentStyle.EndsLine(_source, next))
        {
            context.Replace(span.Start, next, heredoc + lineBreak);
            return;
        }

        int lineEnd = HclFormat.CommentStyle.SkipLineTrivia(_source, next);
        if (next < lineEnd)
        {
            context.Insert(_source.SkipSpaces(_source.LineStart(span.Start)), _source.Slice(next, lineEnd) + lineBreak);
        }

        context.Replace(span.Start, lineEnd, heredoc);
    }

    // The writer spells a heredoc like one that it replaces.
    private Node SampleHeredoc(ScalarNode scalar)
    {
        string[] lines = scalar.Text.Split('\n');
        HashSet<string> trimmed = [.. lines.Select(line => line.Trim(' ', '\t'))];
        string marker = Marker;
        for (int number = 2; trimmed.Contains(marker); number++)
        {
            marker = FormattableString.Invariant($"{Marker}{number}");
        }

        // Indentation that all lines have would be taken for the margin.
        string sample = $"a = {HclScanner.HeredocOpen}{marker}\nx\n{marker}\n";
        if (Array.Exists(lines, line => line is [not (' ' or '\t'), ..]))
        {
            string indent = _source.IndentAt(scalar.Span.Start);
            sample = $"a = {HclScanner.IndentedHeredocOpen}{marker}\n{indent}{step}x\n{indent}{marker}\n";
        }

        return ParsedText.Read(new SourceText(sample), format).Root.Children[0];
    }
}
