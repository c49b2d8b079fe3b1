using System.Text;

namespace DataSelect.Formats;

/// <summary>The values of quoted strings and heredocs. One without interpolations is its true text; a template keeps them, and its escaped ones, as written.</summary>
internal sealed class HclStrings(ReadContext context, HclScanner scanner)
{
    private readonly SourceText _source = context.Source;

    public (string Text, HclForm Form) Quoted(int start, int end)
    {
        (StringBuilder text, int piece) = (new(), start + 1);
        for (int at = piece; at < end - 1; at += _source[at] == '\\' ? 2 : 1)
        {
            if (scanner.OpensTemplate(at))
            {
                text.Append(BackslashEscapes.Decode(context, piece, at)).Append(Lines(at, piece = scanner.GroupEnd(at + 1)));
                at = piece - 1;
            }
        }

        return Finish(text.Append(BackslashEscapes.Decode(context, piece, end - 1)).ToString(), isTemplate: piece > start + 1);
    }

    public (string Text, HclForm Form) Heredoc(int start, int end)
    {
        string[] lines = Lines(_source.NextLine(start), _source.LineStart(end)).Split('\n');
        static int Indent(string line) => line.Length - line.AsSpan().TrimStart(" \t").Length;
        int margin = _source[start + 2] == '-' ? lines.Where(line => Indent(line) < line.Length).Select(Indent).DefaultIfEmpty().Min() : 0;
        return Finish(string.Join('\n', lines.Select(line => Indent(line) < line.Length ? line[margin..] : line)), Enumerable.Range(start, end - start).Any(scanner.OpensTemplate));
    }

    /// <summary>A part of the source, with LF for its line ends.</summary>
    public string Lines(int start, int end) => _source.Slice(start, end).Replace(_source.NewLine, "\n", StringComparison.Ordinal);

    private static (string, HclForm) Finish(string text, bool isTemplate) => isTemplate
        ? (text, HclForm.Template)
        : (text.Replace("$${", "${", StringComparison.Ordinal).Replace("%%{", "%{", StringComparison.Ordinal), HclForm.Value);
}
