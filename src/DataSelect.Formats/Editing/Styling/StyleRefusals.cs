namespace DataSelect.Formats;

/// <summary>The errors for a style that a value cannot have.</summary>
internal static class StyleRefusals
{
    extension(EditContext context)
    {
        /// <param name="node">The value.</param>
        /// <param name="style">The style that it was to have.</param>
        /// <param name="reason">Why not, such as "JSON has only double quotes".</param>
        public ConversionException CannotStyle(Node node, ValueStyle style, string reason) =>
            context.Writing.CannotHold(node, $"cannot have the style \"{NameOf(style)}\": {reason}");

        public ConversionException WouldLoseComment(Node node, int comment)
        {
            int line = context.Source.Locate(comment).Line;
            return context.CannotStyle(node, ValueStyle.Flow, $"one line has no place for the comment on line {line}");
        }
    }

    private static string NameOf(ValueStyle style) => style switch
    {
        ValueStyle.SingleQuoted => "single",
        ValueStyle.DoubleQuoted => "double",
        ValueStyle.Literal => "literal",
        ValueStyle.Folded => "folded",
        ValueStyle.Flow => "flow",
        _ => "",
    };
}
