using DataSelect.Plugins;

namespace DataSelect;

/// <summary>What expressions and messages call the styles.</summary>
internal static class StyleNames
{
    public const string Choices = "\"\", \"single\", \"double\", \"literal\", \"folded\" and \"flow\"";

    extension(ValueStyle style)
    {
        public string Name => style switch
        {
            ValueStyle.SingleQuoted => "single",
            ValueStyle.DoubleQuoted => "double",
            ValueStyle.Literal => "literal",
            ValueStyle.Folded => "folded",
            ValueStyle.Flow => "flow",
            _ => "",
        };

        /// <summary>Whether whatever is written in this style is a string.</summary>
        public bool IsForStrings => style is not (ValueStyle.Plain or ValueStyle.Flow);
    }

    public static ValueStyle? Parse(string name) => name switch
    {
        "" => ValueStyle.Plain,
        "single" => ValueStyle.SingleQuoted,
        "double" => ValueStyle.DoubleQuoted,
        "literal" => ValueStyle.Literal,
        "folded" => ValueStyle.Folded,
        "flow" => ValueStyle.Flow,
        _ => null,
    };
}
