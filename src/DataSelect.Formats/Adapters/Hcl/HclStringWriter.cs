using System.Globalization;
using System.Text;

namespace DataSelect.Formats;

/// <summary>Spells strings, and decides which of them Terraform will evaluate.</summary>
internal sealed class HclStringWriter(HclFormat format, WriteContext context, string newLine)
{
    /// <summary>Text that nothing evaluates, in quotes.</summary>
    public static string Literal(string text) => $"\"{Escape(Guard(text))}\"";

    /// <param name="value">A string or a date.</param>
    /// <param name="old">The written value that it replaces, whose style it keeps if it can.</param>
    public string Spell(ScalarNode value, Node? old)
    {
        string text = value.CanonicalText;
        bool isLive = value.Span.Source?.Format is HclFormat ? IsEvaluated(value) : !format.GuardTemplates || IsEvaluated(old);
        if (isLive && (old ?? value).Hcl != HclForm.Template && text is ['$', '{', .. string source, '}'] && ReadsAsExpression(source))
        {
            return source.Replace("\n", newLine, StringComparison.Ordinal);
        }

        string? template = isLive ? Template(text) : null;
        if (template is null && Guard(text) != text && value.Span.Source?.Format is not HclFormat)
        {
            context.Warn(value, "${ and %{ are escaped so that the text is not evaluated; --hcl-raw writes expressions");
        }

        return Heredoc(template is null ? Guard(text) : text, old) ?? template ?? Literal(text);
    }

    private static bool IsEvaluated(Node? node) => node?.Hcl is HclForm.Template or HclForm.Expression;

    private static string Guard(string text) => text.Replace("${", "$${", StringComparison.Ordinal).Replace("%{", "%%{", StringComparison.Ordinal);

    private static string Escape(string text) => string.Concat(text.Select(character => character switch
    {
        '"' or '\\' => "\\" + character,
        '\n' => @"\n",
        '\r' => @"\r",
        '\t' => @"\t",
        _ => char.IsControl(character) ? string.Create(CultureInfo.InvariantCulture, $@"\u{(int)character:X4}") : character.ToString(),
    }));

    // A literal such as 1 or [a] would not read back as an expression.
    private static bool ReadsAsExpression(string source) =>
        Detection.Reads(HclFormat.Default, new SourceText($"a = {source}\n")) is MapNode { Values: [ScalarNode { Hcl: HclForm.Expression } read] } && read.Text == $"${{{source}}}";

    // Null when the text has no interpolation, or one that is never closed.
    private string? Template(string text)
    {
        SourceText source = new(text);
        (StringBuilder quoted, int piece) = (new("\""), 0);
        bool isWellFormed = HclScanner.Accepts(text, scanner =>
        {
            for (int at = 0; at < source.Length; at++)
            {
                if (scanner.OpensTemplate(at))
                {
                    quoted.Append(Escape(source.Slice(piece, at))).Append(source.Slice(at, piece = scanner.GroupEnd(at + 1)).Replace("\n", newLine, StringComparison.Ordinal));
                    at = piece - 1;
                }
            }

            return source.Length;
        });
        return isWellFormed && piece > 0 ? $"{quoted}{Escape(source.Slice(piece, source.Length))}\"" : null;
    }

    private string? Heredoc(string text, Node? old)
    {
        if (old is not { Span: { Source: { } source } span, Hcl: not HclForm.Expression } || !source.Has(span.Start, "<<") || text is not [.. string body, '\n'])
        {
            return null;
        }

        (string opening, string closing) = (source.Slice(span.Start, source.LineEnd(span.Start)), source.Slice(source.LineStart(span.End), span.End));
        string[] lines = body.Split('\n');
        bool isIndented = opening[2] == '-';
        string margin = isIndented ? source.IndentAt(source.SkipWhitespace(source.NextLine(span.Start))) : "";
        return !body.Contains('\r', StringComparison.Ordinal) && !lines.Any(line => line.Trim(' ', '\t') == closing.TrimStart()) && (!isIndented || lines.Any(line => line is [not (' ' or '\t'), ..]))
            ? string.Join(newLine, [opening, .. lines.Select(line => line.AsSpan().Trim(" \t").IsEmpty ? line : margin + line), closing])
            : null;
    }
}
