namespace DataSelect.Formats;

/// <summary>JSON that other programs can read.</summary>
/// <remarks>NaN and the infinities are refused, with their path in the whole document.</remarks>
internal static class StrictJson
{
    /// <summary>The JSON of a value inside other output, such as an edited file or a table's cell.</summary>
    public static string Spell(Node value, JsonStyle style, WriteContext context) =>
        JsonText.ToString(value, Refusing(style, context));

    /// <summary>The same style, but one that throws at a number which JSON cannot hold.</summary>
    public static JsonStyle Refusing(JsonStyle style, WriteContext context) => style with
    {
        NonFinite = number => throw context.CannotHold(number, $"is {number.CanonicalText}, which JSON cannot hold"),
    };
}
