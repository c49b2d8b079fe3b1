using System.Globalization;
using System.Text;

namespace DataSelect.Formats;

/// <summary>Spells strings, and decides which of them Terraform will evaluate.</summary>
/// <remarks>
/// The string <c>${a.b}</c> is written as the expression <c>a.b</c>, as the template <c>"${a.b}"</c>, or as the
/// guarded text <c>"$${a.b}"</c>.
/// </remarks>
internal sealed class HclStringWriter(HclFormat format, WriteContext context, string newLine)
{
    /// <summary>Text that nothing evaluates, in quotes.</summary>
    public static string Literal(string text) => $"\"{Escape(Guard(text))}\"";

    /// <param name="value">A string or a date.</param>
    /// <param name="old">The written value that it replaces, whose style it keeps if it can.</param>
    public string Spell(ScalarNode value, Node? old)
    {
        string text = value.CanonicalText;
        if (!MayBeEvaluated(value, old))
        {
            return SpellGuarded(value, old);
        }

        if (!value.IsFromHcl && !HclTemplateCheck.IsValid(text))
        {
            context.Warn(value, "${ and %{ are escaped so that the text is not evaluated, as it is no valid template");
            return Heredoc(Guard(text), old) ?? Literal(text);
        }

        // What is written as "${a}" stays in its quotes.
        bool wasTemplate = (old ?? value).Hcl == HclForm.Template;
        if (!wasTemplate && ExpressionIn(text) is { } expression)
        {
            return MultilineText.Spell(expression, newLine);
        }

        if (Template(text) is { } template)
        {
            return Heredoc(text, old) ?? template;
        }

        return SpellGuarded(value, old);
    }

    private static bool IsEvaluated(Node? node) => node?.Hcl is HclForm.Template or HclForm.Expression;

    private static string Guard(string text) =>
        text.Replace("${", "$${", StringComparison.Ordinal).Replace("%{", "%%{", StringComparison.Ordinal);

    private static string Escape(string text) => string.Concat(text.Select(EscapeCharacter));

    private static string EscapeCharacter(char character) => character switch
    {
        '"' or '\\' => @"\" + character,
        '\n' => @"\n",
        '\r' => @"\r",
        '\t' => @"\t",
        _ => EscapeIfControl(character),
    };

    private static string EscapeIfControl(char character)
    {
        if (char.IsControl(character))
        {
            return string.Create(CultureInfo.InvariantCulture, $@"\u{(int)character:X4}");
        }

        return character.ToString();
    }

    /// <summary>What stands inside <c>${…}</c>, if that is all of the text and reads back as it; else null.</summary>
    private static string? ExpressionIn(string text)
    {
        if (text is not ['$', '{', .. string expression, '}'])
        {
            return null;
        }

        // A literal such as 1 or [a] would not read back as an expression.
        Node? root = SampleReading.Reads(HclFormat.Default, new SourceText($"a = {expression}\n"));
        if (root is not MapNode { Values: [ScalarNode readBack] })
        {
            return null;
        }

        if (readBack.Hcl != HclForm.Expression || readBack.Text != text)
        {
            return null;
        }

        return expression;
    }

    // A string that was read from HCL stays what it was. Any other follows the value that it replaces.
    private bool MayBeEvaluated(ScalarNode value, Node? old)
    {
        if (value.IsFromHcl)
        {
            return IsEvaluated(value);
        }

        return !format.GuardTemplates || IsEvaluated(old);
    }

    private string SpellGuarded(ScalarNode value, Node? old)
    {
        string text = value.CanonicalText;
        string guarded = Guard(text);
        if (guarded != text && !value.IsFromHcl)
        {
            context.Warn(
                value,
                "${ and %{ are escaped so that the text is not evaluated; --hcl-raw writes expressions");
        }

        return Heredoc(guarded, old) ?? Literal(text);
    }

    /// <summary>The text in quotes; null when it has no interpolation, or one that is never closed.</summary>
    private string? Template(string text)
    {
        SourceText source = new(text);
        try
        {
            return QuoteTemplate(source);
        }
        catch (DataFormatException)
        {
            return null;
        }
    }

    // Only the text between the interpolations is escaped, because what is inside them is code.
    private string? QuoteTemplate(SourceText source)
    {
        HclScanner scanner = new(source);
        StringBuilder inside = new();
        int plainStart = 0;
        int at = 0;
        while (at < source.Length)
        {
            if (!scanner.OpensTemplate(at))
            {
                at++;
                continue;
            }

            int templateEnd = scanner.TemplateEnd(at);
            inside.Append(Escape(source.Slice(plainStart, at)));
            inside.Append(MultilineText.Spell(source.Slice(at, templateEnd), newLine));
            plainStart = templateEnd;
            at = templateEnd;
        }

        bool hasInterpolation = plainStart > 0;
        if (!hasInterpolation)
        {
            return null;
        }

        inside.Append(Escape(source.Slice(plainStart, source.Length)));
        return $"\"{inside}\"";
    }

    private string? Heredoc(string text, Node? old) => HclHeredocWriter.SpellLike(old, text, newLine);
}
