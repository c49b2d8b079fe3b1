using System.Text;

namespace DataSelect.Formats;

/// <summary>The values of quoted strings, heredocs and expressions.</summary>
/// <remarks>
/// A string without interpolations is its true text, so <c>"$${a}"</c> is <c>${a}</c>. A template keeps its
/// interpolations, and its escaped ones, as written.
/// </remarks>
internal sealed class HclStrings(ReadContext context, HclScanner scanner)
{
    private readonly SourceText _source = context.Source;

    /// <summary>The string that stands for an expression in the graph.</summary>
    public static string AsInterpolation(string expression) => "${" + expression + "}";

    public string Expression(int start, int end) => AsInterpolation(MultilineText.Read(_source, start, end));

    public (string Text, HclForm Form) Quoted(int start, int end)
    {
        StringBuilder text = new();
        bool isTemplate = false;
        int closingQuote = end - 1;
        int plainStart = start + 1;
        int at = plainStart;
        while (at < closingQuote)
        {
            if (!scanner.OpensTemplate(at))
            {
                at = scanner.SkipCharacter(at);
                continue;
            }

            text.Append(BackslashEscapes.Decode(context, plainStart, at));
            int templateEnd = scanner.TemplateEnd(at);
            text.Append(MultilineText.Read(_source, at, templateEnd));
            isTemplate = true;
            plainStart = templateEnd;
            at = templateEnd;
        }

        text.Append(BackslashEscapes.Decode(context, plainStart, closingQuote));
        return Finish(text.ToString(), isTemplate);
    }

    public (string Text, HclForm Form) QuotedOrHeredoc(int start, int end)
    {
        if (_source[start] == '"')
        {
            return Quoted(start, end);
        }

        return Heredoc(start, end);
    }

    private (string Text, HclForm Form) Heredoc(int start, int end)
    {
        string text = MultilineText.Read(_source, _source.NextLine(start), _source.LineStart(end));
        if (_source.Has(start, HclScanner.IndentedHeredocOpen))
        {
            text = WithoutMargin(text);
        }

        bool isTemplate = Enumerable.Range(start, end - start).Any(scanner.OpensTemplate);
        return Finish(text, isTemplate);
    }

    // The margin is the least indentation of any line. Blank lines do not count, and stay as they are.
    private static string WithoutMargin(string text)
    {
        string[] lines = text.Split('\n');
        int margin = lines.Where(HasText).Select(IndentLength).DefaultIfEmpty().Min();
        return string.Join('\n', lines.Select(line => HasText(line) ? line[margin..] : line));
    }

    private static int IndentLength(string line) => line.Length - line.AsSpan().TrimStart(" \t").Length;

    private static bool HasText(string line) => IndentLength(line) < line.Length;

    private static (string Text, HclForm Form) Finish(string text, bool isTemplate)
    {
        if (isTemplate)
        {
            return (text, HclForm.Template);
        }

        string unescaped = text
            .Replace("$${", "${", StringComparison.Ordinal)
            .Replace("%%{", "%{", StringComparison.Ordinal);
        return (unescaped, HclForm.Value);
    }
}
