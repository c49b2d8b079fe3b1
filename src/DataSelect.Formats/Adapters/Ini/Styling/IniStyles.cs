using System.Runtime.CompilerServices;

namespace DataSelect.Formats;

/// <summary>The quotes of plain INI. To the readers of the dialects, quotes are text or change the type.</summary>
internal sealed class IniStyles() : TextStyles("INI")
{
    // A file is searched for quotes once, however many of its values get some.
    private readonly ConditionalWeakTable<EditContext, IniQuoteHabit> _habits = [];

    protected override ValueStyle StyleOf(ScalarNode scalar)
    {
        SourceSpan span = scalar.Span;
        bool isQuoted = span.End > span.Start && IniText.QuotedEnd(span.Source!, span.Start) == span.End;
        bool quotesAreText = scalar.Utf8.Length == span.End - span.Start;
        return isQuoted && !quotesAreText ? StyleOfQuote(span.Source![span.Start]) : ValueStyle.Plain;
    }

    protected override void Set(ScalarNode scalar, ValueStyle style, EditContext context)
    {
        IniRules rules = IniRules.Of(scalar.Span.Source)!;
        if (!rules.IsPlain && style == ValueStyle.Plain)
        {
            return;
        }

        if (!rules.IsPlain || style == ValueStyle.Literal)
        {
            throw context.CannotStyle(scalar, style, $"{rules.Reader} gives no such choice");
        }

        SourceSpan span = scalar.Span;
        if (style == ValueStyle.Plain)
        {
            LineBreak lineBreak = new(context.Source.NewLine, Indent: "");
            NewIniValue bare = new(Key: "", scalar, Old: null, lineBreak, rules.Reader, context.Writing);
            context.Replace(span.Start, span.End, rules.Values.Spell(bare));
            return;
        }

        char quote = QuoteOf(style);
        if (!IniText.HasEquals(scalar) || scalar.Text.Contains(quote) || MultilineText.HasLineBreak(scalar.Text))
        {
            throw context.CannotStyle(scalar, style, "it has no value, or holds that quote or a line break");
        }

        if (_habits.GetValue(context, edit => new IniQuoteHabit(rules, edit)).IsBrokenByQuoting(scalar))
        {
            context.Writing.Warn(scalar, "this file had no quotes, and readers such as configparser keep them as text");
        }

        bool needsSpace = span.Start == span.End && context.Source.Has(span.Start - " =".Length, " =");
        context.Replace(span.Start, span.End, $"{(needsSpace ? " " : "")}{quote}{scalar.Text}{quote}");
    }
}
