namespace DataSelect.Formats;

/// <summary>The quotes of a .env file. They change only where every reader then gets the same value.</summary>
internal sealed class EnvStyles() : TextStyles("env")
{
    protected override ValueStyle StyleOf(ScalarNode scalar) => WrittenValue.Of(scalar)?.Quoting switch
    {
        Quoting.Single => ValueStyle.SingleQuoted,
        Quoting.Double => ValueStyle.DoubleQuoted,
        _ => ValueStyle.Plain,
    };

    protected override void Set(ScalarNode scalar, ValueStyle style, EditContext context)
    {
        if (style == ValueStyle.Literal || WrittenValue.Of(scalar) is not { } written)
        {
            throw context.CannotStyle(scalar, style, "this file has no such quotes for it");
        }

        string? text = Respell(scalar, written, style);
        bool hasComment = context.Source[context.Source.SkipSpaces(scalar.Span.End)] == '#';
        if (text is null && style != ValueStyle.Plain)
        {
            throw context.CannotStyle(scalar, style, "a shell or another reader would then get a different value");
        }

        // A value that needs its quotes is as plain as it can be.
        if (text is not null && (text.Length > 0 || !hasComment))
        {
            string newLine = context.Source.NewLineAt(scalar.Span.End);
            context.Replace(scalar.Span.Start, scalar.Span.End, MultilineText.Spell(text, newLine));
        }
    }

    // Null when the value cannot be written so.
    private static string? Respell(ScalarNode scalar, WrittenValue written, ValueStyle style)
    {
        bool mayRun = written.Marks.Any(mark => mark.IsLive && mark.MayRun);
        if (mayRun || written.ExpandsTilde || written.Written.Contains('\\'))
        {
            return null;
        }

        Quoting quoting = style switch
        {
            ValueStyle.SingleQuoted => Quoting.Single,
            ValueStyle.DoubleQuoted => Quoting.Double,
            _ => Quoting.None,
        };
        string text = EnvSpelling.Choose(scalar.Text, LiveReferences.In(scalar.Text, written), quoting).Written;
        return StyleOfQuote(text.FirstOrDefault()) == style ? text : null;
    }
}
